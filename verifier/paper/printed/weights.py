"""The Bose–Chowla sets from which the printed Sidon codes choose their weights."""

from collections.abc import Sequence
from functools import cache
from math import gcd

import flint

from codec.parts import numbers
from codec.spec.numbers import is_prime
from verifier.witnesses.fields import Unsettled

_LARGEST_GROUP = 2**42
_GENERATORS = 2**17


@cache
def bose_chowla(p: int, t: int) -> tuple[int, ...]:
    """A Bose–Chowla set mod p^t − 1 for a prime p: p elements, or p − 1 at t = 1."""
    if p**t > _LARGEST_GROUP:
        raise Unsettled(f"the weights need discrete logarithms in GF({p}^{t}), which is too large")
    return numbers.logarithms(numbers.primitive_polynomial(p, t), p, p - (t == 1))


def is_bose_chowla(weights: Sequence[int], p: int, t: int) -> bool:
    """Whether the weights differ, and θ^w − θ lies in GF(p) for all, for one primitive θ."""
    order = p**t - 1
    if not is_prime(p) or len({weight % order for weight in weights}) < len(weights):
        return False
    if t == 1:
        return True
    if p**t > _LARGEST_GROUP:
        raise Unsettled(f"GF({p}^{t}) is too large to tell whether the weights are admissible")
    modulus = flint.nmod_poly([*numbers.primitive_polynomial(p, t), 1], p)
    for exponent in range(1, min(order, _GENERATORS)):
        theta = flint.nmod_poly([0, 1], p).pow_mod(exponent, modulus)
        offsets = (theta.pow_mod(weight % order, modulus) - theta for weight in weights)
        if gcd(exponent, order) == 1 and all(offset.degree() < 1 for offset in offsets):
            return True
    return False
