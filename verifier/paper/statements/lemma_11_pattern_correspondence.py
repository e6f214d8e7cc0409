"""Lemma 11: the check patterns of an input and of its output correspond.

A case is a `string` and the indices of its `deleted` ℓ-mers, counted from 0.
"""

from collections.abc import Iterator
from functools import partial
from math import gcd

import z3

from verifier import model
from verifier.paper.methods.statement import DELETIONS, UNMET, Outcome, outcome
from verifier.paper.methods.window import Formula, Scale, Shape, Window, every, some
from verifier.paper.methods.window_proof import Local
from verifier.paper.statements.lemma_05_dropped_periods import lossy_bursts
from verifier.paper.statements.lemma_10_pattern_overlap import same_starts
from verifier.witnesses.fields import Json, field, items


def burst_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    """One burst shortens at most one pattern, and neither starts nor ends any."""
    for gap, lost, burst in lossy_bursts(window, scale):
        periods = range(1, scale.reach + 1)
        harmless = every(_harmless(window, scale, gap, lost, period) for period in periods)
        yield Shape(scale.ell + gap + lost, burst, harmless, partial(_case, gap + lost))


def _harmless(window: Window, scale: Scale, start: int, lost: int, period: int) -> Formula:
    """Of the shortest windows that ψ merges into one, none has this period, or all have.

    If all have, their pattern is that of period `lost`, so only one pattern is shortened. A window
    longer than the overlap would see the join, and then nothing is claimed.
    """
    size = scale.shortest(period)
    if size > scale.ell - start:
        return some(())
    merged = (window.periodic(at, at + size, period) for at in range(start, start + lost + 1))
    return z3.Implies(some(merged), window.periodic(start, start + size + lost, gcd(period, lost)))


def _matching_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    yield from burst_shapes(window, scale)
    yield from same_starts(window, scale, partial(_case, 1))


def _case(true_gap: int, string: str) -> Json:
    return {"string": string, "deleted": list(range(1, true_gap))}


def input_and_output(scale: Scale, case: Json) -> tuple[str, ...]:
    """The input and the output, or nothing if the channel cannot delete these ℓ-mers."""
    string, deleted = field(case, "string", str), items(case, "deleted", int)
    sent, gone = model.lmers(string, scale.ell), set(deleted)
    if len(sent) < 2 or not len(gone) == len(deleted) <= scale.t:
        return ()
    if not gone <= set(range(1, len(sent) - 1)):
        return ()
    return string, model.psi([lmer for at, lmer in enumerate(sent) if at not in gone])


def spelled_patterns(scale: Scale, string: str) -> list[str]:
    """The symbols of each check pattern."""
    return [string[start:end] for start, end, _ in scale.patterns(string)]


def _matching(scale: Scale, case: Json) -> Outcome:
    strings = input_and_output(scale, case)
    for string in strings:
        starts = [start for start, _, _ in scale.patterns(string)]
        if len(set(starts)) < len(starts):
            return Outcome(True, f"two check patterns of {string} start at one position")
    before, after = [spelled_patterns(scale, string) for string in strings] or ([], [])
    if not before and not after:
        return UNMET
    kept = len(before) == len(after) and all(map(str.startswith, before, after))
    return outcome(kept, change(strings, before, after))


def change(strings: tuple[str, ...], before: list[str], after: list[str]) -> str:
    """What became of the input and its patterns, in words."""
    lists = [", ".join(found) or "none" for found in (before, after)]
    return f"{strings[0]} (patterns {lists[0]}) becomes {strings[1]} (patterns {lists[1]})"


ARGUMENT = (
    "ψ mends the bursts one after another, and a burst changes only the windows that lie in its "
    "periodic run, so what holds for one burst holds for any set of deletions."
)
LEMMA_11 = Local(
    "lemma-11",
    "The check patterns of input and output correspond one to one, and start at distinct places.",
    _matching_shapes,
    _matching,
    DELETIONS,
    argument=ARGUMENT,
)
STATEMENTS = (LEMMA_11.statement,)
