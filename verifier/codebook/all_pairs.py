"""The errors needed to confuse each two of many words, a small tile at a time."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import combinations_with_replacement, takewhile
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist

from codec import isi
from codec.parameters import Setting
from verifier.engines.progress import Progress, heartbeat
from verifier.run import Run
from verifier.witnesses.confusion import numbered

_BAND_LMERS = 40_000  # which makes a tile some tenths of a second
_BAND_WORDS = 512

Sequences = Sequence[Sequence[int]]


class Pair(NamedTuple):
    """Two words by index. Edit distances 2e − 1 and 2e both need e errors."""

    errors: int
    distance: int
    first: int
    second: int


@dataclass
class Distances:
    """`histogram` counts pairs by the errors that confuse them. `closest` is the least pair."""

    total: int
    histogram: Counter[int] = field(default_factory=Counter)
    closest: Pair | None = None

    @property
    def pairs(self) -> int:
        """The pairs compared."""
        return self.histogram.total()

    @property
    def complete(self) -> bool:
        """Whether every pair was compared."""
        return self.pairs == self.total


def sent(word: str, setting: Setting) -> list[str]:
    """The ℓ-mers of a word with its adapters."""
    return isi(setting.left + word + setting.right, setting.ell)


def all_pairs(words: Sequence[str], setting: Setting, run: Run) -> Distances:
    """Compare the words, between their adapters, until the time is up."""
    found, channel = Distances(math.comb(len(words), 2)), setting.channel
    with heartbeat("cutting the words into ℓ-mers", run):
        in_time = takewhile(lambda _: not run.expired, words)
        sequences = numbered(sent(word, setting) for word in in_time)
    with Progress("pairs", found.total, run) as progress:
        for rows, columns in combinations_with_replacement(_bands(sequences), 2):
            if run.expired:
                break
            tile = _distances(sequences[rows], sequences[columns], channel, run.jobs)
            progress.advance(_book(found, tile, rows.start, columns.start, channel))
    return found


def _book(found: Distances, tile: NDArray[np.int32], top: int, left: int, channel: str) -> int:
    """Add the tile's pairs above the diagonal, and return their number."""
    i, j = np.triu_indices(tile.shape[0], top - left + 1, tile.shape[1])
    if not i.size:
        return 0
    distances = tile[i, j]
    errors = (distances + 1) // 2 if channel == "edit" else distances
    counts = np.bincount(errors)
    found.histogram.update({int(e): int(counts[e]) for e in np.flatnonzero(counts)})
    at = distances.argmin()
    best = Pair(int(errors[at]), int(distances[at]), top + int(i[at]), left + int(j[at]))
    found.closest = min(best, found.closest or best)
    return i.size


def _bands(sequences: Sequences) -> Iterator[slice]:
    """Runs of sequences. A tile is one against another, and costs the product of their sizes."""
    # A tile on the diagonal is half wasted, so there should be many to a row.
    most = min(_BAND_WORDS, max(64, len(sequences) // 16))
    start = size = 0
    for at, sequence in enumerate(sequences):
        if at > start and (at - start == most or size + len(sequence) > _BAND_LMERS):
            yield slice(start, at)
            start, size = at, 0
        size += len(sequence)
    yield slice(start, len(sequences))


def _distances(rows: Sequences, columns: Sequences, channel: str, jobs: int) -> NDArray[np.int32]:
    """rapidfuzz's LCS distance is the longer length less the LCS: the deletions needed."""
    scorer = Levenshtein.distance if channel == "edit" else LCSseq.distance
    distances: NDArray[np.int32] = cdist(
        rows, columns, scorer=scorer, dtype=np.int32, workers=min(jobs, len(rows))
    )
    return distances
