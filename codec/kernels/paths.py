"""The decoder of `screened`: a word within t of the read that passes the ban and the check.

The read's ℓ-mers are nodes. A step from one that is kept to the next drops those between, and puts
sent ones there. A node's offset is its place among the sent ℓ-mers, less that in the read, plus t.
"""

from typing import Any, NamedTuple

import numpy as np

from codec.kernels.counting import clear, next_string
from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records, Table
from codec.kernels.packed import plus, term

# A row of `steps` for each kept node of the path, with the step from it that is being tried.
NODE, PLACE, SPENT, SUM, DROPPED, PUT, FILLED, REST, AGAIN, STEP = range(10)


class Paths(NamedTuple):
    """`least[node, offset]` is the cost from there to the end, or more than t.

    `steps[node, REST]` is the packed sum of what follows a node, if no error does. Where the
    length is right, `steps[node, AGAIN]` is at most the cost of any way on that has an error.
    """

    spec: Any
    table: Table
    packing: Any
    terms: Ints
    read: Ints
    least: Ints
    steps: Ints
    strand: Ints


def room(spec: Records) -> tuple[Ints, Ints, Ints, Ints]:
    """Scratch space for one thread, from `read` on."""
    size, ell, t = (int(spec[name][0]) for name in ("size", "ell", "t"))
    read, least, steps = (np.zeros((size + t, width), np.int64) for width in (ell, 2 * t + 1, STEP))
    return read, least, steps, np.zeros(size, np.int64)


@kernel
def _overlap(p: Paths, node: int, to: int, gap: int) -> bool:
    for i in range(p.spec.ell - gap):  # noqa: SIM110
        if p.read[node, gap + i] != p.read[to, i]:
            return False
    return True


@kernel
def _puts_the_next(p: Paths, node: int, to: int, put: int) -> bool:
    """Whether the step starts with the ℓ-mer that is read next, as no best alignment's does."""
    ell = int(p.spec.ell)
    if put >= ell or p.read[to, ell - 1 - put] != p.read[node + 1, ell - 1]:
        return False
    return _overlap(p, node, node + 1, 1)


@kernel
def _go_backward(p: Paths, last: int, end: int) -> None:
    t, least = int(p.spec.t), p.least
    for node in range(last, -1, -1):
        again = t + 1
        for offset in range(2 * t + 1):
            least[node, offset] = t + 1
        for to in range(node + 1, min(last, node + 1 + t * p.spec.edit) + 1):
            for put in range(t + 1):
                if _overlap(p, node, to, put + 1):
                    cost, shift = max(to - node - 1, put), put + 1 - to + node
                    for offset in range(max(0, -shift), min(2 * t, 2 * t - shift) + 1):
                        through = cost + least[to, offset + shift]
                        least[node, offset] = min(least[node, offset], through)
                    if cost == 0:
                        again = min(again, p.steps[to, AGAIN])
                    elif 0 <= end + shift <= 2 * t and not _puts_the_next(p, node, to, put):
                        again = min(again, cost + least[to, end + shift])
        p.steps[node, AGAIN] = again
        if node == last:
            least[node, end] = p.steps[node, REST] = 0
        else:
            added = term(p.terms, node + end - t, p.read[node + 1, p.spec.ell - 1])
            p.steps[node, REST] = plus(p.packing, p.steps[node + 1, REST], added)


@kernel
def _banned(p: Paths, start: int, stop: int) -> bool:
    """Whether a pattern that holds a symbol of the word ends in strand[start:stop]."""
    spec, strand = p.spec, p.strand
    for end in range(start, stop):
        for period in range(1, spec.periods + 1):
            need = spec.need[period]
            if 0 <= end - need - period + 1 < spec.size - spec.ell:
                run = 0
                while run < need and strand[end - run] == strand[end - run - period]:
                    run += 1
                if run == need:
                    return True
    return False


@kernel
def _checked(p: Paths) -> bool:
    spec = p.spec
    for digit in range(spec.checks):
        total = 0
        for i in range(spec.n):
            total += p.strand[spec.ell + i] * p.table[(i + 1) * spec.checks + digit]
        if total % spec.q != p.table[digit]:
            return False
    return True


@kernel
def _fill(p: Paths, depth: int, last: int, end: int) -> bool:
    """Write the step's next filling that can lead to a word, and start the step after it."""
    spec, strand, step, following = p.spec, p.strand, p.steps[depth], p.steps[depth + 1]
    ell, node, put = int(spec.ell), step[NODE], step[PUT]
    to, start, spent = node + step[DROPPED] + 1, step[PLACE] + ell, step[SPENT]
    known, stop, cost = start + max(0, put + 1 - ell), start + put + 1, max(step[DROPPED], put)
    total = step[SUM]
    for at in range(known, stop):
        strand[at] = p.read[to, at - stop + ell]
        total = plus(p.packing, total, term(p.terms, at - ell, strand[at]))
    settled = stop - ell - to + spec.t == end and spent + cost + p.steps[to, AGAIN] > spec.t
    # Where the next sent ℓ-mer is the next one read, a best alignment keeps it.
    keeps = (
        cost > 0 and node + 1 < last and start + 1 < spec.size and _overlap(p, node, node + 1, 1)
    )
    if not step[FILLED]:
        clear(strand, start, known)
    while not step[FILLED] or next_string(strand, start, known, spec.q):
        step[FILLED], whole = 1, total
        for at in range(start, known):
            whole = plus(p.packing, whole, term(p.terms, at - ell, strand[at]))
        if settled and plus(p.packing, whole, p.steps[to, REST]) != p.packing.goal:
            continue
        if (keeps and strand[start] == p.read[node + 1, ell - 1]) or _banned(p, start, stop):
            continue
        following[NODE], following[PLACE], following[SPENT] = to, stop - ell, spent + cost
        following[SUM] = whole
        following[DROPPED] = following[PUT] = following[FILLED] = 0
        return True
    return False


@kernel
def _advance(p: Paths, depth: int, last: int, end: int) -> bool:
    """Take the next step from this node that can still end in time, at the right length."""
    step, t = p.steps[depth], int(p.spec.t)
    node, left = step[NODE], t - step[SPENT]
    while step[DROPPED] <= min(left * p.spec.edit, last - node - 1):
        to, put = node + step[DROPPED] + 1, step[PUT]
        offset = step[PLACE] + put + 1 - to + t
        if (
            0 <= offset <= 2 * t
            and max(step[DROPPED], put) + p.least[to, offset] <= left
            and _overlap(p, node, to, put + 1)
            and _fill(p, depth, last, end)
        ):
            return True
        step[FILLED], step[PUT] = 0, put + 1
        if put == left:
            step[DROPPED], step[PUT] = step[DROPPED] + 1, 0
    return False


@kernel
def find(p: Paths, count: int) -> bool:
    """Whether the first `count` ℓ-mers of `read` have such a word. It is then in `strand`."""
    spec, last, depth = p.spec, count - 1, 0
    end = spec.size - spec.ell - last + spec.t
    if not 0 <= end <= 2 * spec.t:
        return False
    _go_backward(p, last, end)
    for i in range(spec.ell):
        p.strand[i] = p.read[0, i]
    clear(p.steps[0], 0, REST)
    while depth >= 0:
        if p.steps[depth, NODE] < last:
            depth += 1 if _advance(p, depth, last, end) else -1
        elif p.steps[depth, SUM] == p.packing.goal and _checked(p):
            return True
        else:
            depth -= 1
    return False


def find_strand(
    spec: Records, table: Table, packing: Records, terms: Ints, symbols: bytes, count: int
) -> bytes | None:
    """The strand for a read, given as its `count` ℓ-mers one after another."""
    read, *_, strand = rooms = room(spec)
    if count > len(read):
        return None
    read[:count] = np.frombuffer(symbols, np.uint8).reshape(count, -1)
    found = _find(spec, table, packing, terms, *rooms, count)
    return strand.astype(np.uint8).tobytes() if found else None


@entry
def _find(
    spec: Records,
    table: Table,
    packing: Records,
    terms: Ints,
    read: Ints,
    least: Ints,
    steps: Ints,
    strand: Ints,
    count: int,
) -> bool:
    return find(Paths(spec[0], table, packing[0], terms, read, least, steps, strand), count)
