"""An index of the k-mers of many strings, and for a string those that share the most with it.

String i is symbols[bounds[i] : bounds[i + 1]]. Slot s lists its strings, in order, in
owners[slots[s] : slots[s + 1]].
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints

Symbols = NDArray[np.uint8]
Numbers = NDArray[np.uint32]

SCANNED = 32
"""A k-mer that more strings hold is common. So many of them are counted, and each only once."""
_BASE = 0x2545F4914F6CDD1D


class Index(NamedTuple):
    """The number of slots is a power of two, and `slots` has two more."""

    k: int
    slots: Numbers
    owners: Numbers


@kernel
def _hash(index: Index, symbols: Symbols, start: int, stop: int, keys: Ints) -> int:
    """Write the slot of each k-mer of symbols[start:stop], and give their number."""
    power, value, mask = 1, 0, len(index.slots) - 3
    for _ in range(index.k):
        power *= _BASE
    for at in range(start, stop):
        value = value * _BASE + int(np.int64(symbols[at]))
        if at - start >= index.k:
            value -= power * int(np.int64(symbols[at - index.k]))
        if at - start >= index.k - 1:
            keys[at - start - index.k + 1] = (value ^ value >> 29) * _BASE >> 32 & mask
    return max(0, stop - start - index.k + 1)


@entry
def fill_index(
    k: int, slots: Numbers, owners: Numbers, symbols: Symbols, bounds: Ints, keys: Ints
) -> None:
    """A counting sort, into `slots` that are all zero."""
    index = Index(k, slots, owners)
    for string in range(len(bounds) - 1):
        for i in range(_hash(index, symbols, bounds[string], bounds[string + 1], keys)):
            slots[keys[i] + 2] += 1
    for slot in range(2, len(slots)):
        slots[slot] += slots[slot - 1]
    for string in range(len(bounds) - 1):
        for i in range(_hash(index, symbols, bounds[string], bounds[string + 1], keys)):
            owners[slots[keys[i] + 1]] = string
            slots[keys[i] + 1] += 1


@kernel
def _first_from(owners: Numbers, low: int, high: int, string: int) -> int:
    while low < high:
        middle = (low + high) // 2
        if owners[middle] < string:
            low = middle + 1
        else:
            high = middle
    return low


@kernel
def _keep_best(string: int, weight: int, found: Ints, weights: Ints) -> None:
    at = len(found)
    while at > 0 and weights[at - 1] < weight:
        if at < len(found):
            found[at], weights[at] = found[at - 1], weights[at - 1]
        at -= 1
    if at < len(found):
        found[at], weights[at] = string, weight


@entry
def find_similar(
    k: int,
    slots: Numbers,
    owners: Numbers,
    symbols: Symbols,
    bounds: Ints,
    first: int,
    rare: int,
    rooms: tuple[Ints, Ints, NDArray[np.int32]],
    found: Ints,
    weights: Ints,
) -> None:
    """For each string, a row of those that share the most k-mers, a rare one counting `rare` times.

    The strings are numbered from `first`. Of a common k-mer's owners, those from the string's own
    number on are taken, so that the reads of one strand do not all choose the same few.
    """
    index, keys, seen, counts = Index(k, slots, owners), rooms[0], rooms[1], rooms[2]
    for string in range(len(bounds) - 1):
        met = 0
        for i in range(_hash(index, symbols, bounds[string], bounds[string + 1], keys)):
            low, high = int(np.int64(slots[keys[i]])), int(np.int64(slots[keys[i] + 1]))
            weight = rare
            if high - low > SCANNED:
                low = min(_first_from(owners, low, high, first + string), high - SCANNED)
                high, weight = low + SCANNED, 1
            for at in range(low, high):
                if counts[owners[at]] == 0:
                    seen[met] = owners[at]
                    met += 1
                counts[owners[at]] += weight
        for i in range(met):
            _keep_best(seen[i], int(np.int64(counts[seen[i]])), found[string], weights[string])
            counts[seen[i]] = 0
