"""Lemma 5, in both readings: what ψ drops where it mends one deletion burst.

A case is the `string` from the ℓ-mer before the burst to the one after it.
"""

from collections.abc import Iterator

import z3

from verifier import model
from verifier.paper.methods.statement import SHORT_GAPS, UNMET, Outcome, outcome
from verifier.paper.methods.window import Formula, Scale, Shape, Window
from verifier.paper.methods.window_proof import Local
from verifier.witnesses.fields import Json, field


def lossy_bursts(window: Window, scale: Scale) -> Iterator[tuple[int, int, Formula]]:
    """Each smallest gap below a true gap: the gap, the symbols lost, and when that happens."""
    for true_gap in range(2, scale.t + 2):
        for gap in range(1, min(true_gap - 1, scale.ell) + 1):
            yield gap, true_gap - gap, window.smallest_gap(scale.ell, true_gap, gap)


def _pattern_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for gap, lost, burst in lossy_bursts(window, scale):
        span = gap, scale.ell + lost, lost
        pattern = z3.And(window.periodic(*span), window.least_period_divides(*span))
        yield Shape(scale.ell + gap + lost, burst, pattern)


def _substring_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for gap, lost, burst in lossy_bursts(window, scale):
        divides = window.least_period_divides(scale.ell, scale.ell + lost, lost)
        yield Shape(scale.ell + gap + lost, burst, divides)


def loss(scale: Scale, case: Json) -> tuple[str, int, int]:
    """The string, its smallest gap and the symbols lost, which are none if it is no burst."""
    string, ell = field(case, "string", str), scale.ell
    if not 0 < len(string) - ell <= scale.t + 1:
        return string, 0, 0
    gap = model.smallest_gap(string[:ell], string[-ell:])
    return string, gap, len(string) - ell - gap


def _pattern(scale: Scale, case: Json) -> Outcome:
    string, gap, lost = loss(scale, case)
    if not lost:
        return UNMET
    pattern = string[gap : scale.ell + lost]
    whole = model.has_period(pattern, lost) and lost % model.least_period(pattern) == 0
    return outcome(whole, f"ψ drops {lost} of {string}, but not as whole periods of {pattern}")


def _substring(scale: Scale, case: Json) -> Outcome:
    string, _, lost = loss(scale, case)
    if not lost:
        return UNMET
    dropped = string[scale.ell : scale.ell + lost]
    least = model.least_period(dropped)
    return outcome(
        lost % least == 0, f"ψ drops {dropped} from {string}; its least period is {least}"
    )


LEMMA_5 = Local(
    "lemma-5",
    "Where the true gap exceeds the smallest, ψ drops whole least periods of a periodic pattern.",
    _pattern_shapes,
    _pattern,
    SHORT_GAPS,
)
SUBSTRING = Local(
    "lemma-5-substring",
    "Lemma 5 word for word: the least period of the dropped substring itself divides its length.",
    _substring_shapes,
    _substring,
    SHORT_GAPS,
)
STATEMENTS = (LEMMA_5.statement, SUBSTRING.statement)
