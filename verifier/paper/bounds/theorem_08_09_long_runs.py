"""The quantities in the proof of Theorem 9. A long run is a maximal run of at least ℓ symbols."""

import math
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import flint


class Estimate(NamedTuple):
    """μ, κ, the Janson term, and log_q of the bound that they give, unless it is vacuous."""

    mu: float
    kappa: float | None = None
    janson: float | None = None
    log_upper: float | None = None


def mean(q: int, ell: int, n: int) -> Fraction:
    """The paper's μ, for n ≥ ℓ."""
    return Fraction(1 + (n - ell + 1) * (q - 1), q**ell)


def log_janson(ell: int, n: int, shortfall: float) -> float:
    """ln of Theorem 8's bound on having `shortfall` fewer long runs than μ."""
    return -2 * shortfall**2 / (ell * (n - ell + 1))


def estimate(q: int, ell: int, t: int, n: int) -> Estimate:
    """A code has at most q^(n−t)/C(⌊κ⌋, t) + q^n·janson words, once κ ≥ t."""
    if n < ell:
        return Estimate(0.0)
    mu, shortfall = float(mean(q, ell, n)), math.sqrt(ell * t * n * math.log(n) / 2)
    kappa, few = mu - shortfall, log_janson(ell, n, shortfall)
    if kappa < t:
        return Estimate(mu, kappa, math.exp(few))
    low, high = sorted((few, -math.log(q**t * math.comb(math.floor(kappa), t))))
    share = (high + math.log1p(math.exp(low - high))) / math.log(q)
    return Estimate(mu, kappa, math.exp(few), n + share if share < 0 else None)


def first_useful_length(q: int, ell: int, t: int) -> int:
    """The least n at which Theorem 9's finite bound is below q^n."""
    low, high = ell - 1, ell
    while estimate(q, ell, t, high).log_upper is None:
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        vacuous = estimate(q, ell, t, middle).log_upper is None
        low, high = (middle, high) if vacuous else (low, middle)
    return high


@lru_cache(maxsize=16)
def distribution(q: int, ell: int, n: int) -> tuple[int, ...]:
    """How many words of length n have 0, 1, 2, ... long runs.

    >>> distribution(2, 2, 4)
    (2, 12, 2)
    """
    # By the length of the last run, up to ℓ; the power of the variable counts the long runs.
    ending = [flint.fmpz_poly([q])] + [flint.fmpz_poly()] * (ell - 1)
    for _ in range(n - 1):
        ending = [(q - 1) * sum(ending), *ending[:-2], ending[-1] + ending[-2].left_shift(1)]
    return tuple(int(words) for words in sum(ending, flint.fmpz_poly()).coeffs())


def packing_bound(q: int, ell: int, t: int, n: int) -> int:
    """The proof's count with the exact distribution in place of Janson's estimate.

    A word with r long runs uses up C(r, t) of the q^(n−t) outputs, so a code is largest if it takes
    the words with the fewest first.
    """
    size, outputs = 0, q ** max(0, n - t)
    for runs, words in enumerate(distribution(q, ell, n)):
        cost = math.comb(runs, t)
        taken = min(words, outputs // cost) if cost else words
        size, outputs = size + taken, outputs - taken * cost
    return int(size)
