"""Going through a range, or through evenly spaced parts of it where the whole costs too much."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import gcd, prod
from typing import Any, TypeVar

T = TypeVar("T")

FULL_SIZE = 200  # the work of one call, up to which nothing is thinned for its cost
_REAL_LENGTH = 150


@dataclass(frozen=True)
class Allowance:
    """How much of each range a code gets. It depends on the code alone, and not on the clock."""

    share: float
    length: float

    @classmethod
    def of(cls, work: int, n: int, share: float) -> "Allowance":
        """For words of n symbols. A code whose calls take more work gets fewer of them."""
        return cls(share * min(1.0, FULL_SIZE / work), min(1.0, n / _REAL_LENGTH))

    def most(self, usual: int, least: int = 1) -> int:
        """The limit for a range that ends by itself."""
        return max(least, round(usual * self.share))

    def some(self, usual: int, least: int = 1) -> int:
        """The limit for a range that is always too large. A short word has fewer places to try."""
        return max(least, round(usual * self.share * self.length))


def indices(total: int, most: int, turn: int = 0) -> Iterator[int]:
    """All of range(total), or else `most` of them in steps of the golden ratio.

    At turn 0 these start with both ends. Each further turn goes on where the last one stopped.

    >>> list(indices(3, 5)), list(indices(100, 5))
    ([0, 1, 2], [0, 99, 61, 22, 83])
    """
    if total <= most:
        yield from range(total)
        return
    stride = next(s for s in count(total * 618_034 // 10**6) if gcd(s, total) == 1)
    ends = [] if turn else [0, total - 1][:most]
    yield from ends
    for step in range(most - len(ends)):
        yield (turn * most + step + 1) * stride % total


def spread(*factors: Sequence[Any], most: int, turn: int = 0) -> Iterator[tuple[Any, ...]]:
    """`itertools.product`, thinned by `indices`. The first factor changes most slowly."""
    for index in indices(prod(map(len, factors)), most, turn):
        picks = []
        for factor in reversed(factors):
            index, at = divmod(index, len(factor))
            picks.append(factor[at])
        yield tuple(reversed(picks))


def cycled(options: Sequence[T], turn: int, slot: int = 0) -> T:
    """The option for this turn. Unlike turn % len(options), it keeps step with no other cycle."""
    return options[((turn + 1) * (turn + 2 * slot + 1) * 0x9E3779B1 >> 16) % len(options)]
