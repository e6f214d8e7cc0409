"""Where a read holds its words, by adapters that may be trimmed or have errors themselves.

Each adapter is aligned to the whole read at once, which scores every place as a word's border.
rapidfuzz gives only the best alignment, and the next best are needed too.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from codec.sequencing.adapters import Adapters, AnyCode, Pair
from codec.sequencing.kernels.borders import CUT, CUTS_A_PLACE, MATCH, find_cuts
from codec.strands import reverse_complement

_NEARLY = 0.6
"""The share of the best cut's score that makes another worth a try."""


class Cut(NamedTuple):
    """The word is read[start:stop], or its `reverse` complement. An N in it has become A.

    `score` is that of both adapters, and `rank` also counts the word's length.
    """

    rank: int
    score: int
    start: int
    stop: int
    reverse: bool
    trimmed: bool

    def word(self, read: str) -> str:
        """Its symbols, in the direction in which they were written."""
        word = read[self.start : self.stop].replace("N", "A")
        return reverse_complement(word) if self.reverse else word


class Aligner:
    """It finds words of n symbols, give or take `slack`.

    Adapters must score half of what ℓ right symbols on each side give, and half of that again in a
    trimmed read. Beside a read's best word, another needs `sure`, or to be trimmed.

    >>> from types import SimpleNamespace as Code
    >>> aligner = Aligner(Code(n=20, ell=4), Adapters("CATTGC", "CTGACC", 4), 1)
    >>> [[best, *_]] = aligner.strands("GGCATAGC" + "A" * 20 + "CTGACC")
    >>> best.start, best.stop, best.reverse
    (8, 28, False)
    """

    def __init__(self, code: AnyCode, adapters: Adapters, slack: int) -> None:
        self._n, self._slack, self._reach = code.n, slack, min(code.n, slack + code.ell)
        self._least, self.sure = MATCH * code.ell, 3 * code.ell
        self._longest_trimmed = code.n + len(adapters.left) + len(adapters.right)
        self._pairs = [seen for pair in adapters.pairs for seen in _as_seen(pair, adapters.q)]
        self._symbols = [
            [np.frombuffer(flank.encode(), np.uint8) for flank in (pair.left, pair.right)]
            for pair, _ in self._pairs
        ]

    def strands(self, read: str, *, any_score: bool = False) -> list[list[Cut]]:
        """For each strand, from the read's start on, its likeliest cuts in order."""
        strands: list[list[Cut]] = []
        for cut in sorted(self._cuts(read, any_score), key=lambda cut: -cut.rank):
            for cuts in strands:
                if cut.start < cuts[0].stop and cuts[0].start < cut.stop:
                    is_new = all(cut[2:5] != other[2:5] for other in cuts)
                    if is_new and cut.score >= _NEARLY * cuts[0].score:
                        cuts.append(cut)
                    break
            else:
                if not strands or cut.trimmed or cut.score >= self.sure:
                    strands.append([cut])
        return sorted(strands, key=lambda cuts: cuts[0].start)

    def at_the_ends(self, read: str) -> list[Cut]:
        """Words of exactly n symbols with little or nothing of an adapter on one side."""
        size, n, found = len(read), self._n, set()
        for pair, directions in self._pairs if size <= self._longest_trimmed else ():
            for kept in range(size - n + 1):
                starts = [kept] * pair.left.endswith(read[:kept])
                starts += [size - kept - n] * pair.right.startswith(read[size - kept :])
                found |= {Cut(0, 0, at, at + n, way, True) for at in starts for way in directions}
        return sorted(found)

    def _cuts(self, read: str, any_score: bool) -> Iterator[Cut]:
        if len(read) < self._n - self._slack:
            return
        least = -self._longest_trimmed if any_score else self._least
        sizes = self._n, self._slack, least, self._least // 2
        symbols, rows = (
            np.frombuffer(read.encode(), np.uint8),
            np.empty((3, len(read) + 1), np.int64),
        )
        cuts = np.empty((CUTS_A_PLACE * (len(read) // self._reach + 1) + 1, CUT), np.int64)
        for (_, directions), (left, right) in zip(self._pairs, self._symbols, strict=True):
            found = find_cuts(left, right, symbols, sizes, self._reach, rows, cuts)
            for rank, score, start, stop, trimmed in cuts[:found].tolist():
                for reverse in directions:
                    yield Cut(rank, score, start, stop, reverse, bool(trimmed))


def _as_seen(pair: Pair, q: int) -> list[tuple[Pair, tuple[bool, ...]]]:
    """The flanks that a read may show, each with the directions of the word between them."""
    left, right = reverse_complement(pair.right), reverse_complement(pair.left)
    if pair.ligated:
        longer = Pair(max(pair.left, left, key=len), max(pair.right, right, key=len), True)
        return [(longer, (False, True))]
    if q != 4:
        return [(pair, (False,))]
    return [(pair, (False,)), (Pair(left, right, False), (True,))]
