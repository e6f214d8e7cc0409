"""What the channel can do between two confusable words, and what that does to their patterns.

At a small budget every burst is a tandem duplication or deletion: it lengthens or shortens a run
of period δ by δ symbols.
"""

from collections.abc import Iterator
from typing import Any

import z3

from codec.spec.channel import Channel
from codec.spec.patterns import Rule
from verifier.proof.lemmas import Case
from verifier.proof.windows import (
    all_of,
    any_of,
    equal,
    local_period,
    onsets,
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
            if channel.choose(deletion=more, edit=(2 * more - fewer + 1) // 2) <= errors:
                yield more, fewer


def shortest_runs(channel: Channel, ell: int, errors: int) -> dict[int, int]:
    """For each δ, the shortest overlap of boundary ℓ-mers in a burst that duplicates δ symbols.

    >>> shortest_runs(Channel.EDIT, 9, 2)
    {1: 6, 2: 8}
    """
    found: dict[int, int] = {}
    for more, fewer in shapes(channel, errors):
        if more > fewer:
            found[more - fewer] = min(found.get(more - fewer, ell), ell - 1 - fewer)
    return found


def bursts_are_tandem(channel: Channel, ell: int, errors: int) -> list[Case]:
    """Two strings with the same boundary ℓ-mers differ by a tandem duplication (Lemma 3)."""
    cases = []
    for more, fewer in shapes(channel, errors):
        longer, shorter = unknown("x", ell + more + 1), unknown("y", ell + fewer + 1)
        delta = more - fewer
        tandem = [equal(shorter, longer[:ell] + longer[ell + delta :])]
        if delta:
            tandem.append(periodic(longer[fewer + 1 : ell + delta], delta))
        boundaries = equal(longer[:ell] + longer[-ell:], shorter[:ell] + shorter[-ell:])
        cases.append(Case([boundaries], all_of(tandem)))
    return cases


def window(rule: Rule, run: int, delta: int) -> int:
    """The length of the longer string in `lengthens_one_pattern`."""
    return 2 * span(rule) + run + delta


def lengthens_one_pattern(rule: Rule, longer: list[Any], run: int, delta: int) -> Case:
    """A duplication of δ symbols adds whole periods to one pattern, and does nothing else.

    The run starts at span(rule). Further off, the two strings are the same for a whole span.
    """
    start = span(rule)
    jump = start + run
    shorter = longer[:jump] + longer[jump + delta :]
    added = [local_period(rule, longer, i) for i in range(jump - 1, jump + delta)]
    periods = [period for period in range(1, len(rule.thresholds) + 1) if delta % period == 0]
    one_pattern = any_of([all_of([row[period - 1] for row in added]) for period in periods])
    rest = [
        equal(local_period(rule, shorter, i), local_period(rule, longer, i + delta))
        for i in range(jump, len(shorter))
    ]
    return Case([periodic(longer[start : jump + delta], delta)], all_of([one_pattern, *rest]))


def each_lengthens_one_pattern(rule: Rule, runs: dict[int, int]) -> list[Case]:
    """`lengthens_one_pattern` for each δ, over any alphabet."""
    return [
        lengthens_one_pattern(rule, unknown("x", window(rule, size, delta)), size, delta)
        for delta, size in runs.items()
    ]


def shortens_a_pattern(rule: Rule, runs: dict[int, int]) -> list[Case]:
    """A run that a tandem deletion can shorten is a pattern."""
    cases = []
    for delta, size in runs.items():
        string = unknown("x", size + delta)
        long_enough = [p for p, length in enumerate(rule.thresholds, 1) if length <= len(string)]
        pattern = any_of([periodic(string, period) for period in long_enough])
        cases.append(Case([periodic(string, delta)], pattern))
    return cases


def starts_in_order(rule: Rule) -> list[Case]:
    """A pattern whose onset follows another's also starts later."""
    first = span(rule)
    string = unknown("x", 2 * first + 1)
    earlier, ways = onsets(rule, string, first), []
    for gap in range(1, first):
        for later, length in zip(onsets(rule, string, first + gap), rule.thresholds, strict=True):
            inside = [earlier[j] for j, own in enumerate(rule.thresholds) if own + gap <= length]
            if inside:
                ways.append(z3.And(later, any_of(inside)))
    return [Case([any_of(earlier)], z3.Not(any_of(ways)))]


def few_onsets(rule: Rule, block: int, most: int, q: int | None = None) -> list[Case]:
    """At most `most` patterns have their onsets within `block` positions."""
    first = span(rule)
    string, domain = (unknown("x", first + block), []) if q is None else over(q, "x", first + block)
    found = [any_of(onsets(rule, string, i)) for i in range(first, first + block)]
    return [Case(domain, z3.Sum([z3.IntVal(0), *(z3.If(each, 1, 0) for each in found)]) <= most)]
