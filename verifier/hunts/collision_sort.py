"""Finding equal sums by sorting one 64-bit key for each.

A weight's key is the fraction r·w/M mod 1, rounded down to 64 bits, for a fixed unit r mod M. Keys
add with wrap-around, so equal sums of h terms get keys less than h apart on the circle, however
large the weights are. No collision is missed, and near keys are confirmed in exact integers.
"""

import random
from bisect import bisect_right
from collections.abc import Iterator
from math import comb, gcd

import numpy as np
from numpy.typing import NDArray

from verifier.hunts.collision_problem import Finding, Problem, Terms
from verifier.results import Method
from verifier.run import Run

Keys = NDArray[np.uint64]
_CIRCLE = 2**64
_CHUNK = 2**20


def by_sorting(problem: Problem, run: Run) -> Finding:
    """Try one term, then two, and so on, so that a collision has the fewest terms."""
    keys, cases = _keys(problem), 0
    for terms in range(1, problem.t + 1):
        if run.expired:
            return Finding(Method.EXHAUSTIVE, cases, reason="the time limit was reached")
        sides = _collision(problem, keys, terms)
        cases += problem.sums(terms)
        if sides is not None:
            return Finding(Method.EXHAUSTIVE, cases, sides)
    return Finding(Method.EXHAUSTIVE, problem.cases)


def _keys(problem: Problem) -> Keys:
    # No sum reaches the stand-in modulus, so it changes nothing for the integers.
    modulus = problem.modulus or problem.t * max(problem.weights) + 1
    # Without the unit, small weights under a huge modulus would all get one key.
    rng, unit = random.Random(0), 0
    while gcd(unit, modulus) != 1:
        unit = rng.randrange(modulus)
    return np.array([w * unit % modulus * _CIRCLE // modulus for w in problem.weights], np.uint64)


def _collision(problem: Problem, keys: Keys, terms: int) -> tuple[Terms, Terms] | None:
    counts = [count for count in range(terms + 1) if problem.comparable(count, terms)]
    # The table is sorted in place and built again for the look-up, which halves the memory.
    table = _table(keys, terms)[comb(len(keys) + counts[0] - 1, len(keys)) :]
    if len(counts) < terms - counts[0] + 1:
        table = _only(table, problem, counts)
    table.sort()
    unsorted = None
    for key in _near_keys(table, terms):
        unsorted = _table(keys, terms) if unsorted is None else unsorted
        seen: dict[int, Terms] = {}
        for place in _places(unsorted, key, terms):
            choice = _unrank(place, len(keys))
            if len(choice) in counts:
                earlier = seen.setdefault(problem.total(choice), choice)
                if earlier != choice:
                    return earlier, choice
    return None


def _table(keys: Keys, terms: int) -> Keys:
    """The keys of all sums of 0, 1, ... `terms` terms, each kind in colexicographic order."""
    table, shorter, at = np.zeros(comb(len(keys) + terms, terms), np.uint64), 0, 1
    for count in range(1, terms + 1):
        start = at
        for last, key in enumerate(keys):
            size = comb(last + count - 1, count - 1)
            np.add(table[shorter : shorter + size], key, out=table[at : at + size])
            at += size
        shorter = start
    return table


def _only(table: Keys, problem: Problem, counts: list[int]) -> Keys:
    """Close up the sums of these numbers of terms. `table` starts at the first of them."""
    source = target = 0
    for count in range(counts[0], counts[-1] + 1):
        size = problem.sums(count)
        if count in counts:
            table[target : target + size] = table[source : source + size]
            target += size
        source += size
    return table[:target]


def _near_keys(table: Keys, slack: int) -> Iterator[int]:
    """Each key of a sorted table that has another at most `slack` after it on the circle."""
    for start in range(0, len(table), _CHUNK):
        chunk = table[start : start + _CHUNK + 1]
        yield from map(int, np.unique(chunk[:-1][np.diff(chunk) <= slack]))
    if int(table[0]) + _CIRCLE - int(table[-1]) <= slack:
        yield int(table[-1])


def _places(table: Keys, key: int, slack: int) -> Iterator[int]:
    for start in range(0, len(table), _CHUNK):
        near = table[start : start + _CHUNK] - np.uint64(key) <= slack
        yield from (start + int(place) for place in np.flatnonzero(near))


def _unrank(place: int, size: int) -> Terms:
    """The choice of terms at a place of `_table`."""
    count = 0
    while place >= (block := comb(size + count - 1, count)):
        place, count = place - block, count + 1
    terms = []
    for rest in range(count, 0, -1):
        terms.append(_last_term(place, rest, size))
        place -= comb(terms[-1] + rest - 1, rest)
    return tuple(reversed(terms))


def _last_term(place: int, count: int, size: int) -> int:
    return bisect_right(range(size), place, key=lambda last: comb(last + count - 1, count)) - 1
