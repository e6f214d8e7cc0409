"""Looking a key up, and judging each strand that has it. A hash can only add to those."""

from typing import Any

import numpy as np

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints
from verifier.kernels.pool import Desk, Strands, Table

BASE = np.uint64(0x9E3779B97F4A7C15)
_MIXER = np.uint64(0xD6E8FEB86659FD93)
ANYWHERE = -1


@kernel
def key_of(value: np.uint64, zone: int) -> np.uint64:
    """A hash with a rough place, mixed so that the first bits are as good as any."""
    value = (value + np.uint64(zone) * _MIXER) * BASE
    return (value ^ value >> np.uint64(32)) * _MIXER


@kernel
def confusable(job: Any, front: Ints, strands: Strands, first: int, second: int) -> bool:
    """Whether one read is within t errors of both, by furthest-reaching diagonals of their ℓ-mers.

    With deletions the longer strand spends its whole budget, and the shorter that much less.
    """
    symbols, starts = strands
    a, b = symbols[starts[first] : starts[first + 1]], symbols[starts[second] : starts[second + 1]]
    lag, longer = job.ell - 1, len(b) - len(a)
    limit = 2 * job.t - (0 if job.edit else abs(longer))
    centre = limit + 1
    for i in range(2 * limit + 3):
        front[i] = -len(a) - len(b) - 2 * limit
    for cost in range(limit + 1):
        lowest = max(-cost, longer - limit + cost)
        below = front[max(0, centre + min(lowest, centre) - 1)]
        for d in range(lowest, min(cost, longer + limit - cost) + 1):
            here = front[centre + d]
            i = max(here + job.edit, below, front[centre + d + 1] + 1) if cost else 0
            end, below = min(len(a), len(b) - d), here
            i = j = min(i, end - lag)
            if i < max(0, -d):
                continue
            while j < end and a[j] == b[j + d]:
                j += 1
            front[centre + d] = max(i, j - lag)
            if d == longer and front[centre + d] == end - lag:
                return True
    return False


@kernel
def look_up(strands: Strands, table: Table, desk: Desk, word: int, key: np.uint64, at: int) -> None:
    """Judge a word against those with the key that it has `at` a place, or `ANYWHERE`."""
    job, top = desk.jobs[0], key >> np.uint64(table.drop)
    if not table.marks[top] >> (key >> np.uint64(table.drop - 3) & np.uint64(7)) & np.uint64(1):
        return
    for entry in range(table.firsts[top], table.firsts[top + np.uint64(1)]):
        other, shift = np.int64(table.owners[entry]), at - table.places[entry]
        if table.keys[entry] != key or (at != ANYWHERE and abs(shift) > job.reach):
            continue
        # Two strands that are both being settled find each other twice.
        if other >= word and desk.settling[word] and desk.settling[other]:
            continue
        # A word does not conflict with its own reverse complement, nor do two reversed words.
        if job.forward and (min(word, other) >= job.forward or abs(word - other) == job.forward):
            continue
        if desk.met[other] != word + 1:
            desk.met[other] = word + 1
            if confusable(job, desk.spare, strands, word, int(other)):
                if not job.pairs:
                    job.first, job.second = min(word, other), max(word, other)
                job.pairs += 1
                if not job.counting:
                    return


@kernel
def goes_on(desk: Desk) -> bool:
    """Whether there is a further strand to take."""
    job = desk.jobs[0]
    return bool(job.done < len(desk.todo) and not desk.stop[0] and (job.counting or not job.pairs))
