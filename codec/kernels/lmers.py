"""Packed ℓ-mers, gaps and ψ.

An ℓ-mer is two words of 6-bit symbols: the last ten symbols in the low word and the rest in the
high. A list of ℓ-mers is an array of two rows, high and low. Up to ℓ=10 the high row is all zeros
from the start, and is neither copied nor compared.
"""

from typing import Any

from codec.kernels.counting import copy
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
def shared(spec: Any, first: Ints, i: int, second: Ints, j: int, most: int) -> int:
    """How many ℓ-mers are the same from first[i] and second[j] on, up to `most`."""
    same = 0
    if spec.mask_high:
        while same < most and first[1, i] == second[1, j] and first[0, i] == second[0, j]:
            same, i, j = same + 1, i + 1, j + 1
        return same
    while same < most and first[1, i + same] == second[1, j + same]:
        same += 1
    return same


@kernel
def move(spec: Any, source: Ints, i: int, target: Ints, j: int, count: int) -> int:
    """Copy `count` ℓ-mers from source[i] on to target[j] on, and give their number."""
    copy(source[1], i, target[1], j, count)
    if spec.mask_high:
        copy(source[0], i, target[0], j, count)
    return count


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
def follow(spec: Any, read: Ints, start: int, stop: int, symbols: Ints) -> int:
    """The first of start..stop-1 that does not follow its neighbour at gap 1, or `stop`.

    The last symbols of those before it go into `symbols`. Nearly every junction comes this way.
    """
    if spec.mask_high:
        for i in range(start, stop):
            symbol = symbols[i - start] = read[1, i] & 63
            if (read[0, i], read[1, i]) != push(spec, read[0, i - 1], read[1, i - 1], symbol):
                return i
        return stop
    lows, mask, before = read[1], spec.mask_low >> 6, read[1, start - 1]
    for i in range(start, stop):
        if lows[i] >> 6 != before & mask:
            return i
        before = lows[i]
        symbols[i - start] = before & 63
    return stop


@kernel
def complete(spec: Any, read: Ints, count: int, string: Ints) -> int:
    """Write ψ(read) and give its length, or -1 if no read within t errors has so long a one."""
    size, longest, i = spec.ell, spec.size + spec.t, 1
    _spell((read[0, 0], read[1, 0]), string, 0, size)
    while True:
        stop = follow(spec, read, i, min(count, i + longest - size), string[size:])
        size += stop - i
        if stop == count:
            return int(size)
        start, size = size, size + smallest_gap(spec, read, stop - 1, stop)
        if size > longest:
            return -1
        _spell((read[0, stop], read[1, stop]), string, start, size)
        i = stop + 1
