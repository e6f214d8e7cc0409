"""Bursts, and what `screened` derives from their costs. A shape is (r, a)."""

from itertools import product

from tests.support.reference.patterns import rule


def cost(s, shape):
    return max(shape) if s.channel == "edit" else sum(shape)


def shift(shape):
    r, a = shape
    return a - r


def level(s):
    m = s.ell - 3 if s.channel == "edit" else 2 * s.ell - 6
    return max(2 * s.t // 3, min(s.t, max(1, m)))


def window(s):
    return max((2 * s.t if s.channel == "edit" else s.t) - s.ell + 1, 0)


def burst_rule(s):
    c = level(s)
    if s.channel == "edit":
        return rule(c, lambda period: s.ell - 1 - c + 2 * period)
    return rule(c, lambda period: s.ell - 1 - (c - period) // 2 + period)


def pairs(s):
    """The ordered pairs of shapes whose shifts cancel, and that cost at most 2t together."""
    shapes = [
        (r, a)
        for r, a in product(range(2 * s.t + 1), repeat=2)
        if cost(s, (r, a)) > level(s) and not r == a < s.ell
    ]
    return [
        (first, second)
        for first, second in product(shapes, repeat=2)
        if shift(first) + shift(second) == 0 and cost(s, first) + cost(s, second) <= 2 * s.t
    ]
