"""Digests of the check patterns' measures, and their base-q form."""

from typing import Any

from codec.kernels.algebra import times_linear
from codec.kernels.counting import clear, divide, multiply_add
from codec.kernels.jit import kernel
from codec.kernels.layout import (
    BODY,
    BOSE_CHOWLA,
    COUNT,
    GIVEN_WEIGHTS,
    SYNDROME,
    TOTAL,
    Ints,
    Machine,
)
from codec.kernels.patterns import find_patterns, measure


@kernel
def add_pattern(spec: Any, digest: Ints, j: int, amount: int) -> None:
    """Add `amount` times the weight of pattern number j, counted from 1."""
    if spec.digest == BOSE_CHOWLA:  # the weight is θ - j, and the group is GF(p^t)*
        for _ in range(amount):
            times_linear(spec, digest, BODY, spec.degree, j)
    elif spec.digest == GIVEN_WEIGHTS:
        for _ in range(amount):
            digest[BODY] = (digest[BODY] + spec.weights[(j - 1) % spec.patterns]) % spec.p
    else:  # the weight is (1, j, j², ...) in a syndrome, and (j, j², ...) in power sums
        term = amount - spec.shortest + 1 if spec.digest == SYNDROME else amount * j
        for i in range(BODY, spec.entries):
            term %= spec.p
            digest[i] = (digest[i] + term) % spec.p
            term *= j
    digest[TOTAL] = (digest[TOTAL] + amount) % spec.radix[TOTAL]


@kernel
def digest_of(m: Machine, string: Ints, size: int, digest: Ints) -> int:
    """Write the digest of string[:size], and give its number of check patterns."""
    spec = m.spec
    count = find_patterns(m, string, size)
    clear(digest, 0, spec.entries)
    digest[BODY] = spec.digest == BOSE_CHOWLA
    for j in range(count):
        add_pattern(spec, digest, j + 1, measure(spec, m.rows, j, count, size))
    digest[COUNT] = count % spec.radix[COUNT]
    return count


@kernel
def pack(spec: Any, digest: Ints, digits: Ints) -> None:
    """Write a digest as one mixed-radix number in base q."""
    clear(digits, 0, spec.digits)
    for i in range(spec.entries):
        if spec.radix[i] > 1:
            multiply_add(digits, spec.digits, spec.q, spec.radix[i], digest[i])


@kernel
def unpack(spec: Any, digits: Ints, digest: Ints) -> None:
    """The inverse of `pack`. It uses up `digits`."""
    for i in range(spec.entries - 1, -1, -1):
        digest[i] = divide(digits, spec.digits, spec.q, spec.radix[i])
