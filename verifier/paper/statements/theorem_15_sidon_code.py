"""Theorem 15, the Sidon code for deletions, and the decoder of its proof."""

from functools import partial

from verifier.paper.methods.codeword_pairs import judge_pair, search_sidon
from verifier.paper.methods.decoder_trials import Decoding
from verifier.paper.methods.statement import DELETIONS, Statement
from verifier.paper.printed.codes import Sidon
from verifier.paper.printed.decoders import sidon_decoder

_DECODER = Decoding(Sidon, sidon_decoder, silent=True)
STATEMENTS = (
    Statement(
        "theorem-15",
        "The Sidon construction corrects t deletions.",
        search_sidon,
        partial(judge_pair, Sidon),
        DELETIONS,
    ),
    Statement(
        "theorem-15-decoder",
        "Proof of Theorem 15: the first prefix that passes both tests restores the message.",
        _DECODER.search,
        _DECODER.judge,
        DELETIONS,
    ),
)
