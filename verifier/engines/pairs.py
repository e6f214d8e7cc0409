"""The errors needed to confuse each two of many ℓ-mer sequences, a small tile at a time."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist

from verifier.engines.progress import Progress
from verifier.run import Run

_TILE_WORK = 4 * 10**7
"""Steps of rapidfuzz's 64-bit inner loop in a tile, which is some tenths of a second."""
_WIDEST_TILE = 512

Sequences = Sequence[Sequence[int]]


@dataclass
class Distances:
    """`histogram` counts pairs by the errors needed. `closest` is the least (errors, i, j)."""

    total: int
    histogram: Counter[int] = field(default_factory=Counter)
    closest: tuple[int, int, int] | None = None

    @property
    def pairs(self) -> int:
        """The pairs compared."""
        return self.histogram.total()

    @property
    def complete(self) -> bool:
        """Whether every pair was compared."""
        return self.pairs == self.total


def all_pairs(sequences: Sequences, channel: str, run: Run) -> Distances:
    """Compare until the time is up. All sequences begin alike and end alike, with the adapters."""
    found = Distances(math.comb(len(sequences), 2))
    with Progress("pairs", found.total, run) as progress:
        for rows, columns in _tiles(sequences):
            if run.expired:
                break
            errors = _errors(sequences[rows], sequences[columns], channel, run.jobs)
            i, j = np.indices(errors.shape).reshape(2, -1)
            i, j = i + rows.start, j + columns.start
            wanted = i < j
            if (values := errors.ravel()[wanted]).size:
                counts = np.bincount(values)
                found.histogram.update({int(e): int(counts[e]) for e in np.flatnonzero(counts)})
                at = values.argmin()
                best = (int(values[at]), int(i[wanted][at]), int(j[wanted][at]))
                found.closest = min(best, found.closest or best)
                progress.advance(values.size)
    return found


def _tiles(sequences: Sequences) -> Iterator[tuple[slice, slice]]:
    """Squares that cover the upper triangle, sized for the longest sequence."""
    longest, count = max(map(len, sequences)), len(sequences)
    side = math.isqrt(_TILE_WORK // (longest * math.ceil(longest / 64)))
    # A square on the diagonal is half wasted, so there should be many to a row.
    side = max(1, min(side, _WIDEST_TILE, max(64, count // 16)))
    for top in range(0, count, side):
        for left in range(top, count, side):
            yield slice(top, top + side), slice(left, left + side)


def _errors(rows: Sequences, columns: Sequences, channel: str, jobs: int) -> NDArray[np.int32]:
    """rapidfuzz's LCS distance is the longer length less the LCS: the deletions needed."""
    scorer = Levenshtein.distance if channel == "edit" else LCSseq.distance
    distances: NDArray[np.int32] = cdist(
        rows, columns, scorer=scorer, dtype=np.int32, workers=min(jobs, len(rows))
    )
    return (distances + 1) // 2 if channel == "edit" else distances
