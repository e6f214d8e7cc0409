"""Finding close strands by their segments.

Two confusable strands are within 2t edits of ℓ-mers. So of any 2t + 1 runs of ℓ-mers in one, no two
of which share an ℓ-mer, the other holds one whole. Each strand may choose its own, and takes rare
ones. Where the channel only deletes, t + 1 single ℓ-mers do as well.
"""

from typing import Any

import numpy as np

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints
from verifier.kernels.lookup import BASE, goes_on, key_of, look_up
from verifier.kernels.pool import Desk, Keys, Small, Strands, Table

_RARE = 8


@kernel
def _hash_segments(job: Any, strands: Strands, word: int, hashes: Keys) -> int:
    """Hash the segment that starts at each ℓ-mer, and give their number."""
    strand = strands.symbols[strands.starts[word] : strands.starts[word + 1]]
    width, value, oldest = job.span + job.ell - 1, np.uint64(0), np.uint64(1)
    for i in range(len(strand)):
        value = value * BASE + np.uint64(strand[i])
        if i < width:
            oldest *= BASE
        else:
            value -= oldest * np.uint64(strand[i - width])
        hashes[max(0, i + 1 - width)] = value
    return int(max(0, len(strand) + 1 - width))


@kernel
def _counter(counts: Small, key: np.uint64) -> np.uint64:
    return (key >> np.uint64(32)) * np.uint64(len(counts)) >> np.uint64(32)


@entry
def count_segments(strands: Strands, desk: Desk, counts: Small) -> None:
    """Add every segment to its key's counter, which other keys may share."""
    job = desk.jobs[0]
    while goes_on(desk):
        for at in range(_hash_segments(job, strands, desk.todo[job.done], desk.hashes)):
            counts[_counter(counts, key_of(desk.hashes[at], at >> job.coarse))] += 1
        job.done += 1


@kernel
def _keys_at(job: Any, hashes: Keys, at: int) -> tuple[np.uint64, np.uint64]:
    """Wherever errors shift this segment, it has one of these keys. They may be the same."""
    early, late = max(0, at - job.reach) >> job.coarse, at + job.reach >> job.coarse
    return key_of(hashes[at], early), key_of(hashes[at], late)


@kernel
def _pick(job: Any, hits: Ints, size: int, most: int, places: Small) -> int:
    """Take the first segments with at most so many hits each. Gives their hits, or -1."""
    at = total = 0
    for piece in range(job.pieces):
        while at < size and hits[at] > most:
            at += 1
        if at >= size:
            return -1
        places[piece], total, at = at, total + hits[at], at + job.span
    return total


@entry
def choose_segments(
    strands: Strands, desk: Desk, counts: Small, places: Small, keys: Keys, totals: Ints
) -> None:
    """For each strand, the places and the two keys of rare segments, and the hits that they get.

    Its total is -1 if it has not enough segments within the allowance.
    """
    job, hits = desk.jobs[0], desk.spare
    while goes_on(desk):
        row = job.done
        size = _hash_segments(job, strands, desk.todo[row], desk.hashes)
        for at in range(size):
            early, late = _keys_at(job, desk.hashes, at)
            hits[at] = counts[_counter(counts, early)]
            hits[at] += counts[_counter(counts, late)] * (late != early)
        most, total = _RARE // 2, -1
        while total < 0 and most < job.allowance + _RARE:
            most *= 2
            total = _pick(job, hits, size, most, places[row])
        totals[row] = total if total <= job.allowance else -1
        for piece in range(job.pieces if total >= 0 else 0):
            early, late = _keys_at(job, desk.hashes, int(np.int64(places[row, piece])))
            keys[row, piece, 0], keys[row, piece, 1] = early, late
        job.done += 1


@entry
def meet_by_segments(strands: Strands, desk: Desk, table: Table) -> None:
    """Judge each strand against those of whose segments it holds one."""
    job = desk.jobs[0]
    while goes_on(desk):
        word = desk.todo[job.done]
        for at in range(_hash_segments(job, strands, word, desk.hashes)):
            look_up(strands, table, desk, word, key_of(desk.hashes[at], at >> job.coarse), at)
        job.done += 1
