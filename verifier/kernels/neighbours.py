"""Finding close strands by their pumps.

While 2t < ℓ, or t < ℓ for deletions, a burst's two boundary ℓ-mers fix all that lies between them.
So every strand that is confusable with one can be spelled from that one's bursts, and looked up.
"""

from typing import Any

import numpy as np

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records
from verifier.kernels.bench import EDITS, PUMPED, RIVALS, WORD, Bench
from verifier.kernels.bursts import apply_set, list_bursts, next_set
from verifier.kernels.lookup import ANYWHERE, BASE, goes_on, key_of, look_up
from verifier.kernels.pool import Desk, Keys, Strands, Table

Room = tuple[Records, Ints, Ints, Ints]
"""A bench's job, and then its workspace."""

_STEPS = 40  # that take about as long as one hit of a segment


@kernel
def _key(symbols: Any) -> np.uint64:
    value = np.uint64(0)
    for i in range(len(symbols)):
        value = value * BASE + np.uint64(symbols[i])
    return key_of(value, 0)


@kernel
def _search(job: Any) -> tuple[int, int]:
    """The kind of bursts and their budget. Only among equal lengths must jumps cancel."""
    return (EDITS, 2 * job.t) if job.edit and job.spread else (RIVALS, job.t)


@kernel
def _take(job: Any, b: Bench, strands: Strands, word: int) -> None:
    strand = strands.symbols[strands.starts[word] : strands.starts[word + 1]]
    job.size = len(strand)
    for i in range(len(strand)):
        b.rows[WORD, i] = strand[i]
    kind, budget = _search(job)
    list_bursts(job, b, kind, budget)


@kernel
def _next(job: Any, b: Bench, size: int) -> int:
    kind, budget = _search(job)
    return next_set(job, b, kind, budget, job.size + budget + 1, size)


@kernel
def _fits(job: Any, b: Bench, size: int) -> bool:
    """Whether the current set leaves a length that another word may have."""
    return bool(abs(b.job.added[size] - b.job.removed[size]) <= job.spread)


@entry
def key_strands(strands: Strands, desk: Desk, keys: Keys) -> None:
    """The key of each whole strand."""
    job = desk.jobs[0]
    while goes_on(desk):
        word = desk.todo[job.done]
        keys[job.done] = _key(strands.symbols[strands.starts[word] : strands.starts[word + 1]])
        job.done += 1


@entry
def weigh_pumps(strands: Strands, desk: Desk, room: Room, totals: Ints) -> None:
    """For each strand the work of listing its neighbours, in hits, or -1 above the allowance."""
    job, b = desk.jobs[0], Bench(room[0][0], room[1], room[2], room[3], desk.stop)
    while goes_on(desk):
        _take(job, b, strands, desk.todo[job.done])
        steps, size = 0, _next(job, b, 0)
        while size and steps <= job.allowance * _STEPS:
            steps += _STEPS // 4 + b.job.bursts + 3 * job.size * _fits(job, b, size)
            size = _next(job, b, size)
        totals[job.done] = -1 if size else steps // _STEPS
        job.done += 1


@entry
def meet_by_pumps(strands: Strands, desk: Desk, room: Room, table: Table) -> None:
    """Judge each strand against those that a set of its bursts spells, the empty set too."""
    job, b = desk.jobs[0], Bench(room[0][0], room[1], room[2], room[3], desk.stop)
    while goes_on(desk):
        word, size = desk.todo[job.done], 0
        _take(job, b, strands, word)
        while True:
            if _fits(job, b, size):
                key = _key(b.rows[PUMPED][: apply_set(job, b, size)])
                look_up(strands, table, desk, word, key, ANYWHERE)
            size = _next(job, b, size)
            if not size:
                break
        job.done += 1
