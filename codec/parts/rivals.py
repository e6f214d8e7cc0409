"""The search for the strands that lie two bursts from a given one, and pass the same check."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import product
from math import comb
from typing import NamedTuple

import numpy as np

from codec.kernels import layout
from codec.parameters import Channel
from codec.parts.cyclic import LinearCheck
from codec.parts.numbers import in_base

_USUAL_HITS = 64


class Shape(NamedTuple):
    """Between two shared ℓ-mers, the other strand has `added` for this one's `removed`."""

    removed: int
    added: int
    cost: int

    @property
    def shift(self) -> int:
        """How far the burst moves what follows it."""
        return self.added - self.removed


@dataclass(frozen=True)
class RivalSearch:
    """It tries two bursts of these shapes, whose shifts cancel, up to a cost of `budget`.

    The shapes are those that cost more than `level`, where the ban leaves off.
    """

    ell: int
    level: int
    budget: int
    shapes: tuple[Shape, ...]

    @cached_property
    def pairs(self) -> list[tuple[Shape, Shape]]:
        """The first burst's shape, and the second's."""
        return [
            (first, second)
            for first, second in product(self.shapes, repeat=2)
            if first.shift == -second.shift and first.cost + second.cost <= self.budget
        ]

    def free(self, shape: Shape) -> int:
        """The symbols that the burst may choose. Below zero, those that must match instead."""
        return shape.added - self.ell + 1

    def neighbours(self, q: int, n: int) -> Fraction:
        """About how many strands it meets before the check, around a random word."""
        ways = sum(Fraction(q) ** (self.free(a) + self.free(b)) for a, b in self.pairs)
        return comb(n + self.ell, 2) * ways * Fraction(q - 1, q) ** 4

    def work(self, q: int, n: int) -> int:
        """About how many bursts it lists. A shape is passed over if its partners occur nowhere."""
        places, partners = n + self.ell, dict.fromkeys(self.shapes, Fraction())
        for first, second in self.pairs:
            partners[first] += places * Fraction(q) ** self.free(second)
        each = (q ** max(0, self.free(s)) * min(1, chance) for s, chance in partners.items())
        return int(2 * places * sum(each))

    def near(self, strand: bytes, check: LinearCheck, most: int | None = None) -> Iterator[bytes]:
        """All such strands, or the first `most` that it meets. Some may fail a long check."""
        hits, found = self._hits(strand, check, most or _USUAL_HITS)
        while most is None and found == len(hits):
            hits, found = self._hits(strand, check, 8 * found)
        for hit in hits[:found].tolist():
            yield self._changed(self._changed(strand, check.q, *hit[3:]), check.q, *hit[:3])

    def _hits(self, strand: bytes, check: LinearCheck, room: int) -> tuple[layout.Ints, int]:
        # numba loads only when it is needed.
        from codec.kernels.rivals import FEWEST_SLOTS, HIT, STORED, search

        fillings = check.q ** self._table[:, 3]
        shrinking = fillings[self._table[:, 1] <= self._table[:, 0]].sum() * len(strand)
        hits, listed = np.empty((room, HIT), np.int64), np.empty((2, fillings.max()), np.int64)
        stored = np.empty((shrinking, STORED), np.int64)
        heads = np.empty(8 * shrinking + FEWEST_SLOTS, np.int32)
        symbols, sums = np.frombuffer(strand, np.uint8), np.zeros((2, len(strand) + 1), np.int64)
        question = *check.packed, self._table, self.budget, symbols
        return hits, search(*question, sums, listed, stored, heads, hits)

    @cached_property
    def _table(self) -> layout.Ints:
        return np.array([(*shape, max(0, self.free(shape))) for shape in self.shapes], np.int64)

    def _changed(self, strand: bytes, q: int, index: int, at: int, filling: int) -> bytes:
        """The strand with a burst after its ℓ-mer number `at`."""
        shape, free = self.shapes[index], self.free(self.shapes[index])
        rest = strand[at + shape.removed + 1 + max(0, -free) :]
        return strand[: at + self.ell] + in_base(filling, q, max(0, free)) + rest


def burst_cost(channel: Channel, removed: int, added: int) -> int:
    """A burst's share of the 2t by which two confusable words can differ."""
    return max(removed, added) if channel is Channel.EDIT else removed + added


def rival_search(channel: Channel, ell: int, level: int, t: int) -> RivalSearch | None:
    """For the words within 2t, if two bursts that cost more than `level` can fit in that.

    >>> len(rival_search(Channel.EDIT, 9, 6, 9).pairs), rival_search(Channel.EDIT, 9, 6, 6)
    (225, None)
    """
    shapes = tuple(
        Shape(removed, added, cost)
        for removed, added in product(range(2 * t), repeat=2)
        if level < (cost := burst_cost(channel, removed, added)) < 2 * t - level
        and not removed == added < ell  # two ℓ-mers so close leave nothing to choose
    )
    paired = tuple(dict.fromkeys(a for a, _ in RivalSearch(ell, level, 2 * t, shapes).pairs))
    return RivalSearch(ell, level, 2 * t, paired) if paired else None
