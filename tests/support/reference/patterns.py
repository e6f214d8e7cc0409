"""The rules, each a map from a period to its threshold, and the patterns of a string."""

from collections import namedtuple
from itertools import groupby

Pattern = namedtuple("Pattern", "length gap assigned")


def rule(periods, threshold):
    return {period: max(threshold(period), period + 1) for period in range(1, periods + 1)}


def short(s, period):
    if s.channel == "deletion":
        return s.ell - s.t - 1 + period
    return s.ell - 2 * s.t - 1 + 2 * period


def paper_rule(s):
    periods = s.t if s.channel == "deletion" else 2 * s.t
    return rule(periods, lambda period: s.ell - periods)


def sharp_rule(s):
    return rule(s.t, lambda period: short(s, period))


def shortenable_rule(s):
    return rule(s.t, lambda period: short(s, period) + period)


def ends_stretch(string, end, period, length):
    """Whether the `length` symbols before index `end` exist and have this period."""
    return (
        end >= length and string[end - length : end - period] == string[end - length + period : end]
    )


def heat(string, end, thresholds):
    return next((T for T, theta in thresholds.items() if ends_stretch(string, end, T, theta)), 0)


def touched(string, first, stop, thresholds):
    """Whether a stretch of a threshold's length holds a symbol of string[first:stop]."""
    return any(
        ends_stretch(string, end, period, theta)
        for period, theta in thresholds.items()
        for end in range(first + 1, min(stop + theta - 1, len(string)) + 1)
    )


def spans(string, thresholds):
    """Each pattern's first index, and the index after its last."""
    every_end = range(1, len(string) + 1)
    for period, block in groupby(every_end, lambda end: heat(string, end, thresholds)):
        if period:
            ends = list(block)
            yield ends[0] - thresholds[period], ends[-1]


def patterns(string, thresholds):
    found = list(spans(string, thresholds))
    starts = [start for start, _ in found] + [len(string)]
    measured = []
    for (start, stop), following in zip(found, starts[1:], strict=True):
        length, gap = stop - start, max(following - start, 0)
        measured.append(Pattern(length, gap, min(length, gap)))
    return measured
