"""Packed ℓ-mers, gaps and ψ.

An ℓ-mer is two words of 6-bit symbols: the last ten symbols in the low word and the rest in the
high. A list of ℓ-mers is an array of two rows, high and low.
"""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def push(spec: Any, high: int, low: int, symbol: int) -> tuple[int, int]:
    """Slide the window by one symbol."""
    return (high << 6 | low >> 54) & spec.mask_high, (low << 6 | symbol) & spec.mask_low


@kernel
def drop(high: int, low: int) -> tuple[int, int]:
    """Remove the last symbol."""
    return high >> 6, low >> 6 | (high & 63) << 54


@kernel
def same(first: Ints, i: int, second: Ints, j: int) -> bool:
    """Whether first[i] and second[j] are one ℓ-mer."""
    return bool(first[1, i] == second[1, j] and first[0, i] == second[0, j])


@kernel
def move(source: Ints, i: int, target: Ints, j: int) -> None:
    """target[j] = source[i]."""
    target[0, j] = source[0, i]
    target[1, j] = source[1, i]


@kernel
def isi(spec: Any, string: Ints, size: int, lmers: Ints) -> int:
    """Write the ℓ-mers of a string, and give their number."""
    high, low, lag = 0, 0, int(spec.ell) - 1
    for i in range(size):
        high, low = push(spec, high, low, string[i])
        if i >= lag:
            lmers[0, i - lag] = high
            lmers[1, i - lag] = low
    return size - lag


@kernel
def smallest_gap(spec: Any, lmers: Ints, i: int, j: int) -> int:
    """ℓ*: the least shift at which lmers[j] overlaps lmers[i]."""
    high, low, mask_high, mask_low = lmers[0, j], lmers[1, j], spec.mask_high, spec.mask_low
    gap = 0
    while True:
        gap += 1
        high, low = drop(high, low)
        mask_high, mask_low = drop(mask_high, mask_low)
        if lmers[1, i] & mask_low == low and lmers[0, i] & mask_high == high:
            return gap


@kernel
def _spell(lmer: tuple[int, int], string: Ints, start: int, stop: int) -> None:
    """Fill string[start:stop] with the ℓ-mer's last symbols."""
    high, low = lmer
    for i in range(stop - 1, start - 1, -1):
        string[i] = low & 63
        high, low = drop(high, low)


@kernel
def complete(spec: Any, read: Ints, count: int, string: Ints) -> int:
    """Write ψ(read) and give its length, or -1 if no read within t errors has so long a one."""
    size, longest, before = spec.ell, spec.size + spec.t, (read[0, 0], read[1, 0])
    _spell(before, string, 0, size)
    for i in range(1, count):
        lmer = read[0, i], read[1, i]
        if lmer == push(spec, before[0], before[1], lmer[1] & 63) and size < longest:
            string[size] = lmer[1] & 63  # gap 1, as at nearly every junction
            size += 1
        else:
            start, size = size, size + smallest_gap(spec, read, i - 1, i)
            if size > longest:
                return -1
            _spell(lmer, string, start, size)
        before = lmer
    return int(size)
