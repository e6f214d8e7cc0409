"""The linear check of `screened`, and the search for a word's confusable neighbours.

A neighbour differs from the word by two bursts, and passes the same check. The check is linear,
so each burst adds a term of its own to the sum, and the two lists of terms meet in the middle.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.spec.numbers import in_base

Bytes = NDArray[np.uint8]
Ints = NDArray[np.int64]

_BLOCK = 2**15  # bursts that are listed at a time
_INDICES = 2**32


@dataclass(frozen=True, eq=False)
class LinearCheck:
    """A word passes if Σ word[i]·rows[i] is `remainder`, mod q."""

    q: int
    rows: Ints
    remainder: Ints

    @property
    def size(self) -> int:
        """The number of check symbols."""
        return len(self.remainder)

    def lacking(self, word: bytes) -> Ints:
        """What the word's sum lacks of the remainder."""
        sums: Ints = np.frombuffer(word, np.uint8) @ self.rows
        return (self.remainder - sums) % self.q

    def passes(self, word: bytes) -> bool:
        """Whether it lacks nothing."""
        return not self.lacking(word).any()

    def completed(self, body: bytes) -> bytes:
        """The check symbols and then the body, if the first rows are the unit vectors."""
        return bytes(self.lacking(bytes(self.size) + body).tolist()) + body


class Shape(NamedTuple):
    """Between two shared ℓ-mers, the other strand has `added` ℓ-mers for this one's `removed`."""

    removed: int
    added: int
    cost: int

    @property
    def shift(self) -> int:
        """How far the burst moves what follows it."""
        return self.added - self.removed


class Burst(NamedTuple):
    """A burst after the ℓ-mer number `at`. `filling` spells its new symbols in base q."""

    at: int
    shape: Shape
    filling: int


@dataclass(frozen=True)
class NeighbourSearch:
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

    def near(self, strand: bytes, check: LinearCheck) -> Iterator[bytes]:
        """Every strand that two such bursts make of this one, and whose word passes the check.

        Some come more than once, and a few that fail the check come too.
        """
        terms = _Terms(self, np.frombuffer(strand, np.uint8), check)
        for shift in sorted({first.shift for first, _ in self.pairs}):
            # The bursts that shorten the strand are few, and are kept while the others pass by.
            kept: dict[Shape, list[_Listing]] = {}
            partners: dict[Shape, list[_Listing]] = {}
            for first, second in self.pairs:
                short, long = (first, second) if shift < 0 else (second, first)
                if first.shift == shift and len(terms.places[short]):
                    if short not in kept:
                        kept[short] = list(terms.listed(short, is_first=shift < 0))
                    partners.setdefault(long, []).extend(kept[short])
            for long, others in partners.items():
                for listing in terms.listed(long, is_first=shift >= 0):
                    for other in others:
                        for bursts in listing.joined(other, len(strand)):
                            yield self.changed(strand, check.q, *bursts)

    def changed(self, strand: bytes, q: int, first: Burst, second: Burst) -> bytes:
        """The strand with both bursts."""
        for at, shape, filling in (second, first):
            free = max(0, self.free(shape))
            rest = strand[at + self.ell + free - shape.shift :]
            strand = strand[: at + self.ell] + in_base(filling, q, free) + rest
        return strand


class _Listing(NamedTuple):
    """Bursts of one shape, each as the number key·2^32 + at·fillings + filling, in order."""

    shape: Shape
    is_first: bool
    fillings: int
    numbers: Ints

    def joined(self, other: "_Listing", size: int) -> Iterator[tuple[Burst, Burst]]:
        """Each first and second burst that have one key, and a shared ℓ-mer between them."""
        key, index = np.divmod(other.numbers, _INDICES)
        at = index // other.fillings
        if self.is_first:
            low, high = 0 * at, np.maximum(0, at - self.shape.removed)
        else:
            low, high = at + other.shape.removed + 1, 0 * at + size
        starts, stops = self.numbers.searchsorted(
            key * _INDICES + np.array([low, high]) * self.fillings
        )
        for i in np.flatnonzero(starts < stops).tolist():
            for j in range(starts[i], stops[i]):
                own, partner = self._burst(j), other._burst(i)
                yield (own, partner) if self.is_first else (partner, own)

    def _burst(self, i: int) -> Burst:
        at, filling = divmod(int(self.numbers[i]) % _INDICES, self.fillings)
        return Burst(at, self.shape, filling)


class _Terms:
    """What each burst of one strand adds to the check's sum, as vectors mod q."""

    def __init__(self, search: NeighbourSearch, strand: Bytes, check: LinearCheck) -> None:
        self.search, self.strand, self.q, ell = search, strand, check.q, search.ell
        self.places = {shape: self._places(shape) for shape in search.shapes}
        # Position i has the row rows[margin + i], which is zero in the adapters and beyond them.
        self.margin, columns = search.budget, (0, 8 - check.size % 8)
        rows = np.pad(check.rows, ((self.margin + ell,) * 2, columns))
        multiples = rows[:, None] * np.arange(self.q)[:, None]
        self.multiples = {True: self._packed(multiples), False: self._packed(-multiples)}
        self.lacking = np.pad(check.lacking(strand[ell:-ell].tobytes()), columns)
        # sums[d][i] is the sum of the symbols before position i, if all of them move by d.
        self.sums = {}
        for d in {0, *(shape.shift for shape in search.shapes)}:
            moved = strand[:, None] * rows[self.margin + d :][: len(strand)]
            self.sums[d] = np.concatenate([0 * moved[:1], moved.cumsum(axis=0)])

    def listed(self, shape: Shape, *, is_first: bool) -> Iterator[_Listing]:
        """Every burst of a shape. Two bursts pass the check together only if their keys are equal.

        The key of a first burst stands for its term, and that of a second for what it still lacks.
        """
        free, q = max(0, self.search.free(shape)), self.q
        before = 0 if is_first else -shape.shift  # how far the symbols before the burst have moved
        fillings, step = np.arange(q**free), max(1, _BLOCK // q**free)
        if len(fillings) * len(self.strand) >= _INDICES:
            raise OverflowError(f"a burst of {shape} has too many fillings to number")
        for low in range(0, len(self.places[shape]), step):
            places = self.places[shape][low : low + step]
            start = places + self.search.ell  # the burst's new symbols go here
            around = self.sums[before][start]
            around -= self.sums[before + shape.shift][start + free - shape.shift]
            # terms[:, place, filling], with each further symbol as the filling's highest digit
            terms = self._packed(around if is_first else self.lacking - around)[..., None]
            own = 0 * start
            for i in reversed(range(free)):
                added = self.multiples[is_first].take(self.margin + before + start + i, axis=1)
                terms = self._plus(added[..., None], terms[:, :, None]).reshape(
                    *added.shape[:2], -1
                )
                own += self.strand.take(start + i, mode="clip") * np.int64(q ** (free - 1 - i))
            numbers = _keys(terms) * _INDICES + (places * len(fillings))[:, None] + fillings
            if shape.shift == 0:  # with the strand's own symbols, the burst changes nothing
                numbers = numbers[fillings != own[:, None]]
            yield _Listing(shape, is_first, len(fillings), np.sort(numbers, axis=None))

    def _places(self, shape: Shape) -> Ints:
        """The ℓ-mers that such a burst can follow: its two boundary ℓ-mers must overlap rightly."""
        at = np.arange(len(self.strand) - self.search.ell - shape.removed)
        for i in range(1, 1 - self.search.free(shape)):
            at = at[self.strand[at + shape.added + i] == self.strand[at + shape.removed + i]]
        return at

    def _packed(self, vectors: Ints) -> Ints:
        """Mod q, with a byte for each entry. The first axis has the machine words of a vector."""
        words = np.ascontiguousarray(vectors % self.q, np.uint8).view(np.int64)
        return np.ascontiguousarray(np.moveaxis(words, -1, 0))

    def _plus(self, first: Ints, second: Ints) -> Ints:
        """Add packed vectors mod q. A byte below q wraps round if q is taken from it."""
        total = np.add(first, second, order="C").view(np.uint8)
        reduced: Bytes = np.minimum(total, total - np.uint8(self.q), out=total)
        return reduced.view(np.int64)


def _keys(vectors: Ints) -> Ints:
    """A hash of 30 bits for each packed vector. Equal vectors get equal keys, which is enough."""
    total = np.zeros(1, np.int64)
    for words in vectors:
        total = (total + words) * 0x2545F4914F6CDD1D
    return total >> 34
