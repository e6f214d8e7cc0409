"""The check of `screened`: a word's remainder by a polynomial over Z_q."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from hashlib import shake_256
from itertools import count, islice

import numpy as np
from numpy.typing import NDArray

from codec.kernels import layout
from codec.parts.numbers import primes_of


@dataclass(frozen=True, eq=False)
class LinearCheck:
    """A word passes if Σ word[i]·rows[i] is `remainder`, mod q."""

    q: int
    rows: layout.Ints
    remainder: layout.Ints

    @property
    def size(self) -> int:
        """The number of check symbols."""
        return len(self.remainder)

    def lacking(self, word: bytes) -> layout.Ints:
        """What the word's sum lacks of the remainder."""
        sums: NDArray[np.int64] = np.frombuffer(word, np.uint8) @ self.rows
        return (self.remainder - sums) % self.q

    def passes(self, word: bytes) -> bool:
        """Whether it lacks nothing."""
        return not self.lacking(word).any()

    def completed(self, body: bytes) -> bytes:
        """The check symbols and then the body, if the first rows are the unit vectors."""
        return bytes(self.lacking(bytes(self.size) + body).tolist()) + body

    @cached_property
    def packed(self) -> tuple[layout.Records, layout.Ints]:
        """The check as `kernels/packed.py` takes it: its constants, and each symbol's term."""
        width = (self.q - 1).bit_length() + 1
        places = 1 << width * np.arange(62 // width)
        folding = np.eye(len(places), dtype=np.int64)[np.arange(self.size) % len(places)]
        terms = (self.rows @ folding)[:, None, :] * np.arange(self.q)[:, None] % self.q @ places
        ones, goal = places.sum(), self.remainder @ folding % self.q @ places
        constants = self.q, width - 1, ones, ones * (2 ** (width - 1) - self.q), goal
        return np.array([constants], layout.PACKING), terms


def cyclic_check(q: int, size: int, n: int, strand: int) -> LinearCheck:
    """word(X) mod the first polynomial of a long order must be a remainder of full length.

    With a short remainder, a burst at the word's start could undo a shift of the whole word.
    """
    streams = (shake_256(f"screened check {trial}".encode()) for trial in count())
    drawn = ([byte % q for byte in stream.digest(2 * size)] for stream in streams)
    low, remainder = next(
        (both[:size], both[size:])
        for both in drawn
        if not size or (both[-1] and all(_is_long(both[:size], p, strand) for p in primes_of(q)))
    )
    rows = list(islice(_powers(low, q), n))
    return LinearCheck(q, np.array(rows, np.int64), np.array(remainder, np.int64))


def longest_order(prime: int, size: int) -> int:
    """At best, X^i is first a constant mod this prime at this i."""
    return int((prime**size - 1) // (prime - 1))


def _is_long(low: list[int], prime: int, strand: int) -> bool:
    """`low` lacks the leading 1. If X^i were constant, two changes i apart could cancel."""
    powers = islice(_powers(low, prime), 1, min(strand + 1, longest_order(prime, len(low))))
    return low[0] % prime != 0 and all(any(power[1:]) for power in powers)


def _powers(low: list[int], modulus: int) -> Iterator[list[int]]:
    power = [int(i == 0) for i in range(len(low))]
    while True:
        yield power
        power = [(a - power[-1] * b) % modulus for a, b in zip([0, *power], low, strict=False)]
