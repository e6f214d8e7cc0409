"""Check patterns: the periodic runs of a string that are long enough to count."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

Pattern = tuple[int, int, int]
"""Its start, its exclusive end, and its period."""

_BLOCKS = re.compile(rb"([^\0])\1*", re.DOTALL)


def periodic_runs(string: bytes, period: int, length: int) -> Iterator[tuple[int, int]]:
    """The start and end of each maximal run of this period with at least `length` symbols.

    >>> list(periodic_runs(b"abababbb", 2, 3))
    [(0, 6), (5, 8)]
    """
    symbols, enough, stop = np.frombuffer(string, np.uint8), b"\1" * (length - period), 0
    matches = (symbols[period:] == symbols[:-period]).tobytes() + b"\0"
    while (start := matches.find(enough, stop)) >= 0:
        stop = matches.find(0, start)
        yield start, stop + period


@dataclass(frozen=True)
class Rule:
    """A run of period T is a pattern from length `thresholds[T - 1]` on."""

    thresholds: tuple[int, ...]

    @property
    def needs(self) -> tuple[int, ...]:
        """For each period T from 1, the matches s[i] = s[i - T] in a row that make a pattern."""
        return tuple(length - period for period, length in enumerate(self.thresholds, 1))

    def local_periods(self, string: bytes) -> bytearray:
        """For each position, the least period of a pattern's full length that ends there, or 0."""
        least = bytearray(len(string))
        for period, length in reversed(list(enumerate(self.thresholds, 1))):
            for start, end in periodic_runs(string, period, length):
                least[start + length - 1 : end] = [period] * (end - start - length + 1)
        return least

    def patterns(self, string: bytes) -> list[Pattern]:
        """Each maximal block of one local period, with the symbols before it that led to it.

        The block's first position is the pattern's onset.

        >>> Rule((3, 4)).patterns(b"aaaababa")
        [(0, 4, 1), (3, 8, 2)]
        """
        least = self.local_periods(string)
        blocks = (block.span() for block in _BLOCKS.finditer(least))
        return [self.pattern(onset, end, least[onset]) for onset, end in blocks]

    def pattern(self, onset: int, end: int, period: int) -> Pattern:
        """The pattern of one such block."""
        return onset + 1 - self.thresholds[period - 1], end, period

    def touches(self, string: bytes, low: int, high: int) -> bool:
        """Whether a run of a pattern's length holds one of the symbols string[low:high]."""
        return any(
            start < high and low < end
            for period, length in enumerate(self.thresholds, 1)
            for start, end in periodic_runs(string, period, length)
        )
