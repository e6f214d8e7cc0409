"""The check of `screened`. A remainder is its b coefficients from X⁰ up, and so is g less X^b."""

from collections import namedtuple
from fractions import Fraction
from itertools import count, islice
from math import comb

from tests.support.reference import bursts
from tests.support.reference.arithmetic import prime_factors
from tests.support.reference.field import element
from tests.support.reference.shake import hashed

Cyclic = namedtuple("Cyclic", "g r")


def powers(g, modulus):
    """The remainders of X⁰, X¹, and so on."""
    power = element([1], g, modulus)
    while True:
        yield power
        power = element([0, *power], g, modulus)


def longest_order(p, b):
    return (p**b - 1) // (p - 1)


def check_symbols(s, length):
    """The b that goes with a W of this length."""
    pairs = bursts.pairs(s)
    fills = sum(Fraction(s.q) ** (a1 + a2 - 2 * s.ell + 2) for (_, a1), (_, a2) in pairs)
    unshifted = any(bursts.shift(first) == 0 for first, _ in pairs)

    def enough(b):
        n = length + b
        if s.q**b < 4 * comb(n + s.ell, 2) * (1 - Fraction(1, s.q)) ** 4 * fills:
            return False
        return not unshifted or all(longest_order(p, b) > n + 2 * s.ell for p in prime_factors(s.q))

    return next(filter(enough, count(max(bursts.window(s), s.checks))))


def polynomial(s, b, n):
    def suits(g, p):
        last = min(n + 2 * s.ell, longest_order(p, b) - 1)
        return g[0] % p and all(any(power[1:]) for power in islice(powers(g, p), 1, last + 1))

    if b == 0:
        return Cyclic([], [])
    for j in count():
        drawn = [byte % s.q for byte in hashed(f"screened check {j}", 2 * b)]
        g, r = drawn[:b], drawn[b:]
        if r[-1] != 0 and all(suits(g, p) for p in prime_factors(s.q)):
            return Cyclic(g, r)


def passes(word, cyclic, q):
    return list(element(word, cyclic.g, q)) == cyclic.r


def with_check(rest, cyclic, q):
    """`rest`, after the b symbols that make it pass."""
    have = element([0] * len(cyclic.g) + rest, cyclic.g, q)
    return [(x - y) % q for x, y in zip(cyclic.r, have, strict=True)] + rest
