"""Odometers and changes of radix."""

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def copy(source: Ints, start: int, target: Ints, at: int, count: int) -> None:
    """target[at : at + count] = source[start : start + count], from left to right."""
    for i in range(count):
        target[at + i] = source[start + i]


@kernel
def compare(first: Ints, second: Ints, size: int) -> int:
    """Below, at or above zero as the first string is before, equal to or after the second."""
    for i in range(size):
        if first[i] != second[i]:
            return int(first[i] - second[i])
    return 0


@kernel
def clear(target: Ints, start: int, stop: int) -> None:
    """Set target[start:stop] to zero."""
    for i in range(start, stop):
        target[i] = 0


@kernel
def next_string(digits: Ints, start: int, stop: int, base: int) -> bool:
    """Add one to digits[start:stop]. False when it wraps round to zero."""
    for i in range(stop - 1, start - 1, -1):
        digits[i] += 1
        if digits[i] < base:
            return True
        digits[i] = 0
    return False


@kernel
def first_subset(picks: Ints, size: int) -> None:
    """The least subset: 0, 1, ..., size - 1."""
    for i in range(size):
        picks[i] = i


@kernel
def next_subset(picks: Ints, size: int, limit: int) -> bool:
    """The next subset of 0..limit-1, in lexicographic order. False after the last."""
    for i in range(size - 1, -1, -1):
        if picks[i] < limit - size + i:
            picks[i] += 1
            for j in range(i + 1, size):
                picks[j] = picks[j - 1] + 1
            return True
    return False


@kernel
def next_multiset(picks: Ints, start: int, stop: int, limit: int) -> bool:
    """The next sorted picks[start:stop] from 0..limit-1. False when it wraps round to zero."""
    for i in range(stop - 1, start - 1, -1):
        if picks[i] < limit - 1:
            picks[i] += 1
            for j in range(i + 1, stop):
                picks[j] = picks[i]
            return True
    clear(picks, start, stop)
    return False


@kernel
def multiply_add(digits: Ints, size: int, q: int, factor: int, carry: int) -> int:
    """digits = digits · factor + carry in base q, most significant first. Gives the overflow."""
    for i in range(size - 1, -1, -1):
        value = digits[i] * factor + carry
        carry = value >> 2 if q == 4 else value // q  # a division is slow, and most q are 4
        digits[i] = value - carry * q
    return carry


@kernel
def divide(digits: Ints, size: int, q: int, divisor: int) -> int:
    """Divide a base-q number in place. Gives the remainder."""
    rest = 0
    for i in range(size):
        value = rest * q + digits[i]
        digits[i] = value // divisor
        rest = value - digits[i] * divisor
    return rest
