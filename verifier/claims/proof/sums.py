"""The digest's weights: that different changes of the patterns give different digests."""

from math import comb

import numpy as np

from codec.code import Code
from codec.parts import numbers
from codec.parts.digests import BoseChowla, Digest, PowerSums, Syndrome

_MAX_SUMS = 5_000_000
_MAX_LOGARITHMS = 2_000
_MAX_GROUP = 2**44

THEOREMS = {
    Syndrome: "2t columns of a Vandermonde matrix over a prime field are independent",
    PowerSums: "Newton's identities: over GF(p) with p > t, t power sums fix t numbers",
    BoseChowla: "Bose and Chowla's theorem: products of t factors θ - j differ in GF(p^t)",
}


def weight_rows(digest: Digest, patterns: int) -> tuple[list[tuple[int, ...]], int] | None:
    """What a symbol of each pattern adds to the digest, and the modulus. None if too costly."""
    p, indices = digest.modulus, range(1, patterns + 1)
    if isinstance(digest, BoseChowla):
        affordable = patterns <= _MAX_LOGARITHMS and p**digest.degree <= _MAX_GROUP
        if not (affordable and algebra_applies(digest, patterns, 0, 1)):
            return None
        logs = numbers.logarithms(digest.polynomial, p, patterns)
        return [(log,) for log in logs], p**digest.degree - 1
    return [tuple(entry % p for entry in digest.weight(j)) for j in indices], p


def sums_differ(digest: Digest, patterns: int, terms: int) -> bool | None:
    """Compare all sums of so many weights. None if they are too many, or are not what counts."""
    if isinstance(digest, Syndrome) or comb(patterns + terms, terms) > _MAX_SUMS:
        return None
    weights = weight_rows(digest, patterns)
    if weights is None:
        return None
    rows, modulus = weights
    if terms * modulus ** len(rows[0]) >= 2**63:
        return None
    keys = np.zeros(comb(len(rows) + terms - 1, terms), np.int64)
    for column in zip(*rows, strict=True):
        level = np.zeros(1, np.int64)
        for count in range(terms):  # the sums that end in weight j extend those that end by j
            ends = [level[: comb(j + count, count)] + weight for j, weight in enumerate(column)]
            level = np.concatenate(ends)
        keys = keys * modulus + level % modulus
    keys.sort()
    return bool(np.diff(keys).all())


def algebra_applies(digest: Digest, patterns: int, values: int, terms: int) -> bool:
    """Whether the hypotheses of the digest's theorem hold, for measures of `values` values."""
    p = digest.modulus
    if not (p < 2**31 and numbers.is_prime(p) and _has_its_theorems_weights(digest, patterns)):
        return False
    if isinstance(digest, Syndrome):
        return max(patterns, values) < p <= digest.radix
    if isinstance(digest, PowerSums):
        return terms <= digest.degree < p and patterns < p
    return (
        isinstance(digest, BoseChowla)
        and terms <= digest.degree
        and patterns + (digest.degree == 1) <= p
        and numbers.is_irreducible(digest.polynomial, p)
    )


def _has_its_theorems_weights(digest: Digest, patterns: int) -> bool:
    p, t, indices = digest.modulus, digest.degree, range(1, patterns + 1)
    if isinstance(digest, BoseChowla):
        return all(digest.weight(j) == [-j, 1] for j in indices)
    powers = range(2 * t) if isinstance(digest, Syndrome) else range(1, t + 1)
    return all(
        [entry % p for entry in digest.weight(j)] == [pow(j, i, p) for i in powers] for j in indices
    )


def measure_values(code: Code, digest: Digest) -> int:
    """The largest entry of a GRS check vector, or p if some pattern's entry could be zero."""
    if not isinstance(digest, Syndrome):
        return 0
    fits = digest.shortest <= min(code.rule.thresholds)
    return code.ell + code.k - digest.shortest + 1 if fits else digest.modulus
