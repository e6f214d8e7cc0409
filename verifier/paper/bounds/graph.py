"""The graph of confusable words of one length, as its connected components."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel, Levenshtein
from rapidfuzz.process import cdist

from codec import isi
from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier.run import Run
from verifier.witnesses.confusion import numbered

LARGEST_COMPONENT = 4096
_BAND = 256


class Graph(NamedTuple):
    """Bit j of `near[i]` is set if words i and j are confusable, or the same."""

    words: Sequence[str]
    near: Sequence[int]

    @property
    def pairs(self) -> int:
        """The confusable pairs."""
        return sum(row.bit_count() - 1 for row in self.near) // 2

    def matrix(self) -> NDArray[np.bool_]:
        """The same bits, a row for each word."""
        size = len(self.near)
        rows = b"".join(row.to_bytes((size + 7) // 8, "little") for row in self.near)
        packed = np.frombuffer(rows, np.uint8).reshape(size, -1)
        return np.unpackbits(packed, axis=1, count=size, bitorder="little").view(np.bool_)

    def among(self, chosen: Sequence[int]) -> "Graph":
        """The graph on these words, in this order."""
        rows = self.matrix()[np.ix_(chosen, chosen)]
        return Graph([self.words[i] for i in chosen], list(map(_bits, rows)))


def members(bits: int) -> Iterator[int]:
    """The places of the set bits.

    >>> list(members(0b10110))
    [1, 2, 4]
    """
    while bits:
        lowest = bits & -bits
        yield lowest.bit_length() - 1
        bits ^= lowest


def confusions(setting: Setting, t: int, n: int, run: Run) -> list[Graph] | None:
    """Each component, with its words in order. None if one is too large, or the time is up."""
    words = list(map("".join, product(symbols(setting.q), repeat=n)))
    sent = numbered(isi(setting.left + word + setting.right, setting.ell)[1:-1] for word in words)
    scorer = Levenshtein.distance if setting.channel is Channel.EDIT else Indel.distance
    neighbours: list[NDArray[np.int32]] = []
    parts = []
    for top in range(0, len(words), _BAND):  # only a band of the matrix is held at a time
        if run.expired:
            return None
        band = cdist(
            sent[top : top + _BAND], sent, scorer=scorer, score_cutoff=2 * t, dtype=np.uint8
        )
        neighbours += (np.flatnonzero(row).astype(np.int32) for row in band <= 2 * t)
        if max(map(len, neighbours[top:])) > LARGEST_COMPONENT:
            return None
    for part in _connected(neighbours):
        if len(part) > LARGEST_COMPONENT:
            return None
        rows = np.zeros((len(part), len(part)), np.bool_)
        for row, word in zip(rows, part, strict=True):
            row[np.searchsorted(part, neighbours[word])] = True
        parts.append(Graph([words[i] for i in part], list(map(_bits, rows))))
    return parts


def reduced(graph: Graph) -> list[Graph]:
    """The components that remain without each word that a neighbour could replace in any code.

    A neighbour can if it has no further conflicts, so the largest codes keep their size.
    """
    near, left, before = graph.near, (1 << len(graph.near)) - 1, 0
    if len(near) == 1:
        return [graph]
    while left != before:
        before = left
        for word in members(before):
            beyond = left & ~near[word]
            if any(not near[other] & beyond for other in members(near[word] & left ^ 1 << word)):
                left ^= 1 << word
    rest = graph.among(list(members(left)))
    parts = _connected([np.flatnonzero(row).astype(np.int32) for row in rest.matrix()])
    return [rest.among(part.tolist()) for part in parts]


def _connected(neighbours: Sequence[NDArray[np.int32]]) -> Iterable[NDArray[np.int32]]:
    seen = np.zeros(len(neighbours), np.bool_)
    for start in range(len(neighbours)):
        if not seen[start]:
            seen[start], part = True, [start]
            for word in part:
                fresh = neighbours[word][~seen[neighbours[word]]]
                seen[fresh] = True
                part += fresh.tolist()
            yield np.array(sorted(part), np.int32)


def _bits(row: NDArray[np.bool_]) -> int:
    return int.from_bytes(np.packbits(row, bitorder="little").tobytes(), "little")
