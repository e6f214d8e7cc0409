"""Digits and primes."""

from itertools import count
from math import isqrt


def width(values, q):
    """The fewest base-q digits that hold so many values."""
    return next(d for d in count() if q**d >= values)


def to_digits(number, q, length):
    assert 0 <= number < q**length
    return [number // q**i % q for i in reversed(range(length))]


def to_number(digits, base):
    number = 0
    for digit in digits:
        number = number * base + digit
    return number


def least_prime_from(x):
    return next(n for n in count(max(x, 2)) if all(n % d for d in range(2, isqrt(n) + 1)))


def prime_factors(n):
    factors, d = set(), 2
    while d * d <= n:
        if n % d:
            d += 1
        else:
            factors.add(d)
            n //= d
    return factors | {n} - {1}


def primitive_roots(p):
    factors = prime_factors(p - 1)
    return [g for g in range(1, p) if all(pow(g, (p - 1) // f, p) != 1 for f in factors)]
