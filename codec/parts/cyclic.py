"""The check of `screened`: a word's remainder by a polynomial over Z_q."""

from collections.abc import Iterator
from hashlib import shake_256
from itertools import count, islice

import numpy as np

from codec.parts.numbers import primes_of
from codec.spec.neighbours import LinearCheck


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
