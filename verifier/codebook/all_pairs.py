"""The errors needed to confuse each two of many words, a small tile at a time."""

import math
import sys
from array import array
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist

from codec import isi
from codec.spec.alphabet import to_digits
from codec.spec.channel import Setting
from codec.strands import reverse_complement
from verifier.engines.progress import Progress
from verifier.run import Run

_BAND_LMERS = 40_000  # which makes a tile some tenths of a second
_BAND_WORDS = 512
_LMERS_FOR_THREADS = 1000  # fewer are compared before a thread has started

Sequences = Sequence[Sequence[int]]
Band = list[list[Sequences]]
"""The ℓ-mers of some entries: by column, then as written and perhaps reversed."""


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

    def within(self, t: int) -> int:
        """The pairs that t errors confuse."""
        return sum(pairs for errors, pairs in self.histogram.items() if errors <= t)

    def conflict(self, t: int) -> tuple[int, int] | None:
        """The closest pair so far, if t errors confuse it."""
        best = self.closest
        return (best.first, best.second) if best and best.errors <= t else None

    def include(self, part: "Distances", entries: Sequence[int]) -> None:
        """Add the pairs of a part, whose word i is `entries[i]` here."""
        self.histogram.update(part.histogram)
        if best := part.closest:
            best = best._replace(first=entries[best.first], second=entries[best.second])
            self.closest = min(best, self.closest or best)


def sent(word: str, setting: Setting) -> list[str]:
    """The ℓ-mers of a word with its adapters."""
    return isi(setting.left + word + setting.right, setting.ell)


def all_pairs(
    words: Sequence[str],
    setting: Setting,
    run: Run,
    *partners: Sequence[str],
    both_strands: bool = False,
    until: int = -1,
) -> Distances:
    """Compare the words until the time is up, or `until` errors are seen to confuse two of them.

    With `partners`, a further word for each, two entries are as far apart as in their best column.
    An empty partner tells an entry from no other.
    """
    found = Distances(math.comb(len(words), 2))
    with Progress("pairs", found.total, run) as progress:
        for top, left, tile in tiles(words, setting, run, *partners, both_strands=both_strands):
            progress.advance(_book(found, tile, top, left, setting.channel))
            if found.conflict(until):
                break
    return found


def tiles(
    words: Sequence[str], setting: Setting, run: Run, *partners: Sequence[str], both_strands: bool
) -> Iterator[tuple[int, int, NDArray[np.int32]]]:
    """The distances on and above the diagonal, each tile after its first row and column.

    A band of words is cut into ℓ-mers when its turn comes, so memory grows only with the work done.
    """
    number, bands = _numbering(setting), []
    turns: list[Callable[[str], str]] = [str, reverse_complement] if both_strands else [str]
    for band in _bands(max(words, *partners, key=_symbols) if partners else words, setting):
        own: Band = [
            [[number(turn(w)) if w or not at else () for w in column[band]] for turn in turns]
            for at, column in enumerate((words, *partners))
        ]
        bands.append((band.start, own))
        for top, rows in bands:
            if run.expired:
                return
            yield top, band.start, _tile(rows, own, setting.channel, run.jobs)


def errors_at(distance: Any, channel: str) -> Any:
    """The errors that confuse words so far apart. It takes an integer or an array."""
    return (distance + 1) // 2 if channel == "edit" else distance


def _symbols(words: Sequence[str]) -> int:
    return sum(map(len, words))


def _tile(top: Band, side: Band, channel: str, jobs: int) -> NDArray[np.int32]:
    """Either word may be the reversed one: the adapters are not, so the two distances differ."""
    found = []
    for (rows, *turned_rows), (columns, *turned_columns) in zip(top, side, strict=True):
        ways = [(rows, columns), *((rows, each) for each in turned_columns)]
        ways += [(each, columns) for each in turned_rows]
        found.append(reduce(np.minimum, (_distances(*way, channel, jobs) for way in ways)))
    for tile, (rows, *_), (columns, *_) in zip(found[1:], top[1:], side[1:], strict=True):
        tile[[not row for row in rows]] = tile[:, [not column for column in columns]] = 0
    return reduce(np.maximum, found)


def _numbering(setting: Setting) -> Callable[[str], Sequence[int]]:
    """Each ℓ-mer of a word as its own integer: its value, where that is small enough."""
    q, ell, ids = setting.q, setting.ell, dict[str, int]()
    if q**ell > sys.hash_info.modulus:  # rapidfuzz compares hashes, which wrap around there
        return lambda word: array("I", [ids.setdefault(x, len(ids)) for x in sent(word, setting)])
    kind, powers = "I" if q**ell <= 2**32 else "Q", q ** np.arange(ell)

    def values(word: str) -> Sequence[int]:
        digits = np.frombuffer(to_digits(setting.left + word + setting.right, q), np.uint8)
        return array(kind, np.convolve(digits, powers, "valid").astype(kind).tobytes())

    return values


def _book(found: Distances, tile: NDArray[np.int32], top: int, left: int, channel: str) -> int:
    """Add the tile's pairs above the diagonal, and return their number."""
    i, j = np.triu_indices(tile.shape[0], top - left + 1, tile.shape[1])
    if not i.size:
        return 0
    distances = tile[i, j]
    errors = errors_at(distances, channel)
    counts = np.bincount(errors)
    found.histogram.update({int(e): int(counts[e]) for e in np.flatnonzero(counts)})
    at = distances.argmin()
    best = Pair(int(errors[at]), int(distances[at]), top + int(i[at]), left + int(j[at]))
    found.closest = min(best, found.closest or best)
    return i.size


def _bands(words: Sequence[str], setting: Setting) -> Iterator[slice]:
    """Runs of words. A tile is one against another, and costs the product of their sizes."""
    # A tile on the diagonal is half wasted, so there should be many to a row.
    most = min(_BAND_WORDS, max(64, len(words) // 16))
    start = size = 0
    for at, word in enumerate(words):
        lmers = len(word) + setting.ell + 1
        if at > start and (at - start == most or size + lmers > _BAND_LMERS):
            yield slice(start, at)
            start, size = at, 0
        size += lmers
    yield slice(start, len(words))


def _distances(rows: Sequences, columns: Sequences, channel: str, jobs: int) -> NDArray[np.int32]:
    """rapidfuzz's LCS distance is the longer length less the LCS: the deletions needed."""
    scorer = Levenshtein.distance if channel == "edit" else LCSseq.distance
    workers = min(jobs, len(rows)) if sum(map(len, rows)) > _LMERS_FOR_THREADS else 1
    distances: NDArray[np.int32] = cdist(
        rows, columns, scorer=scorer, dtype=np.int32, workers=workers
    )
    return distances
