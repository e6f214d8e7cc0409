"""The bursts between two words of one length, by what they cost. Nothing here assumes a pump."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import flint
import z3

from codec.parameters import Channel
from codec.parts.cyclic import LinearCheck
from codec.parts.rules import Rule
from verifier.claims.proof.windows import String, any_of, equal, periodic, unknown

Kind = tuple[int, int]
"""The ℓ-mers that a burst has in one word, and in the other."""


def cost(channel: Channel, kind: Kind) -> int:
    """Its share of the distance, which is at most twice the errors between confusable words."""
    return max(kind) if channel is Channel.EDIT else sum(kind)


def kinds(channel: Channel, errors: int) -> list[Kind]:
    """All that fit that distance."""
    every = product(range(2 * errors + 1), repeat=2)
    return [(a, b) for a, b in every if 0 < cost(channel, (a, b)) <= 2 * errors]


def is_excluded(channel: Channel, ell: int, level: int, kind: Kind) -> bool:
    """Whether the proof sets out to show that no two words have such a burst."""
    return cost(channel, kind) <= level or kind[0] == kind[1] < ell


def escapes_ban(rule: Rule, channel: Channel, ell: int, errors: int, level: int) -> list[Any]:
    """Two different strings with the same ℓ-mers at their ends, of which the longer is allowed."""
    cases = []
    for more, fewer in kinds(channel, errors):
        if more >= fewer and is_excluded(channel, ell, level, (more, fewer)):
            longer, shorter = unknown("x", ell + more + 1), unknown("y", ell + fewer + 1)
            ends = equal(longer[:ell] + longer[-ell:], shorter[:ell] + shorter[-ell:])
            harmless = equal(longer, shorter) if more == fewer else _banned(rule, longer, ell)
            cases.append(z3.And(ends, z3.Not(harmless)))
    return [any_of(cases)]


def _banned(rule: Rule, string: String, ell: int) -> Any:
    """A stretch that starts before the last ℓ-mer and ends after the first is in no adapter."""
    return any_of(
        [
            periodic(string[start:end], period)
            for period, length in enumerate(rule.thresholds, 1)
            for start in range(len(string) - ell)
            if (end := max(start + length, ell + 1)) <= len(string)
        ]
    )


def window(channel: Channel, ell: int, errors: int) -> int:
    """The most symbols in a row within which a lone burst leaves all differences.

    >>> window(Channel.EDIT, 9, 9), window(Channel.DELETION, 9, 12), window(Channel.EDIT, 9, 4)
    (10, 4, 0)
    """
    return max([0, *(a - ell + 1 for a, b in kinds(channel, errors) if a == b)])


def sees_every_window(check: LinearCheck, q: int, size: int) -> bool:
    """Rows that are independent mod each prime of q have no sum that vanishes mod q."""
    rows = check.rows.tolist()
    return size <= check.size and all(
        flint.nmod_mat(rows[start : start + size], int(prime)).rank() == size
        for prime, _ in flint.fmpz(q).factor()
        for start in range(len(rows) - size + 1)
    )


def open_pairs(channel: Channel, ell: int, errors: int, level: int) -> Iterator[tuple[Kind, Kind]]:
    """The first and the second of two bursts that the ban leaves between words of one length."""
    left = [kind for kind in kinds(channel, errors) if not is_excluded(channel, ell, level, kind)]
    left = [kind for kind in left if cost(channel, kind) + level < 2 * errors]
    for first, second in product(left, repeat=2):
        balanced = first[0] + second[0] == first[1] + second[1]
        if balanced and cost(channel, first) + cost(channel, second) <= 2 * errors:
            yield first, second
