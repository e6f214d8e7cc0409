"""The digest's weights: that different changes of the patterns give different digests."""

from math import comb

import flint
import numpy as np
from numpy.typing import NDArray

from codec.spec.digests import BoseChowla, Digest, PowerSums, Syndrome
from codec.spec.numbers import is_prime
from codec.spec.specification import Specification

_MAX_SUMS = 5_000_000
_MAX_FACTORS = 2_000
_MAX_FIELD = 2**44

THEOREMS = {
    Syndrome: "2t columns of a Vandermonde matrix over a prime field are independent",
    PowerSums: "Newton's identities: over GF(p) with p > t, t power sums fix t numbers",
    BoseChowla: "Bose and Chowla's theorem: products of t factors θ - j differ in GF(p^t)",
}


def can_list(digest: Digest, patterns: int, terms: int) -> bool:
    """Whether the sums of so many weights are what counts, and are few enough to compare."""
    if isinstance(digest, Syndrome) or comb(patterns + terms, terms) > _MAX_SUMS:
        return False
    if isinstance(digest, BoseChowla):
        small = patterns <= _MAX_FACTORS and digest.modulus**digest.degree <= _MAX_FIELD
        return small and algebra_applies(digest, patterns, 0, 1)
    return bool(max(2, terms) * digest.modulus ** len(digest.weight(1)) < 2**63)


def sums_differ(digest: Digest, patterns: int, terms: int) -> bool:
    """Compare all sums of so many weights, where `can_list` allows that."""
    level = np.array(digest.sums([]), np.int64)[:, None]
    for count in range(terms):  # the sums that end in weight j extend those that end by j
        ends = [_plus(digest, level[:, : comb(j + count, count)], j + 1) for j in range(patterns)]
        level = np.concatenate(ends, axis=1)
    keys = np.zeros(level.shape[1], np.int64)
    for entry in level:
        keys = keys * digest.modulus + entry
    keys.sort()
    return bool(np.diff(keys).all())


def _plus(digest: Digest, sums: NDArray[np.int64], j: int) -> NDArray[np.int64]:
    """Each column with weight j added. In GF(p^t)* that multiplies it by θ - j."""
    p = digest.modulus
    if isinstance(digest, BoseChowla):
        times_theta = np.concatenate([0 * sums[:1], sums[:-1]])
        sums = times_theta - np.outer(digest.polynomial, sums[-1]) - j * sums
    else:
        sums = sums + np.array([entry % p for entry in digest.weight(j)])[:, None]
    return np.asarray(sums % p, np.int64)


def algebra_applies(digest: Digest, patterns: int, values: int, terms: int) -> bool:
    """Whether the hypotheses of the digest's theorem hold, for measures of `values` values."""
    p = digest.modulus
    if not (p < 2**31 and is_prime(p) and _has_its_theorems_weights(digest, patterns)):
        return False
    if isinstance(digest, Syndrome):
        return max(patterns, values) < p <= digest.radix
    if isinstance(digest, PowerSums):
        return terms <= digest.degree < p and patterns < p
    return (
        isinstance(digest, BoseChowla)
        and terms <= digest.degree
        and patterns + (digest.degree == 1) <= p
        and len(digest.polynomial) == digest.degree
        and _is_irreducible(digest.polynomial, p)
    )


def _has_its_theorems_weights(digest: Digest, patterns: int) -> bool:
    p, t, indices = digest.modulus, digest.degree, range(1, patterns + 1)
    if isinstance(digest, BoseChowla):
        return all(digest.weight(j) == [-j, 1] for j in indices)
    powers = range(2 * t) if isinstance(digest, Syndrome) else range(1, t + 1)
    return all(
        [entry % p for entry in digest.weight(j)] == [pow(j, i, p) for i in powers] for j in indices
    )


def measure_values(code: Specification, digest: Digest) -> int:
    """The largest entry of a GRS check vector, or p if some pattern's entry could be zero."""
    if not isinstance(digest, Syndrome):
        return 0
    fits = digest.shortest <= min(code.rule.thresholds)
    return code.setting.ell + code.k - digest.shortest + 1 if fits else digest.modulus


def _is_irreducible(low: tuple[int, ...], p: int) -> bool:
    _, factors = flint.nmod_poly([*low, 1], p).factor()
    return [power for _, power in factors] == [1]
