"""Lemmas 11 and 12: the check patterns of an input and of its output correspond.

A case is a `string` and the indices of its `deleted` ℓ-mers, counted from 0.
"""

from collections.abc import Iterator
from functools import partial
from itertools import zip_longest
from math import gcd

import z3

from verifier import model
from verifier.replay.fields import Json, field, items
from verifier.statements.gaps import lossy_bursts
from verifier.statements.local import Local
from verifier.statements.overlaps import patterns, same_starts
from verifier.statements.statement import DELETIONS, UNMET, Outcome, outcome
from verifier.statements.window import Formula, Scale, Shape, Window, every, some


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


def _both(scale: Scale, case: Json) -> tuple[str, ...]:
    """The input and the output, or nothing if the channel cannot delete these ℓ-mers."""
    string, deleted = field(case, "string", str), items(case, "deleted", int)
    sent, gone = model.lmers(string, scale.ell), set(deleted)
    if len(sent) < 2 or not len(gone) == len(deleted) <= scale.t:
        return ()
    if not gone <= set(range(1, len(sent) - 1)):
        return ()
    return string, model.psi([lmer for at, lmer in enumerate(sent) if at not in gone])


def _spelled(scale: Scale, string: str) -> list[str]:
    return [string[start:end] for start, end, _ in patterns(scale, string)]


def _matching(scale: Scale, case: Json) -> Outcome:
    strings = _both(scale, case)
    for string in strings:
        starts = [start for start, _, _ in patterns(scale, string)]
        if len(set(starts)) < len(starts):
            return Outcome(True, f"two check patterns of {string} start at one position")
    before, after = [_spelled(scale, string) for string in strings] or ([], [])
    if not before and not after:
        return UNMET
    kept = len(before) == len(after) and all(map(str.startswith, before, after))
    return outcome(kept, _change(strings, before, after))


def _shortening(scale: Scale, case: Json) -> Outcome:
    strings = _both(scale, case)
    before, after = [_spelled(scale, string) for string in strings] or ([], [])
    shortened = sum(len(b) < len(a) for a, b in zip_longest(before, after, fillvalue=""))
    if not shortened:
        return UNMET
    return outcome(shortened <= len(case["deleted"]), _change(strings, before, after))


def _change(strings: tuple[str, ...], before: list[str], after: list[str]) -> str:
    lists = [", ".join(found) or "none" for found in (before, after)]
    return f"{strings[0]} (patterns {lists[0]}) becomes {strings[1]} (patterns {lists[1]})"


_ARGUMENT = (
    "ψ mends the bursts one after another, and a burst changes only the windows that lie in its "
    "stretch, so what holds for one burst holds for any set of deletions."
)
LEMMA_11 = Local(
    "lemma-11",
    "The check patterns of input and output correspond one to one, and start at distinct places.",
    _matching_shapes,
    _matching,
    DELETIONS,
    argument=_ARGUMENT,
)
LEMMA_12 = Local(
    "lemma-12",
    "τ deletions shorten at most τ check patterns.",
    burst_shapes,
    _shortening,
    DELETIONS,
    argument=_ARGUMENT,
)
STATEMENTS = (LEMMA_11.statement, LEMMA_12.statement)
