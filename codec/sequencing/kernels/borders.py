"""Scoring every place of a read as the start or the end of a word."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints

Symbols = NDArray[np.uint8]

MATCH = 2
ERROR = 4
JUNK = 3
"""The cost of other sequence in place of an adapter's outer part. To be trimmed costs nothing."""
NEAR = MATCH + ERROR
"""A cut is kept if it ranks at most so far below the best of its place."""
CUTS_A_PLACE = 3
RANK, SCORE, START, STOP, TRIMMED, CUT = range(6)
_NONE = -(2**40)


class Question(NamedTuple):
    """A word has n symbols, give or take `slack`.

    Its adapters must score `least`, or `least_trimmed` if one of them runs to the read's end.
    """

    starts: Ints
    stops: Ints
    n: int
    slack: int
    least: int
    least_trimmed: int


@kernel
def _align(adapter: Symbols, read: Symbols, backward: bool, row: Ints) -> None:
    """row[i] is the best score of an end of the adapter that stops after i symbols of the read.

    This is Smith and Waterman's table, a row at a time. `backward` reads both from their ends.
    """
    size = len(read)
    for i in range(size + 1):
        row[i] = 0
    for j in range(len(adapter)):
        symbol, diagonal, last = adapter[len(adapter) - 1 - j if backward else j], 0, 0
        for i in range(size):
            gain = MATCH if read[size - 1 - i if backward else i] == symbol else -ERROR
            above = row[i + 1]
            last = max(max(diagonal + gain, above - ERROR, -JUNK), last - ERROR)
            row[i + 1], diagonal = last, above


@kernel
def _is_trimmed(s: Question, start: int, stop: int) -> bool:
    after = len(s.starts) - 1 - stop
    return bool(s.starts[start] == MATCH * start or s.stops[after] == MATCH * after)


@kernel
def _score(s: Question, start: int, stop: int) -> int:
    return int(s.starts[start] + s.stops[len(s.starts) - 1 - stop])


@kernel
def _rank(s: Question, start: int, stop: int) -> int:
    """The score, less one for each symbol too few or too many, and one more if there is any.

    That is below `ERROR`, since a word is more likely to hold an error than its border is.
    """
    score, off = _score(s, start, stop), abs(stop - start - s.n)
    if score >= s.least or (score >= s.least_trimmed and _is_trimmed(s, start, stop)):
        return score - off - (off > 0)
    return _NONE


@kernel
def _stops(s: Question, start: int) -> tuple[int, int]:
    return start + max(0, s.n - s.slack), min(len(s.starts), start + s.n + s.slack + 1)


@kernel
def _is_peak(best: Ints, at: int, reach: int) -> bool:
    for other in range(max(0, at - reach), min(len(best), at + reach + 1)):
        if best[other] > best[at] or (best[other] == best[at] and other < at):
            return False
    return True


@kernel
def _take(s: Question, best: Ints, at: int, reach: int, cuts: Ints, first: int) -> int:
    """Write the best cuts near this start from row `first` on, in order, and give their number."""
    count = 0
    for start in range(max(0, at - reach), min(len(best), at + reach + 1)):
        if best[start] < best[at] - NEAR:
            continue
        low, high = _stops(s, start)
        for stop in range(low, high):
            rank, row = _rank(s, start, stop), first + count
            if rank < best[at] - NEAR:
                continue
            while row > first and cuts[row - 1, RANK] < rank:
                for field in range(CUT):
                    cuts[row, field] = cuts[row - 1, field]
                row -= 1
            cuts[row, RANK], cuts[row, SCORE] = rank, _score(s, start, stop)
            cuts[row, START], cuts[row, STOP] = start, stop
            cuts[row, TRIMMED] = _is_trimmed(s, start, stop)
            count = min(count + 1, CUTS_A_PLACE)
    return count


@entry
def find_cuts(
    left: Symbols,
    right: Symbols,
    read: Symbols,
    sizes: tuple[int, int, int, int],
    reach: int,
    rows: Ints,
    cuts: Ints,
) -> int:
    """Fill `cuts` with the best few of each place where a word may be, and give their number.

    `sizes` are the numbers of a `Question`. Starts within `reach` of each other are one place.
    """
    s, best, found = Question(rows[0], rows[1], sizes[0], sizes[1], sizes[2], sizes[3]), rows[2], 0
    _align(left, read, False, s.starts)
    _align(right, read, True, s.stops)
    for start in range(len(best)):
        best[start] = _NONE
        low, high = _stops(s, start)
        for stop in range(low, high):
            best[start] = max(best[start], _rank(s, start, stop))
    for start in range(len(best)):
        if best[start] > _NONE and _is_peak(best, start, reach):
            found += _take(s, best, start, reach, cuts, found)
    return found
