"""Lemma 12, that τ deletions shorten at most τ check patterns, and one step of its proof.

The cases are those of Lemma 11 for the lemma, and those of Lemma 5 for the step.
"""

from collections.abc import Iterator
from itertools import zip_longest

from verifier import model
from verifier.paper.methods.statement import DELETIONS, UNMET, Outcome, outcome
from verifier.paper.methods.window import Scale, Shape, Window, some
from verifier.paper.methods.window_proof import Local
from verifier.paper.statements.lemma_05_dropped_periods import loss, lossy_bursts
from verifier.paper.statements.lemma_11_pattern_correspondence import (
    ARGUMENT,
    burst_shapes,
    change,
    input_and_output,
    spelled_patterns,
)
from verifier.witnesses.fields import Json


def _shortening(scale: Scale, case: Json) -> Outcome:
    strings = input_and_output(scale, case)
    before, after = [spelled_patterns(scale, string) for string in strings] or ([], [])
    shortened = sum(len(b) < len(a) for a, b in zip_longest(before, after, fillvalue=""))
    if not shortened:
        return UNMET
    return outcome(shortened <= len(case["deleted"]), change(strings, before, after))


def _stretch_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    """A stretch that reaches an end of the window is long enough, so nothing outside matters."""
    ell = scale.ell
    for gap, lost, burst in lossy_bursts(window, scale):
        stretches = (window.periodic(at, at + lost + ell - 1, lost) for at in range(1, gap + 1))
        yield Shape(ell + gap + lost, burst, some(stretches))


def _stretch(scale: Scale, case: Json) -> Outcome:
    string, gap, lost = loss(scale, case)
    if not lost:
        return UNMET
    needed = lost + scale.ell - 1
    found = any(model.has_period(string[at : at + needed], lost) for at in range(1, gap + 1))
    return outcome(found, f"ψ drops {lost} of {string}, from a periodic run shorter than {needed}")


LEMMA_12 = Local(
    "lemma-12",
    "τ deletions shorten at most τ check patterns.",
    burst_shapes,
    _shortening,
    DELETIONS,
    argument=ARGUMENT,
)
STRETCH = Local(
    "lemma-12-stretch",
    "Proof of Lemma 12: b dropped symbols lie in a run of period b and length b+ℓ−1.",
    _stretch_shapes,
    _stretch,
    DELETIONS,
)
STATEMENTS = (LEMMA_12.statement, STRETCH.statement)
