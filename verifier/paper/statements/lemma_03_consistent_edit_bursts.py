"""Lemma 3: a burst of edits that leaves the ℓ-mers consistent sits in a periodic pattern.

A case runs from the ℓ-mer before the burst to the one after it. The lemma is symmetric in the input
and the output, so its `strings` are the longer and then the shorter.
"""

from collections.abc import Iterator
from functools import partial

import z3

from verifier import model
from verifier.paper.methods.statement import UNMET, Outcome, outcome
from verifier.paper.methods.window import Formula, Scale, Shape, Window
from verifier.paper.methods.window_proof import Local
from verifier.witnesses.fields import Json, items


def longest_burst(scale: Scale) -> int:
    """Past ℓ + 1 the lemmas say nothing of the least period."""
    return max(scale.ell + 1, scale.t)


def in_a_pattern(window: Window, ell: int, mu: int, delta: int) -> Formula:
    """The conclusion: the δ symbols that come or go are whole periods of a pattern from μ on."""
    span = mu, ell + delta, delta
    divides = delta > ell - mu + 2 or window.least_period_divides(*span)
    return z3.And(window.periodic(*span), divides)


def _edit_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    ell = scale.ell
    for tau in range(longest_burst(scale) + 1):
        longer = ell + tau + 1
        for rho in range(min(tau + 1, ell if tau < ell else ell - 1)):
            size = longer + ell + rho + 1
            ends = z3.And(window.agree(0, longer, ell), window.agree(tau + 1, size - ell, ell))
            trivial = window.agree(0, longer, longer)
            conclusion = trivial if tau == rho else in_a_pattern(window, ell, rho + 1, tau - rho)
            yield Shape(size, ends, conclusion, partial(_split, longer))


def _split(at: int, string: str) -> Json:
    return {"strings": [string[:at], string[at:]]}


def judge_burst(ell: int, longer: str, shorter: str) -> Outcome:
    """The lemma on two plain strings."""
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
    return judge_burst(scale.ell, *items(case, "strings", str, 2))


def burst_limit(scale: Scale) -> str:
    """How far the proof reaches, for its summary."""
    return f", with bursts of up to {longest_burst(scale)} ℓ-mers"


LEMMA_3 = Local(
    "lemma-3",
    "A short edit burst that stays consistent changes nothing, or adds or removes δ symbols in a "
    "pattern of period δ.",
    _edit_shapes,
    _edit,
    limit=burst_limit,
)
STATEMENTS = (LEMMA_3.statement,)
