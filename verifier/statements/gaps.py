"""Proposition 1 and Lemma 5: what ψ makes of one deletion burst.

A case is the `string` from the ℓ-mer before the burst to the one after it.
"""

from collections.abc import Iterator

import z3

from verifier import model
from verifier.replay.fields import Json, field
from verifier.statements.local import Local
from verifier.statements.statement import DELETIONS, SHORT_GAPS, UNMET, Outcome, outcome
from verifier.statements.window import Formula, Scale, Shape, Window, some


def lossy_bursts(window: Window, scale: Scale) -> Iterator[tuple[int, int, Formula]]:
    """Each smallest gap below a true gap: the gap, the symbols lost, and when that happens."""
    for true_gap in range(2, scale.t + 2):
        for gap in range(1, min(true_gap - 1, scale.ell) + 1):
            yield gap, true_gap - gap, window.smallest_gap(scale.ell, true_gap, gap)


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


def _pattern_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for gap, lost, burst in lossy_bursts(window, scale):
        span = gap, scale.ell + lost, lost
        pattern = z3.And(window.periodic(*span), window.least_period_divides(*span))
        yield Shape(scale.ell + gap + lost, burst, pattern)


def _substring_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    for gap, lost, burst in lossy_bursts(window, scale):
        divides = window.least_period_divides(scale.ell, scale.ell + lost, lost)
        yield Shape(scale.ell + gap + lost, burst, divides)


def _stretch_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    """A stretch that reaches an end of the window is long enough, so nothing outside matters."""
    ell = scale.ell
    for gap, lost, burst in lossy_bursts(window, scale):
        stretches = (window.periodic(at, at + lost + ell - 1, lost) for at in range(1, gap + 1))
        yield Shape(ell + gap + lost, burst, some(stretches))


def _loss(scale: Scale, case: Json) -> tuple[str, int, int]:
    """The string, its smallest gap and the symbols lost, which are none if it is no burst."""
    string, ell = field(case, "string", str), scale.ell
    if not 0 < len(string) - ell <= scale.t + 1:
        return string, 0, 0
    gap = model.smallest_gap(string[:ell], string[-ell:])
    return string, gap, len(string) - ell - gap


def _pattern(scale: Scale, case: Json) -> Outcome:
    string, gap, lost = _loss(scale, case)
    if not lost:
        return UNMET
    pattern = string[gap : scale.ell + lost]
    whole = model.has_period(pattern, lost) and lost % model.least_period(pattern) == 0
    return outcome(whole, f"ψ drops {lost} of {string}, but not as whole periods of {pattern}")


def _substring(scale: Scale, case: Json) -> Outcome:
    string, _, lost = _loss(scale, case)
    if not lost:
        return UNMET
    dropped = string[scale.ell : scale.ell + lost]
    least = model.least_period(dropped)
    return outcome(
        lost % least == 0, f"ψ drops {dropped} from {string}; its least period is {least}"
    )


def _stretch(scale: Scale, case: Json) -> Outcome:
    string, gap, lost = _loss(scale, case)
    if not lost:
        return UNMET
    needed = lost + scale.ell - 1
    found = any(model.has_period(string[at : at + needed], lost) for at in range(1, gap + 1))
    return outcome(found, f"ψ drops {lost} of {string}, from a stretch shorter than {needed}")


PROPOSITION_1 = Local(
    "proposition-1",
    "Joining two ℓ-mers at their smallest gap gives a shortest consistent sequence between them.",
    _completion_shapes,
    _completion,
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
STRETCH = Local(
    "lemma-12-stretch",
    "Proof of Lemma 12: b dropped symbols lie in a stretch of period b and length b+ℓ−1.",
    _stretch_shapes,
    _stretch,
    DELETIONS,
)
STATEMENTS = tuple(local.statement for local in (PROPOSITION_1, LEMMA_5, SUBSTRING, STRETCH))
