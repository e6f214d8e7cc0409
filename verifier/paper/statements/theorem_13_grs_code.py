"""Theorem 13, the GRS code for deletions, and the decoder of its proof."""

from functools import partial

from verifier.paper.methods.codeword_pairs import enumerate_pairs, judge_pair
from verifier.paper.methods.decoder_trials import Decoding
from verifier.paper.methods.statement import DELETIONS, Statement
from verifier.paper.printed.codes import Grs
from verifier.paper.printed.decoders import grs_step_3

_DECODER = Decoding(Grs, grs_step_3, silent=False)
STATEMENTS = (
    Statement(
        "theorem-13",
        "The GRS construction corrects t deletions.",
        partial(enumerate_pairs, Grs),
        partial(judge_pair, Grs),
        DELETIONS,
    ),
    Statement(
        "theorem-13-step-3",
        "Proof of Theorem 13: its three cases restore the message from the pattern lengths.",
        _DECODER.search,
        _DECODER.judge,
        DELETIONS,
    ),
)
