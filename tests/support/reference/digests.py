"""The digests. Each is a list of (entry, radix)."""

from math import prod

from tests.support.reference import field
from tests.support.reference.arithmetic import least_prime_from, to_digits, width


def number(entries):
    total = 0
    for entry, radix in entries:
        total = total * radix + entry
    return total


def digits(entries, q):
    return to_digits(number(entries), q, width(prod(radix for _, radix in entries), q))


def power_sums(values, exponents, p):
    return [sum(value * j**i for j, value in enumerate(values, 1)) % p for i in exponents]


def grs(s, found, m, least_threshold):
    p = least_prime_from(m + 1)
    excesses = [pattern.length - least_threshold + 1 for pattern in found]
    return [(entry, s.q ** width(p, s.q)) for entry in power_sums(excesses, range(2 * s.t), p)]


def counts(s, found, count_radix):
    total = sum(pattern.assigned for pattern in found)
    return [(len(found) % count_radix, count_radix), (total % (s.t + 1), s.t + 1)]


def sidon(s, found, m):
    """What follows the counts: the product in GF(p^t), or the sum of the user's weights."""
    p = least_prime_from(m + 1 if s.t == 1 else m)
    if s.weights:
        modulus = s.modulus or p**s.t - 1
        total = sum(pattern.assigned * s.weights[j] for j, pattern in enumerate(found))
        return [(total % modulus, modulus)]
    modulus = field.field_modulus(p, s.t)
    product = field.element([1], modulus, p)
    for j, pattern in enumerate(found, 1):
        factor = field.power([-j, 1], pattern.assigned, modulus, p)
        product = field.multiply(product, factor, modulus, p)
    return [(coefficient, p) for coefficient in product]


def power_sum(s, values, p):
    return [(entry, p) for entry in power_sums(values, range(1, s.t + 1), p)]
