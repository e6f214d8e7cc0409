"""Which periodic stretches count as patterns."""

from collections.abc import Callable
from dataclasses import dataclass

from codec.parameters import Channel


@dataclass(frozen=True)
class Rule:
    """A stretch of period T is a pattern from length `thresholds[T - 1]` on."""

    thresholds: tuple[int, ...]

    @property
    def needs(self) -> tuple[int, ...]:
        """For each period T from 1, the matches s[i] = s[i - T] in a row that make a pattern."""
        return tuple(length - period for period, length in enumerate(self.thresholds, 1))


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


def _rule(periods: int, length: Callable[[int], int]) -> Rule:
    # Outside a regime the length can fall to the period, and no string has its length as a period.
    return Rule(tuple(max(length(period), period + 1) for period in range(1, periods + 1)))
