"""Bursts that leave a strand's ℓ-mers consistent, and sets of them.

A burst that puts ρ ℓ-mers for τ is consistent exactly when its two boundary ℓ-mers overlap at
gap ρ + 1 (Lemma 3). It then makes the strand jump back by ρ - τ after the first of them. Two
kinds of burst repeat another's effect and are left out: one whose first or last new ℓ-mer is
the old one, since it holds a cheaper burst, and one that could stand one place further left.
"""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.patterns import first_stretch
from verifier.kernels.bench import (
    ADDED,
    ANCHOR,
    EDITS,
    LOSSES,
    PUMPED,
    REMOVED,
    SLIDES,
    WORD,
    Bench,
)


@kernel
def price(spec: Any, kind: int, cost: int, removed: int, added: int) -> int:
    """The errors that bursts need, from the sums of their max(τ, ρ), their τ and their ρ.

    A rival is a word of the same length, and a read halfway to it serves both.
    """
    if kind in (LOSSES, EDITS):
        return cost
    return (cost + abs(removed - added) + 1) // 2 if spec.edit else max(removed, added)


@kernel
def _has_run(spec: Any, b: Bench, delta: int, matches: int) -> bool:
    return matches < 1 or first_stretch(b.rows[WORD], delta, matches, 0, spec.size) >= 0


@kernel
def _list_shape(spec: Any, b: Bench, removed: int, added: int) -> None:
    word, jump, overlap = b.rows[WORD], added - removed, spec.ell - added - 1
    run = 0
    for at in range(max(0, jump), spec.size - removed - 1):
        run = (run + 1) * (word[at] == word[at - jump])
        anchor = at + 1 - spec.ell
        if anchor < 0 or run < overlap:
            continue
        if removed and added and (run > overlap or word[at + 1] == word[at + 1 - jump]):
            continue
        burst = b.bursts[b.job.bursts]
        burst[ANCHOR], burst[REMOVED], burst[ADDED] = anchor, removed, added
        burst[SLIDES] = run > overlap
        b.job.bursts += 1


@kernel
def list_bursts(spec: Any, b: Bench, kind: int, budget: int) -> None:
    """List the bursts of WORD that the budget allows, and start the walk over their sets."""
    job = b.job
    job.bursts = job.floors[0] = job.removed[0] = job.added[0] = job.costs[0] = 0
    for delta in range(1, budget + 1):
        for fewer in range(spec.ell - delta):
            more = fewer + delta
            if price(spec, kind, more, more, fewer) > budget:
                break
            if _has_run(spec, b, delta, spec.ell - fewer - 1):
                _list_shape(spec, b, more, fewer)
            if kind != LOSSES and _has_run(spec, b, delta, spec.ell - more - 1):
                _list_shape(spec, b, fewer, more)


@kernel
def next_set(spec: Any, b: Bench, kind: int, budget: int, extent: int, size: int) -> int:
    """Step to the next set of bursts, job.picks[:size], and give its size, or 0 after the last.

    Only bursts that jump within the result's first `extent` symbols are used.
    """
    job, depth, first = b.job, size, 0
    while depth >= 0:
        for pick in range(first, job.bursts):
            anchor, removed, added = b.bursts[pick, 0], b.bursts[pick, 1], b.bursts[pick, 2]
            if anchor < job.floors[depth] or (
                b.bursts[pick, SLIDES] and anchor > job.floors[depth]
            ):
                continue
            if anchor + spec.ell + job.added[depth] - job.removed[depth] >= extent:
                continue
            job.floors[depth + 1] = anchor + removed + 1
            cost = job.costs[depth + 1] = job.costs[depth] + max(removed, added)
            removed = job.removed[depth + 1] = job.removed[depth] + removed
            added = job.added[depth + 1] = job.added[depth] + added
            if price(spec, kind, cost, removed, added) <= budget:
                job.picks[depth] = pick
                return depth + 1
        depth -= 1
        first = job.picks[max(depth, 0)] + 1
    return 0


@kernel
def apply_set(spec: Any, b: Bench, size: int) -> int:
    """Write to PUMPED the strand after the current set of bursts, and give its length."""
    word, out, length, source = b.rows[WORD], b.rows[PUMPED], 0, 0
    for depth in range(size + 1):
        stop, jump = spec.size, 0
        if depth < size:
            burst = b.bursts[b.job.picks[depth]]
            stop, jump = burst[ANCHOR] + spec.ell, burst[ADDED] - burst[REMOVED]
        for i in range(source, stop):
            out[length] = word[i]
            length += 1
        source = stop - jump
    return length
