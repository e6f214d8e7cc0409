"""Digests: what a code stores about the check patterns of its left adapter and message.

Each is a sum of one weight for each pattern, times the pattern's measure. It may also hold the
number of patterns and their total measure, each under its own modulus (1 to leave it out).
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from enum import Enum, auto
from math import prod
from operator import mul

import flint

from codec.spec.patterns import Pattern


class Measure(Enum):
    """A pattern's length; that length up to the next start; or its distance to the next start."""

    LENGTH = auto()
    ASSIGNED = auto()
    GAP = auto()

    def of(self, patterns: list[Pattern], size: int) -> list[int]:
        """The measure of each pattern of a string of `size` symbols.

        >>> [measure.of([(0, 4, 1), (3, 8, 2)], 10) for measure in Measure]
        [[4, 5], [3, 5], [3, 7]]
        """
        if self is Measure.LENGTH:
            return [end - start for start, end, _ in patterns]
        following = [start for start, _, _ in patterns[1:]] + [size]
        return [
            max(0, (stop if self is Measure.GAP else min(end, stop)) - start)
            for (start, end, _), stop in zip(patterns, following, strict=False)
        ]


@dataclass(frozen=True, kw_only=True)
class Digest(ABC):
    """`degree` is the t that it is built for, and `patterns` the most patterns that it serves."""

    degree: int
    patterns: int
    modulus: int
    measure: Measure
    count_modulus: int = 1
    total_modulus: int = 1

    @property
    @abstractmethod
    def body(self) -> tuple[int, ...]:
        """The radices of the digest's own entries."""

    @abstractmethod
    def weight(self, j: int) -> list[int]:
        """What one symbol of pattern j, counted from 1, contributes to the digest's own entries."""

    def sums(self, measures: list[int]) -> list[int]:
        """The digest's own entries: Σ measure_j·weight_j."""
        columns = zip(*map(self.weight, range(1, len(measures) + 1)), strict=True)
        totals = [sum(map(mul, measures, column)) % self.modulus for column in columns]
        return totals or [0] * len(self.body)

    def entries(self, patterns: list[Pattern], size: int) -> list[int]:
        """The stored vector for a head of `size` symbols that has these patterns."""
        measures = self.measure.of(patterns, size)
        count, total = len(measures) % self.count_modulus, sum(measures) % self.total_modulus
        return [count, total, *self.sums(measures)]

    def value(self, entries: list[int]) -> int:
        """The stored vector as one mixed-radix number."""
        number = 0
        for entry, radix in zip(entries, self.radices, strict=True):
            number = number * radix + entry
        return number

    @property
    def radices(self) -> tuple[int, ...]:
        """The radices of the stored vector, most significant first."""
        return self.count_modulus, self.total_modulus, *self.body

    @property
    def size(self) -> int:
        """How many values a tail must be able to hold."""
        return prod(self.radices)


@dataclass(frozen=True, kw_only=True)
class Syndrome(Digest):
    """The 2t sums Σ f_j·j^i mod p of a GRS code, where f_j = length - shortest + 1.

    Each takes a whole number of symbols: `radix` is a power of q.
    """

    shortest: int
    radix: int

    @property
    def body(self) -> tuple[int, ...]:
        return (self.radix,) * (2 * self.degree)

    def weight(self, j: int) -> list[int]:
        return [j**i for i in range(2 * self.degree)]

    def sums(self, measures: list[int]) -> list[int]:
        return super().sums([length - self.shortest + 1 for length in measures])


@dataclass(frozen=True, kw_only=True)
class PowerSums(Digest):
    """Σ measure_j·j^i mod p, for i = 1..t."""

    @property
    def body(self) -> tuple[int, ...]:
        return (self.modulus,) * self.degree

    def weight(self, j: int) -> list[int]:
        return [j**i for i in range(1, self.degree + 1)]


@dataclass(frozen=True, kw_only=True)
class BoseChowla(Digest):
    """Π (θ - j)^measure_j in GF(p^t), which is θ to the power of the paper's sum of weights.

    `polynomial` is θ's minimal polynomial, from x^0 up, less its leading 1.
    """

    polynomial: tuple[int, ...]

    @property
    def body(self) -> tuple[int, ...]:
        return (self.modulus,) * self.degree

    def weight(self, j: int) -> list[int]:
        """θ - j, from θ^0 up."""
        return [-j, 1]

    def sums(self, measures: list[int]) -> list[int]:
        """The group is GF(p^t)*, so its sum is a product."""
        p = self.modulus
        field, product = flint.nmod_poly([*self.polynomial, 1], p), flint.nmod_poly([1], p)
        for j, measure in enumerate(measures, 1):
            product = product * flint.nmod_poly(self.weight(j), p).pow_mod(measure, field) % field
        return [int(product[i]) for i in range(self.degree)]


@dataclass(frozen=True, kw_only=True)
class GivenWeights(Digest):
    """Σ measure_j·w_j mod M, for a user's own weights."""

    weights: tuple[int, ...]

    @property
    def body(self) -> tuple[int, ...]:
        return (self.modulus,)

    def weight(self, j: int) -> list[int]:
        return [self.weights[(j - 1) % self.patterns]]
