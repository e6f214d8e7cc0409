"""Every way in which a read could be free of errors.

Such a read holds a word, in either direction, between its adapters. The read's end may cut an
adapter short or off, and other sequence may lie beyond a whole one. The search for adapters weighs
what is likely, and can pass over such a reading. So no message is given that one contradicts.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from codec.sequencing.adapters import Pair
from codec.sequencing.flanks import places
from codec.strands import reverse_complement


class Reading(NamedTuple):
    """The `word` lies from `start` on, and is turned as it was written.

    The read shows at least `flank` symbols of each adapter. It `has_more` if it goes on past one.
    """

    start: int
    word: str
    flank: int
    has_more: bool


def readings(read: str, pairs: Sequence[Pair], q: int, n: int) -> list[Reading]:
    """Those that the adapters allow, from the read's start on. A word need not be a codeword.

    >>> [each.word for each in readings("CAGGGTG", [Pair("TCA", "TGA", False)], 4, 3)]
    ['GGG', 'CCC']
    """
    found = [each for pair in pairs for each in _forward(read, pair, n)]
    if q == 4:
        turned = reverse_complement(read)
        for pair in pairs:
            for each in _forward(turned, pair, n):
                found.append(each._replace(start=len(read) - each.start - n))
    return sorted(found, key=lambda each: each.start)


def overlapping(found: list[Reading], start: int, stop: int, n: int) -> list[Reading]:
    """Those of a read's readings whose word overlaps read[start:stop]."""
    first = bisect_right(found, start - n, key=lambda each: each.start)
    return found[first : bisect_left(found, stop, key=lambda each: each.start)]


def _forward(read: str, pair: Pair, n: int) -> Iterator[Reading]:
    left, right, is_ligated = pair
    starts = [size for size in range(len(left)) if read.startswith(left[len(left) - size :])]
    starts += [at + len(left) for at in places(read, left)]
    for start in starts:
        rest = len(read) - start - n
        if rest >= 0 and read.startswith(right[:rest], start + n):
            word = read[start : start + n]
            if "N" not in word:
                has_more = start > len(left) or rest > len(right)
                yield Reading(start, word, min(start, rest), has_more)
                if is_ligated:
                    yield Reading(start, reverse_complement(word), min(start, rest), has_more)
