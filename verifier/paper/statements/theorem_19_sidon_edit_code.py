"""Theorem 19, the Sidon code for edits, and its proof's step on the cut at the message's end."""

from dataclasses import replace
from functools import partial

from codec.spec.channel import Channel
from verifier.paper.methods.codeword_pairs import judge_pair, search_sidon
from verifier.paper.methods.statement import EDITS, Statement
from verifier.paper.printed.codes import Sidon
from verifier.paper.statements.theorem_15_cut_at_message_end import CUT

_CUT = replace(
    CUT,
    name="theorem-19-cut",
    text="Proof of Theorem 19: cutting up to t symbols off a string destroys at most one "
    "edit check pattern.",
    regime=EDITS,
    channel=Channel.EDIT,
)
STATEMENTS = (
    Statement(
        "theorem-19",
        "The Sidon construction on edit check patterns corrects t edits.",
        search_sidon,
        partial(judge_pair, Sidon),
        EDITS,
        Channel.EDIT,
    ),
    _CUT.statement,
)
