"""Every way in which a read could be free of errors.

Such a read holds a word, in either direction, between its adapters. The read's end may cut an
adapter short or off, and other sequence may lie beyond a whole one. The search for adapters weighs
what is likely, and can pass over such a reading. So no message is given that one contradicts.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from codec.sequencing.adapters import Pair
from codec.sequencing.flanks import places
from codec.strands import reverse_complement


class Reading(NamedTuple):
    """The `word` is turned as it was written. With its adapters whole it would be read[start:stop].

    So `start` is below 0, or `stop` past the read's end, where an adapter is cut short.
    """

    start: int
    stop: int
    word: str


def readings(read: str, pairs: Sequence[Pair], q: int, n: int) -> list[Reading]:
    """Those that the adapters allow, from the read's start on. A word need not be a codeword.

    >>> [each.word for each in readings("CAGGGTG", [Pair("TCA", "TGA", False)], 4, 3)]
    ['CCC', 'GGG']
    """
    found = [each for pair in pairs for each in _forward(read, pair, n)]
    if q == 4:
        turned = reverse_complement(read)
        for pair in pairs:
            for each in _forward(turned, pair, n):
                found.append(Reading(len(read) - each.stop, len(read) - each.start, each.word))
    return sorted(found)


def overlapping(found: list[Reading]) -> dict[str, list[str]]:
    """For each word of a read's readings, the words of all that overlap it, its own among them.

    >>> overlapping([Reading(0, 9, "AA"), Reading(1, 10, "CC"), Reading(10, 19, "GG")])
    {'AA': ['AA', 'CC'], 'CC': ['AA', 'CC'], 'GG': ['GG']}
    """
    groups: list[list[str]] = []
    end = 0
    for each in found:
        if not groups or each.start >= end:
            groups.append([])
        groups[-1].append(each.word)
        end = max(end, each.stop)
    return {word: group for group in groups for word in group}


def without_other_sequence(found: list[Reading], size: int) -> list[Reading]:
    """Those readings of a read of this size that leave none of it unexplained."""
    return [each for each in found if each.start <= 0 and each.stop >= size]


def _forward(read: str, pair: Pair, n: int) -> Iterator[Reading]:
    left, right, is_ligated = pair
    starts = [size for size in range(len(left)) if read.startswith(left[len(left) - size :])]
    starts += [at + len(left) for at in places(read, left)]
    for start in starts:
        rest = len(read) - start - n
        if rest >= 0 and read.startswith(right[:rest], start + n):
            word = read[start : start + n]
            if "N" not in word:
                span = start - len(left), start + n + len(right)
                yield Reading(*span, word)
                if is_ligated:
                    yield Reading(*span, reverse_complement(word))
