"""Proposition 1: ψ gives a shortest consistent string.

A case is the `string` from one ℓ-mer to a later one.
"""

from collections.abc import Iterator

import z3

from verifier import model
from verifier.paper.methods.statement import UNMET, Outcome, outcome
from verifier.paper.methods.window import Scale, Shape, Window
from verifier.paper.methods.window_proof import Local
from verifier.witnesses.fields import Json, field


def _completion_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    ell = scale.ell
    for steps in range(1, ell + 1):
        for gap in range(1, ell + 1):
            joins = z3.And(window.agree(gap, steps, ell - gap), gap <= steps)
            yield Shape(ell + steps, window.smallest_gap(ell, steps, gap), joins)


def _completion(scale: Scale, case: Json) -> Outcome:
    string, ell = field(case, "string", str), scale.ell
    if len(string) <= ell:
        return UNMET
    joined = model.psi([string[:ell], string[-ell:]])
    shortest = joined.endswith(string[-ell:]) and len(joined) <= len(string)
    return outcome(shortest, f"ψ gives {joined} where {string} would do")


PROPOSITION_1 = Local(
    "proposition-1",
    "Joining two ℓ-mers at their smallest gap gives a shortest consistent sequence between them.",
    _completion_shapes,
    _completion,
)
STATEMENTS = (PROPOSITION_1.statement,)
