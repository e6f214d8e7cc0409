"""The ways in which one or two wrong, lost or extra symbols make a word pass a linear check.

The check is linear, so each correction adds a key of its own to the sum, given how far the symbols
on either side of it have moved. Two corrections meet in the middle.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records
from codec.kernels.packed import minus, plus, term

AT, DROPPED, PUT, KEY, CORRECTION = range(5)
"""A correction drops one symbol or none at a place, and puts one there or, for -1, none."""
MOST = 2
"""The most corrections of a word, and so the furthest that a symbol moves."""


class Word(NamedTuple):
    """`sums[MOST + d, i]` is the sum of the first i symbols, if all of them move by d.

    Corrections are made at the first `places` places.
    """

    packing: Any
    terms: Ints
    symbols: NDArray[np.uint8]
    sums: Ints
    places: int


@kernel
def _is_repeat(w: Word, at: int, put: int, before: int) -> bool:
    """In a run, every place gives the same word. The first is listed, and after a drop the next."""
    symbol, back = (w.symbols[at], 1 + (before < 0)) if put < 0 else (put, 1)
    return bool(at >= back and w.symbols[at - 1] == symbol and w.symbols[at - back] == symbol)


@kernel
def _list(w: Word, before: int, after: int, listed: Ints) -> int:
    """Every correction that changes the symbols' shift from `before` to `after`."""
    size, count, step = len(w.symbols), 0, after - before
    if abs(step) > 1:
        return 0
    dropped = int(step < 1)
    for at in range(min(w.places, size + 1 - dropped)):
        key = minus(w.packing, w.sums[MOST + before, at], w.sums[MOST + after, at + dropped])
        for put in range(-(step < 0), 0 if step < 0 else w.packing.q):
            if w.symbols[at] == put if step == 0 else _is_repeat(w, at, put, before):
                continue
            added = 0 if put < 0 else term(w.terms, at + before, put)
            listed[count, AT], listed[count, DROPPED], listed[count, PUT] = at, dropped, put
            listed[count, KEY] = plus(w.packing, key, added)
            count += 1
    return count


@kernel
def _copy(correction: Ints, hit: Ints) -> None:
    for field in range(CORRECTION):
        hit[field] = correction[field]


@entry
def find_corrections(
    packing: Records,
    terms: Ints,
    symbols: NDArray[np.uint8],
    errors: int,
    places: int,
    sums: Ints,
    listed: Ints,
    hits: Ints,
) -> tuple[int, int]:
    """Fill `hits` with sets of exactly so many corrections. Give their number, and that of all.

    The word's length must be within `errors` of n.
    """
    w = Word(packing[0], terms, symbols, sums, places)
    shift, found, tried = len(terms) - len(symbols), 0, 0
    for d in range(-errors, errors + 1):
        sums[MOST + d, 0] = 0
        for i in range(len(symbols)):
            added = term(terms, i + d, int(np.int64(symbols[i])))
            sums[MOST + d, i + 1] = plus(w.packing, sums[MOST + d, i], added)
    lacking = minus(w.packing, w.packing.goal, sums[MOST + shift, len(symbols)])
    if errors == 0:
        return int(lacking == 0), 1
    first, second = listed[0], listed[1]
    if errors == 1:
        tried = _list(w, 0, shift, first)
        for i in range(tried):
            if first[i, KEY] == lacking and found < len(hits):
                _copy(first[i], hits[found, 0])
                found += 1
        return found, tried
    for between in range(-1, 2):
        seconds, low = _list(w, between, shift, second), 0
        for i in range(_list(w, 0, between, first)):
            while low < seconds and second[low, AT] < first[i, AT] + first[i, DROPPED]:
                low += 1
            wanted, tried = minus(w.packing, lacking, first[i, KEY]), tried + seconds - low
            for j in range(low, seconds):
                if second[j, KEY] == wanted and found < len(hits):
                    _copy(first[i], hits[found, 0])
                    _copy(second[j], hits[found, 1])
                    found += 1
    return found, tried
