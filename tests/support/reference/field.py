"""GF(p^t). An element is its t coefficients from θ⁰ up, and so is a monic modulus less its x^t."""

from functools import cache
from itertools import product

from tests.support.reference.arithmetic import prime_factors, primitive_roots


def element(coefficients, modulus, p):
    """The remainder of a polynomial."""
    t = len(modulus)
    rest = [*coefficients, *[0] * t]
    while len(rest) > t:
        top = rest.pop()
        for i, coefficient in enumerate(modulus, len(rest) - t):
            rest[i] -= top * coefficient
    return [coefficient % p for coefficient in rest]


def multiply(a, b, modulus, p):
    full = [0] * (len(a) + len(b) - 1)
    for (i, x), (j, y) in product(enumerate(a), enumerate(b)):
        full[i + j] += x * y
    return element(full, modulus, p)


def power(base, exponent, modulus, p):
    result = element([1], modulus, p)
    for bit in f"{exponent:b}":
        result = multiply(result, result, modulus, p)
        if bit == "1":
            result = multiply(result, base, modulus, p)
    return result


def candidates(p, t):
    roots = primitive_roots(p)[:4]
    for largest in range(p):
        for middle in product(range(largest + 1), repeat=t - 1):
            if max(middle) == largest:
                yield from (((-1) ** t * g % p, *middle) for g in roots)


@cache
def field_modulus(p, t):
    """x itself at t=1, else the first candidate whose root has order p^t − 1."""
    if t == 1:
        return (0,)
    order, one = p**t - 1, [1] + [0] * (t - 1)
    divisors = [order // factor for factor in prime_factors(order)]
    return next(
        modulus
        for modulus in candidates(p, t)
        if power([0, 1], order, modulus, p) == one
        and all(power([0, 1], divisor, modulus, p) != one for divisor in divisors)
    )
