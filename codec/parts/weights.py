"""The integer weights of a Sidon code: Bose and Chowla's, or a user's own."""

from itertools import combinations_with_replacement
from math import comb

from codec.kernels.layout import MAX_WEIGHTS
from codec.parts.numbers import logarithms
from codec.spec.digests import BoseChowla, GivenWeights
from codec.spec.errors import ParameterError

MAX_MODULUS = 2**56
MAX_SUMS = 3_000_000


def integer_weights(digest: BoseChowla | GivenWeights) -> tuple[int, ...]:
    """One for each possible check pattern. Neither the encoder nor the decoder needs them."""
    if isinstance(digest, BoseChowla):
        return logarithms(digest.polynomial, digest.modulus, digest.patterns)
    return digest.weights[: digest.patterns]


def within_limits(digest: GivenWeights) -> GivenWeights:
    """The digest, if it has enough weights and its decoder can search their sums."""
    if digest.modulus > MAX_MODULUS:
        raise ParameterError(f"modulus={digest.modulus}: it must be at most 2^56")
    if len(digest.weights) < digest.patterns:
        raise ParameterError(
            f"{len(digest.weights)} weights are too few: this k needs {digest.patterns}, "
            "one for each check pattern that a message can hold"
        )
    sums = comb(digest.patterns + digest.degree - 1, digest.degree)
    if digest.patterns > MAX_WEIGHTS or sums > MAX_SUMS:
        raise ParameterError(
            f"{digest.patterns} weights at t={digest.degree} have {sums:,} sums: your own weights "
            f"are limited to {MAX_WEIGHTS} weights and {MAX_SUMS:,} sums"
        )
    return digest


def collision(digest: GivenWeights) -> tuple[tuple[int, ...], tuple[int, ...]] | None:
    """Two choices of t weights with one sum. Fewer terms collide only if t terms do."""
    used, seen = integer_weights(digest), set()
    for terms in combinations_with_replacement(used, digest.degree):
        total = sum(terms) % digest.modulus
        if total in seen:
            earlier = combinations_with_replacement(used, digest.degree)
            return next(one for one in earlier if sum(one) % digest.modulus == total), terms
        seen.add(total)
    return None
