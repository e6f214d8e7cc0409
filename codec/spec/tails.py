"""Tails, and the classical ones: codes that protect a few digits against errors in symbols."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import accumulate, count
from math import comb
from operator import mul
from typing import ClassVar, NamedTuple

import numpy as np

from codec.spec.numbers import in_base, width
from codec.spec.patterns import Rule


class Place(NamedTuple):
    """Where a tail stands: the alphabet, the code's rule, and the strand on either side."""

    q: int
    rule: Rule
    before: bytes
    after: bytes


@dataclass(frozen=True, kw_only=True)
class Tail(ABC):
    """A code for a payload of `digits` symbols."""

    name: ClassVar[str]
    digits: int

    @property
    @abstractmethod
    def length(self) -> int:
        """The symbols that it adds to a word."""

    @abstractmethod
    def write(self, payload: bytes, place: Place) -> bytes:
        """The tail's symbols for a payload."""


@dataclass(frozen=True, kw_only=True)
class Repetition(Tail):
    """Each digit `copies` times."""

    name = "repetition"
    copies: int

    @property
    def length(self) -> int:
        return self.digits * self.copies

    def write(self, payload: bytes, place: Place) -> bytes:
        return _repeated(payload, self.copies)


@dataclass(frozen=True, kw_only=True)
class VarshamovTenengolts(Tail):
    """The words with Σ i·y_i ≡ 0, where y is the word, or its differences if `differential`."""

    name = "vt"
    checks: int
    modulus: int
    differential: bool

    @property
    def length(self) -> int:
        return self.digits + self.checks

    def write(self, payload: bytes, place: Place) -> bytes:
        q, n = place.q, self.length
        y, powers = list(payload), [q**j for j in range(width(n + 1, q))]
        for power in powers:
            y.insert(power - 1, 0)
        y += [0] * (n - len(y))
        missing = -sum(map(mul, y, count(1))) % self.modulus
        if self.modulus == q * n:
            y[-1], missing = divmod(missing, n)
        for power in powers:
            y[power - 1] += missing // power % q
        if self.differential:
            return bytes(total % q for total in accumulate(reversed(y)))[::-1]
        return bytes(y)


@dataclass(frozen=True, kw_only=True)
class Compressed(Tail):
    """Syndrome compression against `radius` deletions, with a repeated label of `checks` digits."""

    name = "compressed"
    radius: int
    modulus: int
    checks: int
    copies: int

    @property
    def length(self) -> int:
        return self.digits + self.checks * self.copies

    def write(self, payload: bytes, place: Place) -> bytes:
        q, p = place.q, self.modulus
        strings = b"".join([payload, *_near(payload, q, min(self.radius, self.digits))])
        columns = np.frombuffer(strings, np.uint8).reshape(-1, self.digits).T
        for point in (x % p for x in range(q, q + p)):
            values = np.zeros(columns.shape[1], np.int64)
            for column in columns:
                values = (values * point + column) % p
            if values[0] not in values[1:]:
                break
        return payload + _repeated(in_base(point * p + int(values[0]), q, self.checks), self.copies)


def most_near(q: int, digits: int, radius: int) -> int:
    """A bound on the strings that share with a given one all but `radius` of their digits."""
    radius = min(radius, digits)
    supersequences = sum(comb(digits, i) * (q - 1) ** i for i in range(radius + 1))
    return int(comb(digits, radius) * supersequences)


def _near(string: bytes, q: int, radius: int) -> set[bytes]:
    """The other strings of its length that share with it all but `radius` of their digits."""
    near, letters = {string}, [bytes([digit]) for digit in range(q)]
    for _ in range(radius):
        near = {s[:i] + s[i + 1 :] for s in near for i in range(len(s))}
    for _ in range(radius):
        near = {s[:i] + new + s[i:] for s in near for i in range(len(s) + 1) for new in letters}
    return near - {string}


def _repeated(digits: bytes, copies: int) -> bytes:
    return np.frombuffer(digits, np.uint8).repeat(copies).tobytes()
