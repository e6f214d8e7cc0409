"""What the channel can do between two confusable words, and what that does to their patterns."""

from collections.abc import Iterator
from typing import Any

import z3

from codec.parameters import Channel
from codec.parts.rules import Rule
from verifier.claims.proof.windows import (
    all_of,
    any_of,
    births,
    equal,
    heat,
    over,
    periodic,
    span,
    unknown,
)


def shapes(channel: Channel, errors: int) -> Iterator[tuple[int, int]]:
    """The bursts (more, fewer) that an alignment of two words of one length can hold.

    On the edit channel the other bursts must make up this one's change of length.
    """
    for more in range(1, 2 * errors + 1):
        for fewer in range(more + 1):
            cost = more if channel is Channel.DELETION else (2 * more - fewer + 1) // 2
            if cost <= errors:
                yield more, fewer


def shortest_stretches(channel: Channel, ell: int, errors: int) -> dict[int, int]:
    """For each δ, the shortest overlap of boundary ℓ-mers in a burst that pumps by δ.

    >>> shortest_stretches(Channel.EDIT, 9, 2)
    {1: 6, 2: 8}
    """
    found: dict[int, int] = {}
    for more, fewer in shapes(channel, errors):
        if more > fewer:
            found[more - fewer] = min(found.get(more - fewer, ell), ell - 1 - fewer)
    return found


def burst_is_no_pump(channel: Channel, ell: int, errors: int) -> list[Any]:
    """Two local strings with the same boundary ℓ-mers that do not differ by a pump (Lemma 3)."""
    cases = []
    for more, fewer in shapes(channel, errors):
        longer, shorter = unknown("x", ell + more + 1), unknown("y", ell + fewer + 1)
        delta = more - fewer
        pump = [equal(shorter, longer[:ell] + longer[ell + delta :])]
        if delta:
            pump.append(periodic(longer[fewer + 1 : ell + delta], delta))
        boundaries = equal(longer[:ell] + longer[-ell:], shorter[:ell] + shorter[-ell:])
        cases.append(z3.And(boundaries, z3.Not(all_of(pump))))
    return [any_of(cases)]


def pump_window(rule: Rule, stretch: int, delta: int) -> int:
    """The length of the longer string in `pump_disturbs`."""
    return 2 * span(rule) + stretch + delta


def pump_disturbs(rule: Rule, longer: list[Any], stretch: int, delta: int) -> list[Any]:
    """A pump by δ that does anything but add whole periods to one pattern.

    The stretch starts at span(rule). Further off, the two strings are the same for a whole span.
    """
    start = span(rule)
    jump = start + stretch
    shorter = longer[:jump] + longer[jump + delta :]
    added = [heat(rule, longer, i) for i in range(jump - 1, jump + delta)]
    periods = [period for period in range(1, len(rule.thresholds) + 1) if delta % period == 0]
    one_pattern = any_of([all_of([row[period - 1] for row in added]) for period in periods])
    rest = [
        equal(heat(rule, shorter, i), heat(rule, longer, i + delta))
        for i in range(jump, len(shorter))
    ]
    return [periodic(longer[start : jump + delta], delta), z3.Not(all_of([one_pattern, *rest]))]


def some_pump_disturbs(rule: Rule, stretches: dict[int, int]) -> list[Any]:
    """`pump_disturbs` for any δ, over any alphabet."""
    return [
        any_of(
            [
                z3.And(*pump_disturbs(rule, unknown("x", pump_window(rule, size, d)), size, d))
                for d, size in stretches.items()
            ]
        )
    ]


def shortens_no_pattern(rule: Rule, stretches: dict[int, int]) -> list[Any]:
    """A stretch that a pump can shorten, and that is not a pattern."""
    cases = []
    for delta, size in stretches.items():
        string = unknown("x", size + delta)
        long_enough = [p for p, length in enumerate(rule.thresholds, 1) if length <= len(string)]
        pattern = any_of([periodic(string, period) for period in long_enough])
        cases.append(z3.And(periodic(string, delta), z3.Not(pattern)))
    return [any_of(cases)]


def starts_out_of_order(rule: Rule) -> list[Any]:
    """A pattern that comes into being after another, and starts no later."""
    first = span(rule)
    string = unknown("x", 2 * first + 1)
    earlier, cases = births(rule, string, first), []
    for gap in range(1, first):
        for later, length in zip(births(rule, string, first + gap), rule.thresholds, strict=True):
            inside = [earlier[j] for j, own in enumerate(rule.thresholds) if own + gap <= length]
            if inside:
                cases.append(z3.And(later, any_of(inside)))
    return [any_of(cases)]


def crowded(rule: Rule, block: int, most: int, q: int | None = None) -> list[Any]:
    """More than `most` patterns that come into being within `block` positions."""
    first = span(rule)
    string, domain = (unknown("x", first + block), []) if q is None else over(q, "x", first + block)
    born = [any_of(births(rule, string, i)) for i in range(first, first + block)]
    return [*domain, z3.Sum([z3.IntVal(0), *(z3.If(birth, 1, 0) for birth in born)]) > most]
