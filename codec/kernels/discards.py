"""Which ℓ-mers of a read to discard as foreign, before it is completed.

A burst of edits either leaves an inconsistent junction or is a pump, which the digest undoes. So
it is enough to bridge each inconsistent junction: bridge b keeps the ℓ-mers pad.opens[b] and
pad.closes[b] and discards those between. The bridges' costs add up to at most t, so the number
of choices does not depend on n. The printed decoder tries every subset instead.
"""

from codec.kernels.counting import first_subset, next_subset
from codec.kernels.jit import kernel
from codec.kernels.layout import KEPT, SPARE, Ints, Machine
from codec.kernels.lmers import follow, move, smallest_gap


@kernel
def find_junctions(m: Machine, read: Ints, count: int) -> bool:
    """List the inconsistent junctions, then `count`. False if t edits cannot make so many."""
    found, i = 0, follow(m.spec, read, 1, count, m.rows[SPARE])
    while i < count:
        if found == 2 * m.spec.t:
            return False
        m.pad.junctions[found] = i - 1
        found, i = found + 1, follow(m.spec, read, i + 1, count, m.rows[SPARE])
    m.pad.junctions[found] = count
    return True


@kernel
def _junction_from(m: Machine, position: int) -> int:
    i = 0
    while m.pad.junctions[i] < position:
        i += 1
    return int(m.pad.junctions[i])


@kernel
def _next_bridge(m: Machine, read: Ints, count: int, b: int) -> bool:
    """Move bridge b to its next affordable place over the first junction after bridge b - 1."""
    pad, floor = m.pad, m.pad.closes[b - 1]
    junction, budget = _junction_from(m, floor), m.spec.t - pad.spent[b - 1]
    widest = min(budget, m.spec.reach)
    while pad.opens[b] >= max(floor, junction - widest):
        pad.closes[b] += 1
        discarded = pad.closes[b] - pad.opens[b] - 1
        if discarded > widest or pad.closes[b] >= count:
            pad.opens[b], pad.closes[b] = pad.opens[b] - 1, junction
            continue
        cost = max(discarded, smallest_gap(m.spec, read, pad.opens[b], pad.closes[b]) - 1)
        if cost <= budget:
            pad.spent[b] = pad.spent[b - 1] + cost
            return True
    return False


@kernel
def next_bridges(m: Machine, read: Ints, count: int, bridges: int) -> int:
    """The size of the next set of bridges over all junctions, or -1. Start with bridges = -1."""
    pad, b, deeper = m.pad, max(bridges, 0), bridges < 0
    pad.closes[0] = pad.spent[0] = 0
    while deeper or b:
        if deeper:
            junction = _junction_from(m, pad.closes[b])
            if junction == count:
                return b
            b += 1
            pad.opens[b] = pad.closes[b] = junction
        deeper = _next_bridge(m, read, count, b)
        b -= not deeper
    return -1


@kernel
def next_printed(m: Machine, count: int, bridges: int) -> int:
    """Like `next_bridges`, over all subsets of at most t inner ℓ-mers (Theorem 19)."""
    pad, subset = m.pad, m.pad.junctions
    if bridges < 0 or not next_subset(subset, bridges, count - 2):
        bridges += 1
        first_subset(subset, bridges)
    for b in range(bridges):
        pad.opens[b + 1], pad.closes[b + 1] = subset[b], subset[b] + 2
    return bridges if bridges <= min(m.spec.t, count - 2) else -1


@kernel
def keep(m: Machine, read: Ints, count: int, bridges: int) -> int:
    """Copy to KEPT the ℓ-mers that no bridge discards, and give their number."""
    size = start = 0
    for b in range(1, bridges + 2):
        stop = m.pad.opens[b] + 1 if b <= bridges else count
        size += move(m.spec, read, start, m.rows[KEPT : KEPT + 2], size, max(0, stop - start))
        start = m.pad.closes[b]
    return size
