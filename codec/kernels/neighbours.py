"""Two bursts that leave a linear check's sum right, found by meeting in the middle.

Each burst adds a key of its own to the sum, given how far the symbols between the two are shifted.
The bursts that shorten the strand are few, and are stored by key. The others look them up.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records
from codec.kernels.packed import minus, plus, term

REMOVED, ADDED, COST, FREE = range(4)
SHAPE, AT, FILLING, KEY, NEXT, STORED = range(6)
HIT = 6
"""The shape, place and filling of the first burst, and then of the second."""

FEWEST_SLOTS = 1024
_SCATTER = 0x2545F4914F6CDD1D


class Search(NamedTuple):
    """`sums[0]` has the sum of each prefix of the strand, and `sums[1]` the same when shifted."""

    packing: Any
    terms: Ints
    shapes: Ints
    ell: int
    strand: NDArray[np.uint8]
    sums: Ints
    listed: Ints
    stored: Ints
    heads: NDArray[np.int32]


@kernel
def _prefix_sums(s: Search, row: int, shift: int) -> None:
    for i in range(len(s.strand)):
        added = term(s.terms, i + shift - s.ell, int(np.int64(s.strand[i])))
        s.sums[row, i + 1] = plus(s.packing, s.sums[row, i], added)


@kernel
def _list(s: Search, shape: int, at: int, second: int, shift: int) -> int:
    """List the keys and fillings of the bursts after ℓ-mer `at`, and give their number.

    A burst that starts or ends with the strand's own ℓ-mer is a cheaper one, and is left out.
    """
    strand, ell, free = s.strand, s.ell, s.shapes[shape, FREE]
    gap, kept = s.shapes[shape, ADDED] + 1, at + s.shapes[shape, REMOVED] + 1
    for i in range(ell - gap):
        if strand[at + gap + i] != strand[kept + i]:
            return 0
    rest, trimmed = kept + max(0, ell - gap), gap > 1 and kept > at + 1
    own = strand[rest] == strand[at + ell] or strand[at + min(gap, ell) - 1] == strand[kept - 1]
    if trimmed and own and not free:
        return 0
    keys, fillings, count = s.listed[0], s.listed[1], 1
    keys[0] = minus(s.packing, s.sums[second, at + ell], s.sums[1 - second, rest])
    fillings[0] = 0
    for i in range(free):
        first = int(np.int64(strand[at + ell])) if trimmed and i == 0 else -1
        last = int(np.int64(strand[kept - 1])) if trimmed and i == free - 1 else -1
        block = choices = s.packing.q - (first >= 0) - (last >= 0 and last != first)
        for symbol in range(s.packing.q):
            if symbol != first and symbol != last:
                block, added = block - 1, term(s.terms, at + i + shift * second, symbol)
                for old in range(count):
                    keys[block * count + old] = plus(s.packing, keys[old], added)
                    fillings[block * count + old] = fillings[old] * s.packing.q + symbol
        count *= choices
    return count


@kernel
def _places(s: Search, shape: int) -> int:
    return int(len(s.strand) - s.ell - s.shapes[shape, REMOVED])


@kernel
def _store(s: Search, second: int, shift: int) -> tuple[int, int]:
    """Hash the key that each shortening burst asks of its partner. Give their number, and the mask.

    The table is sparse, since nearly every look-up misses, and an empty slot is the quickest miss.
    """
    lacking = minus(s.packing, s.packing.goal, s.sums[0, len(s.strand)])
    count, mask = 0, FEWEST_SLOTS - 1
    for shape in range(len(s.shapes)):
        if s.shapes[shape, REMOVED] - s.shapes[shape, ADDED] != abs(shift):
            continue
        for at in range(_places(s, shape)):
            for i in range(_list(s, shape, at, second, shift)):
                burst = s.stored[count]
                burst[SHAPE], burst[AT], burst[FILLING] = shape, at, s.listed[1, i]
                burst[KEY] = minus(s.packing, lacking, s.listed[0, i])
                count += 1
    while mask < 4 * count:
        mask = 2 * mask + 1
    for slot in range(mask + 1):
        s.heads[slot] = -1
    for i in range(count):
        slot = s.stored[i, KEY] * _SCATTER >> 32 & mask
        s.stored[i, NEXT], s.heads[slot] = s.heads[slot], i
    return count, mask


@kernel
def _useful_places(s: Search, shape: int, left: int, second: int, stored: int) -> tuple[int, int]:
    """The range in which this burst has a stored one on its other side, at a cost up to `left`."""
    first, last = len(s.strand), -1
    for i in range(stored):
        if s.shapes[s.stored[i, SHAPE], COST] <= left:
            first, last = min(first, s.stored[i, AT]), max(last, s.stored[i, AT])
    return (first, _places(s, shape)) if second else (0, min(last, _places(s, shape)))


@kernel
def _meet(s: Search, budget: int, shift: int, hits: Ints, found: int) -> int:
    """Add the pairs whose first burst shifts by so much, while there is room."""
    second = int(shift < 0)  # whether the burst that looks up is the second
    stored, mask = _store(s, 1 - second, shift)
    for shape in range(len(s.shapes)):
        left = budget - s.shapes[shape, COST]
        if s.shapes[shape, ADDED] - s.shapes[shape, REMOVED] != abs(shift):
            continue
        low, high = _useful_places(s, shape, left, second, stored)
        for at in range(low, high):
            for i in range(_list(s, shape, at, second, shift)):
                key = s.listed[0, i]
                index = int(np.int64(s.heads[key * _SCATTER >> 32 & mask]))
                while index >= 0:
                    other, index = s.stored[index], s.stored[index, NEXT]
                    if other[KEY] != key or s.shapes[other[SHAPE], COST] > left:
                        continue
                    before = other[SHAPE] if second else shape
                    if (at - other[AT] if second else other[AT] - at) <= s.shapes[before, REMOVED]:
                        continue
                    own, partner = hits[found, 3 * second :], hits[found, 3 - 3 * second :]
                    own[SHAPE], own[AT], own[FILLING] = shape, at, s.listed[1, i]
                    for field in range(3):
                        partner[field] = other[field]
                    found += 1
                    if found == len(hits):
                        return found
    return found


@entry
def search(
    packing: Records,
    terms: Ints,
    shapes: Ints,
    budget: int,
    strand: NDArray[np.uint8],
    sums: Ints,
    listed: Ints,
    stored: Ints,
    heads: NDArray[np.int32],
    hits: Ints,
) -> int:
    """Fill `hits` as far as it goes, and give the number written."""
    ell, widest, found = (len(strand) - len(terms)) // 2, 0, 0
    s = Search(packing[0], terms, shapes, ell, strand, sums, listed, stored, heads)
    for shape in range(len(shapes)):
        widest = max(widest, shapes[shape, ADDED] - shapes[shape, REMOVED])
    _prefix_sums(s, 0, 0)
    for shift in range(-widest, widest + 1):
        if found < len(hits):
            _prefix_sums(s, 1, shift)
            found = _meet(s, budget, shift, hits, found)
    return found
