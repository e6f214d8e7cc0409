"""Primes, finite fields and discrete logarithms. None of this is on the hot path."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import count, product
from math import isqrt
from typing import Any

import flint

from codec.spec.errors import ParameterError
from codec.spec.numbers import is_prime

_MAX_GIANT_STEPS = 20_000_000
_MAX_BABY_STEPS = 2_000_000


def prime_from(low: int) -> int:
    """The least prime that is at least `low`."""
    return next(number for number in count(low) if is_prime(number))


def primes_of(number: int) -> list[int]:
    """The primes that divide a number."""
    return [prime for prime, _ in _factors(number)]


@lru_cache(maxsize=64)
def primitive_polynomial(p: int, degree: int) -> tuple[int, ...]:
    """The first monic polynomial whose root θ generates GF(p^degree)*, from x^0 up, less its 1.

    At degree 1 it is x, so that θ - j is never zero for 0 < j < p.
    """
    if degree == 1:
        return (0,)
    order, x = p**degree - 1, flint.nmod_poly([0, 1], p)
    primes = [prime for prime, _ in _factors(order)]
    # The constant term is ± θ's norm, which must generate GF(p)*.
    norms = [g for g in range(1, min(p, 1000)) if _generates(g, p)][:4]
    for rest in _by_height(p, degree - 1):
        for norm in norms:
            low = ((-1) ** degree * norm % p, *rest)
            modulus = flint.nmod_poly([*low, 1], p)
            if x.pow_mod(order, modulus) == 1 and all(
                x.pow_mod(order // prime, modulus) != 1 for prime in primes
            ):
                return low
    raise AssertionError(f"GF({p}^{degree}) has a primitive element of every primitive norm")


def logarithms(low: Sequence[int], p: int, size: int) -> tuple[int, ...]:
    """log(θ - j) for j = 1..size, by Pohlig and Hellman's method with shared baby steps."""
    modulus = flint.fmpz_mod_poly_ctx(p)([*low, 1])
    field, order = flint.fq_default_ctx(modulus=modulus, fq_type="FQ_NMOD"), p ** len(low) - 1
    theta = field.gen() if len(low) > 1 else field(0)
    base = theta if len(low) > 1 else field(next(g for g in count(1) if _generates(g, p)))
    parts = [prime**power for prime, power in _factors(order)]
    if size * max(parts, default=0) > _MAX_GIANT_STEPS * _MAX_BABY_STEPS:
        raise ParameterError(
            f"the integer weights for p={p}, t={len(low)} need {size:,} discrete logarithms in a "
            f"group of order {max(parts):,}, which is beyond the limit; use a smaller k or t"
        )
    logs = [0] * size
    for part in parts:
        rest = order // part
        targets = [(theta - j) ** rest for j in range(1, size + 1)]
        for j, log in enumerate(_subgroup_logs(base**rest, part, targets)):
            logs[j] = (logs[j] + log * rest * pow(rest, -1, part)) % order
    return tuple(logs)


def _subgroup_logs(base: Any, order: int, targets: list[Any]) -> Iterator[int]:
    stride = min(order, isqrt(order * len(targets)) + 1, _MAX_BABY_STEPS)
    babies, power = {}, base**0
    for exponent in range(stride):
        babies[str(power)], power = exponent, power * base
    giant = power.inverse()
    for target in targets:
        steps = 0
        while (baby := babies.get(str(target))) is None:
            target, steps = target * giant, steps + 1
        yield steps * stride + baby


def _factors(number: int) -> list[tuple[int, int]]:
    return [(int(prime), power) for prime, power in flint.fmpz(number).factor()]


def _generates(g: int, p: int) -> bool:
    return all(pow(g, (p - 1) // prime, p) != 1 for prime, _ in _factors(p - 1))


def _by_height(p: int, size: int) -> Iterator[tuple[int, ...]]:
    """All vectors over GF(p), those with the smaller largest entry first."""
    for height in range(p):
        yield from (v for v in product(range(height + 1), repeat=size) if height in v)
