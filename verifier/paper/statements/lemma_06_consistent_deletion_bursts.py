"""Lemma 6: a burst of deletions that leaves the ℓ-mers consistent sits in a periodic pattern.

A case is the `string` from the ℓ-mer before the burst to the one after it.
"""

from collections.abc import Iterator

from verifier.paper.methods.statement import UNMET, Outcome
from verifier.paper.methods.window import Scale, Shape, Window
from verifier.paper.methods.window_proof import Local
from verifier.paper.statements.lemma_03_consistent_edit_bursts import (
    burst_limit,
    in_a_pattern,
    judge_burst,
    longest_burst,
)
from verifier.witnesses.fields import Json, field


def _deletion_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for tau in range(1, longest_burst(scale) + 1):
        consistent = window.smallest_gap(scale.ell, tau + 1, 1)
        yield Shape(scale.ell + tau + 1, consistent, in_a_pattern(window, scale.ell, 1, tau))


def _deletion(scale: Scale, case: Json) -> Outcome:
    string, ell = field(case, "string", str), scale.ell
    return judge_burst(ell, string, string[:ell] + string[-1]) if len(string) > ell + 1 else UNMET


LEMMA_6 = Local(
    "lemma-6",
    "A burst of τ deletions that stays consistent lies in a pattern of period τ and length τ+ℓ−1.",
    _deletion_shapes,
    _deletion,
    limit=burst_limit,
)
STATEMENTS = (LEMMA_6.statement,)
