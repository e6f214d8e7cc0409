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
    """word(X) ≡ 1 by the first polynomial of a long order. A remainder of 0 would allow shifts."""
    rows = islice(_powers(_polynomial(q, size, strand), q), n)
    return LinearCheck(q, np.array(list(rows), np.int64), np.eye(1, size, dtype=np.int64)[0])


def longest_order(prime: int, size: int) -> int:
    """At best, X^i is first a constant mod this prime at this i."""
    return int((prime**size - 1) // (prime - 1))


def _polynomial(q: int, size: int, strand: int) -> list[int]:
    """From X^0 up, less its leading 1. If X^i were constant, changes i apart could cancel."""
    streams = (shake_256(f"screened check {trial}".encode()) for trial in count())
    candidates = ([byte % q for byte in stream.digest(size)] for stream in streams)
    return next(
        low for low in candidates if all(_has_long_order(low, p, strand) for p in primes_of(q))
    )


def _has_long_order(low: list[int], prime: int, strand: int) -> bool:
    if not low:
        return True
    powers = islice(_powers(low, prime), 1, min(strand + 1, longest_order(prime, len(low))))
    return low[0] % prime != 0 and all(any(power[1:]) for power in powers)


def _powers(low: list[int], modulus: int) -> Iterator[list[int]]:
    power = [int(i == 0) for i in range(len(low))]
    while True:
        yield power
        power = [(a - power[-1] * b) % modulus for a, b in zip([0, *power], low, strict=False)]
