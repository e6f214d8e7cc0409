"""Which periodic stretches count as patterns."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from operator import eq

from codec.parameters import Channel

Pattern = tuple[int, int, int]
"""Its start, its exclusive end, and its period."""

_BLOCKS = re.compile(rb"([^\0])\1*", re.DOTALL)


def stretches(string: bytes, period: int, length: int) -> Iterator[tuple[int, int]]:
    """The start and end of each maximal stretch of this period with at least `length` symbols.

    >>> list(stretches(b"abababbb", 2, 3))
    [(0, 6), (5, 8)]
    """
    matches, enough = bytes(map(eq, string, string[period:])) + b"\0", b"\1" * (length - period)
    stop = 0
    while (start := matches.find(enough, stop)) >= 0:
        stop = matches.find(0, start)
        yield start, stop + period


@dataclass(frozen=True)
class Rule:
    """A stretch of period T is a pattern from length `thresholds[T - 1]` on."""

    thresholds: tuple[int, ...]

    @property
    def needs(self) -> tuple[int, ...]:
        """For each period T from 1, the matches s[i] = s[i - T] in a row that make a pattern."""
        return tuple(length - period for period, length in enumerate(self.thresholds, 1))

    def heats(self, string: bytes) -> bytearray:
        """For each position, the least period of a pattern's full length that ends there, or 0."""
        heat = bytearray(len(string))
        for period, length in reversed(list(enumerate(self.thresholds, 1))):
            for start, end in stretches(string, period, length):
                heat[start + length - 1 : end] = [period] * (end - start - length + 1)
        return heat

    def patterns(self, string: bytes) -> list[Pattern]:
        """Each maximal block of one heat, with the symbols before it that made the block start.

        >>> Rule((3, 4)).patterns(b"aaaababa")
        [(0, 4, 1), (3, 8, 2)]
        """
        heat = self.heats(string)
        blocks = (block.span() for block in _BLOCKS.finditer(heat))
        return [(at + 1 - self.thresholds[heat[at] - 1], end, heat[at]) for at, end in blocks]

    def touches(self, string: bytes, low: int, high: int) -> bool:
        """Whether a stretch of a pattern's length holds one of the symbols string[low:high]."""
        return any(
            start < high and low < end
            for period, length in enumerate(self.thresholds, 1)
            for start, end in stretches(string, period, length)
        )


def short(channel: Channel, ell: int, t: int, delta: int) -> int:
    """The shortest stretch that a pump by δ between two confusable words leaves."""
    return ell - t - 1 + delta if channel is Channel.DELETION else ell - 2 * t - 1 + 2 * delta


def paper_rule(channel: Channel, ell: int, t: int) -> Rule:
    """Check patterns (Definition 2), or edit check patterns (Definition 3).

    >>> paper_rule(Channel.DELETION, 7, 3)
    Rule(thresholds=(4, 4, 4))
    """
    periods = t if channel is Channel.DELETION else 2 * t
    return _rule(periods, lambda _: ell - periods)


def sharp_rule(channel: Channel, ell: int, t: int) -> Rule:
    """Sharp check patterns: just the stretches that a pump can lengthen."""
    return _rule(t, lambda period: short(channel, ell, t, period))


def shortenable_rule(channel: Channel, ell: int, t: int) -> Rule:
    """The stretches that a pump can shorten."""
    return _rule(t, lambda period: short(channel, ell, t, period) + period)


def burst_rule(channel: Channel, ell: int, level: int) -> Rule:
    """The stretch that the longer side holds, in any burst that costs at most `level`.

    >>> burst_rule(Channel.EDIT, 9, 6).needs, burst_rule(Channel.DELETION, 6, 6).needs
    ((3, 4, 5, 6, 7, 8), (3, 3, 4, 4, 5, 5))
    """
    sides = 1 if channel is Channel.EDIT else 2
    return _rule(level, lambda period: ell - 1 - (level - period) // sides + period)


def _rule(periods: int, length: Callable[[int], int]) -> Rule:
    # Outside a regime the length can fall to the period, and no string has its length as a period.
    return Rule(tuple(max(length(period), period + 1) for period in range(1, periods + 1)))
