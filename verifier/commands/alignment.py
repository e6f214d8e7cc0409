"""Where a strand holds its adapters, if they have errors themselves.

Each adapter is aligned to the whole strand at once, which scores every place as the word's border.
rapidfuzz gives only the best alignment, and the next best are needed too.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verifier.commands.flanks import Flanks

_MATCH = 2
_ERROR = 4
_JUNK = 3
"""The cost of other sequence in place of an adapter's outer part. To be trimmed costs nothing."""
_LENGTH = 1
"""For each symbol too few or too many in the word, and once more if there is any.

It is below `_ERROR`, since a word is more likely to hold an error than its border is.
"""
_NEAR = _MATCH + _ERROR
_MOST_CUTS = 3

Scores = NDArray[np.int32]


class Cut(NamedTuple):
    """`score` is that of both adapters. `rank` also counts the word's length."""

    rank: int
    score: int
    word: str


def best_cuts(strand: str, flanks: Flanks) -> list[Cut]:
    """The few likeliest words in a strand as it stands, best first. None, if it has no adapters.

    >>> best_cuts("GGCATAGC" + "AAAAA" + "CTGACC", Flanks("CATTGC", "CTGACC", 4, 5, 1))[0]
    Cut(rank=18, score=18, word='AAAAA')
    """
    size, n = len(strand), flanks.n
    lengths = range(max(0, n - flanks.t), min(size, n + flanks.t) + 1)
    if not lengths:
        return []
    starts = _borders(flanks.left, strand)
    stops = _borders(flanks.right[::-1], strand[::-1])[::-1]
    costs = {length: _LENGTH * (abs(length - n) + (length != n)) for length in lengths}
    reach = stops[lengths[0] :] - costs[lengths[0]]
    for length in lengths[1:]:
        part = reach[: size + 1 - length]
        np.maximum(part, stops[length:] - costs[length], out=part)
    found = []
    for start in np.argsort(-(starts[: len(reach)] + reach), kind="stable")[:_MOST_CUTS].tolist():
        scores = (starts[start] + stops[start + lengths[0] : start + lengths[-1] + 1]).tolist()
        found += [
            (score - costs[length], score, start, start + length)
            for length, score in zip(lengths, scores, strict=False)
            if 2 * score >= _MATCH * 2 * flanks.ell  # half of what ℓ right symbols a side give
        ]
    found.sort(key=lambda cut: -cut[0])
    return [
        Cut(rank, score, strand[start:stop])
        for rank, score, start, stop in found[:_MOST_CUTS]
        if rank >= found[0][0] - _NEAR
    ]


def _borders(adapter: str, strand: str) -> Scores:
    """For each place in the strand, the best score of an end of the adapter that stops there.

    This is Smith and Waterman's table, a row at a time. A row is kept with a ramp added, so that
    extra symbols in the strand are a running maximum.
    """
    symbols = np.frombuffer(strand.encode(), np.uint8)
    ramp = np.arange(len(strand) + 1, dtype=np.int32) * _ERROR
    gains = {s: (symbols == ord(s)) * np.int32(_MATCH + _ERROR) for s in set(adapter)}
    afresh, row = ramp[1:] - _JUNK, ramp.copy()
    for symbol in adapter:
        step = np.maximum(row[:-1] + gains[symbol], row[1:] - _ERROR)
        np.maximum(step, afresh, out=row[1:])
        np.maximum.accumulate(row, out=row)
    return row - ramp
