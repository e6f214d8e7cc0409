"""Theorem 2, of Fine and Wilf. A case is one period of each sequence, as `strings`."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations_with_replacement
from math import gcd, lcm

import z3

from verifier.paper.methods.statement import UNMET, Outcome, outcome
from verifier.paper.methods.window import Scale, Shape, Window, every
from verifier.paper.methods.window_proof import Local
from verifier.witnesses.fields import Json, field, items


def _shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for a, b in combinations_with_replacement(range(1, scale.ell + 1), 2):
        matches, enough = [window.same(i % a, a + i % b) for i in range(lcm(a, b))], _enough(a, b)
        equal = every(matches)
        yield Shape(a + b, every(matches[:enough]), equal, partial(_case, a, enough))
        sharp = z3.And(every(matches[: enough - 1]), z3.Not(equal))
        yield Shape(a + b, sharp, every(()), partial(_case, a, enough - 1), needed=True)


def _enough(a: int, b: int) -> int:
    return a + b - gcd(a, b)


def _case(period: int, agree: int, string: str) -> Json:
    return {"strings": [string[:period], string[period:]], "agree": agree}


def _decide(scale: Scale, case: Json) -> Outcome:
    (f, g), agree = items(case, "strings", str, 2), field(case, "agree", int)
    first, second = f * len(g), g * len(f)
    if not first or first[:agree] != second[:agree]:
        return UNMET
    holds = first == second or agree < _enough(len(f), len(g))
    return outcome(holds, f"the repeats of {f} and {g} agree on {agree} symbols and then differ")


THEOREM_2 = Local(
    "theorem-2",
    "Sequences of periods a and b that agree on a+b−gcd(a,b) symbols in a row are equal, "
    "and no smaller number is enough.",
    _shapes,
    _decide,
    limit=lambda scale: f", with periods up to {scale.ell}",
)
STATEMENTS = (THEOREM_2.statement,)
