"""For each of many words, the nearest of many others: by shared k-mers, then by edit distance."""

import math
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

from codec.kernels.layout import Ints
from codec.sequencing.kernels.kmers import SCANNED, fill_index, find_similar
from codec.strands import reverse_complement

_AT_ONCE = 5000
_FEWEST_KMERS = 2**16


class Nearest(NamedTuple):
    """A row for each word, the nearest first. Past the last, `other` is -1.

    A word is `turned` if it is its reverse complement that is near the other.
    """

    other: NDArray[np.int32]
    distance: NDArray[np.int32]
    turned: NDArray[np.bool_]


class Similar:
    """k is the least at which two words rarely share a k-mer by chance."""

    def __init__(self, words: Sequence[str], q: int, both_ways: bool, jobs: int) -> None:
        self._words, self._both_ways, self._jobs = np.array(words, object), both_ways, jobs
        symbols, bounds = _joined(words)
        k = math.ceil(math.log(max(len(symbols), _FEWEST_KMERS), q))
        k = max(1, min(k, len(symbols) // len(words) // 3))
        slots = np.zeros(2 ** len(symbols).bit_length() + 2, np.uint32)
        self._index = k, slots, np.empty(len(symbols), np.uint32)
        fill_index(*self._index, symbols, bounds, np.empty(np.diff(bounds).max(), np.int64))

    def nearest(self, words: Sequence[str], most: int, within: int, rare: int) -> Nearest:
        """Up to `most` within an edit distance. A rare k-mer counts as `rare` common ones."""

        def part(first: int) -> Nearest:
            return self._nearest(words[first : first + _AT_ONCE], first, most, within, rare)

        pool = ThreadPoolExecutor(self._jobs)
        try:
            parts = list(pool.map(part, range(0, len(words), _AT_ONCE)))
        finally:
            pool.shutdown(cancel_futures=True)
        return Nearest(*map(np.concatenate, zip(*parts, strict=True)))

    def _nearest(
        self, words: Sequence[str], first: int, most: int, within: int, rare: int
    ) -> Nearest:
        ways = [words, list(map(reverse_complement, words))] if self._both_ways else [words]
        shared = [self._sharing(way, first, most, rare) for way in ways]
        found, weights = map(np.hstack, zip(*shared, strict=True))
        best = np.argsort(-weights, axis=1, kind="stable")[:, :most]
        other, turned = np.take_along_axis(found, best, 1), best // most
        distance, (rows, places) = np.full(other.shape, within + 1), np.nonzero(other >= 0)
        if len(rows):
            pairs = (
                np.array(ways, object)[turned[rows, places], rows],
                self._words[other[other >= 0]],
            )
            measured = cpdist(*pairs, scorer=Levenshtein.distance, score_cutoff=within)
            distance[rows, places] = measured
        other[distance > within] = -1
        order = np.argsort(distance, axis=1, kind="stable")
        other, distance, turned = (
            np.take_along_axis(a, order, 1) for a in (other, distance, turned)
        )
        return Nearest(other.astype(np.int32), distance.astype(np.int32), turned.astype(bool))

    def _sharing(self, words: Sequence[str], first: int, most: int, rare: int) -> tuple[Ints, Ints]:
        symbols, bounds = _joined(words)
        keys = np.empty(np.diff(bounds).max(), np.int64)
        rooms = keys, np.empty(SCANNED * len(keys), np.int64), np.zeros(len(self._words), np.int32)
        found, weights = np.full((len(words), most), -1), np.zeros((len(words), most), np.int64)
        find_similar(*self._index, symbols, bounds, first, rare, rooms, found, weights)
        return found, weights


def _joined(words: Sequence[str]) -> tuple[NDArray[np.uint8], Ints]:
    return np.frombuffer("".join(words).encode(), np.uint8), np.cumsum([0, *map(len, words)])
