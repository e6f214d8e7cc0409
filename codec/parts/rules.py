"""The rules of the built-in codes: which periodic runs count as patterns."""

from collections.abc import Callable

from codec.spec.channel import Channel
from codec.spec.patterns import Rule


def short(channel: Channel, ell: int, t: int, delta: int) -> int:
    """The shortest run that a tandem deletion of δ symbols between confusable words leaves."""
    return ell - t - 1 + delta if channel is Channel.DELETION else ell - 2 * t - 1 + 2 * delta


def paper_rule(channel: Channel, ell: int, t: int) -> Rule:
    """Check patterns (Definition 2), or edit check patterns (Definition 3).

    >>> paper_rule(Channel.DELETION, 7, 3)
    Rule(thresholds=(4, 4, 4))
    """
    periods = t if channel is Channel.DELETION else 2 * t
    return _rule(periods, lambda _: ell - periods)


def sharp_rule(channel: Channel, ell: int, t: int) -> Rule:
    """Sharp check patterns: just the runs that a tandem duplication can lengthen."""
    return _rule(t, lambda period: short(channel, ell, t, period))


def shortenable_rule(channel: Channel, ell: int, t: int) -> Rule:
    """The runs that a tandem deletion can shorten."""
    return _rule(t, lambda period: short(channel, ell, t, period) + period)


def burst_rule(channel: Channel, ell: int, level: int) -> Rule:
    """The periodic run that the longer side holds, in any burst that costs at most `level`.

    >>> burst_rule(Channel.EDIT, 9, 6).needs, burst_rule(Channel.DELETION, 6, 6).needs
    ((3, 4, 5, 6, 7, 8), (3, 3, 4, 4, 5, 5))
    """
    sides = 1 if channel is Channel.EDIT else 2
    return _rule(level, lambda period: ell - 1 - (level - period) // sides + period)


def _rule(periods: int, length: Callable[[int], int]) -> Rule:
    # Outside a regime the length can fall to the period, and no string has its length as a period.
    return Rule(tuple(max(length(period), period + 1) for period in range(1, periods + 1)))
