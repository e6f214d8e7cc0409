"""Lemmas 3 and 6: a burst that leaves the ℓ-mers consistent sits in a periodic pattern.

A case runs from the ℓ-mer before the burst to the one after it. Lemma 3 is symmetric in the input
and the output, so its `strings` are the longer and then the shorter.
"""

from collections.abc import Iterator
from functools import partial

import z3

from verifier import model
from verifier.replay.fields import Json, field, items
from verifier.statements.local import Local
from verifier.statements.statement import UNMET, Outcome, outcome
from verifier.statements.window import Formula, Scale, Shape, Window


def _longest(scale: Scale) -> int:
    """Past ℓ + 1 the lemmas say nothing of the least period."""
    return max(scale.ell + 1, scale.t)


def _pattern(window: Window, ell: int, mu: int, delta: int) -> Formula:
    span = mu, ell + delta, delta
    divides = delta > ell - mu + 2 or window.least_period_divides(*span)
    return z3.And(window.periodic(*span), divides)


def _edit_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    ell = scale.ell
    for tau in range(_longest(scale) + 1):
        longer = ell + tau + 1
        for rho in range(min(tau + 1, ell if tau < ell else ell - 1)):
            size = longer + ell + rho + 1
            ends = z3.And(window.agree(0, longer, ell), window.agree(tau + 1, size - ell, ell))
            trivial = window.agree(0, longer, longer)
            conclusion = trivial if tau == rho else _pattern(window, ell, rho + 1, tau - rho)
            yield Shape(size, ends, conclusion, partial(_split, longer))


def _split(at: int, string: str) -> Json:
    return {"strings": [string[:at], string[at:]]}


def _deletion_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for tau in range(1, _longest(scale) + 1):
        consistent = window.smallest_gap(scale.ell, tau + 1, 1)
        yield Shape(scale.ell + tau + 1, consistent, _pattern(window, scale.ell, 1, tau))


def _burst(ell: int, longer: str, shorter: str) -> Outcome:
    mu, delta = len(shorter) - ell, len(longer) - len(shorter)
    if mu < 1 or delta < 0 or (longer[:ell], longer[-ell:]) != (shorter[:ell], shorter[-ell:]):
        return UNMET
    if delta == 0:
        return UNMET if mu > ell else outcome(longer == shorter, f"{longer} becomes {shorter}")
    if mu >= ell:
        return UNMET
    pattern = longer[mu : ell + delta]
    divides = delta > ell - mu + 2 or delta % model.least_period(pattern) == 0
    fault = f"{longer} becomes {shorter}, but not by whole periods of {pattern}"
    return outcome(model.has_period(pattern, delta) and divides, fault)


def _edit(scale: Scale, case: Json) -> Outcome:
    return _burst(scale.ell, *items(case, "strings", str, 2))


def _deletion(scale: Scale, case: Json) -> Outcome:
    string, ell = field(case, "string", str), scale.ell
    return _burst(ell, string, string[:ell] + string[-1]) if len(string) > ell + 1 else UNMET


def _limit(scale: Scale) -> str:
    return f", with bursts of up to {_longest(scale)} ℓ-mers"


LEMMA_3 = Local(
    "lemma-3",
    "A short edit burst that stays consistent changes nothing, or adds or removes δ symbols in a "
    "pattern of period δ.",
    _edit_shapes,
    _edit,
    limit=_limit,
)
LEMMA_6 = Local(
    "lemma-6",
    "A burst of τ deletions that stays consistent lies in a pattern of period τ and length τ+ℓ−1.",
    _deletion_shapes,
    _deletion,
    limit=_limit,
)
STATEMENTS = (LEMMA_3.statement, LEMMA_6.statement)
