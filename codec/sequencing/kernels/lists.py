"""The strings of length n that an alignment of reads can spell, by the votes that they overrule.

A string takes one option in each column: a symbol, or as option q a gap. The search goes depth
first to a bound on the cost, which then rises. It knows each column's least cost to the end.
"""

from typing import Any, NamedTuple

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints, Records
from codec.kernels.packed import plus

NEVER = 2**40
OPTION, SIZE, SPENT, SUM, STEP = range(5)


class Columns(NamedTuple):
    """`least[column, size]` is the cost to the end, after so many symbols."""

    packing: Any
    terms: Ints
    costs: Ints
    least: Ints
    steps: Ints


@kernel
def _go_backward(c: Columns) -> None:
    columns, n, q = len(c.costs), len(c.terms), int(c.packing.q)
    for size in range(n + 2):
        c.least[columns, size] = 0 if size == n else NEVER
    for column in range(columns - 1, -1, -1):
        symbol = NEVER
        for option in range(q):
            symbol = min(symbol, c.costs[column, option])
        for size in range(n + 1):
            gap = c.costs[column, q] + c.least[column + 1, size]
            c.least[column, size] = min(NEVER, gap, symbol + c.least[column + 1, size + 1])
        c.least[column, n + 1] = NEVER


@kernel
def _record(c: Columns, tried: int, hit: Ints) -> None:
    for column in range(len(c.costs)):
        if c.steps[column, OPTION] < c.packing.q:
            hit[c.steps[column, SIZE]] = c.steps[column, OPTION]
    hit[len(c.terms)] = tried


@entry
def find_listed(
    packing: Records, terms: Ints, costs: Ints, most: int, least: Ints, steps: Ints, hits: Ints
) -> tuple[int, int]:
    """Try up to `most` strings. Give the number that pass the check, and the number tried.

    A row of `hits` has such a string, and then how many were tried before it.
    """
    c, columns, q = Columns(packing[0], terms, costs, least, steps), len(costs), costs.shape[1] - 1
    _go_backward(c)
    bound, found, tried = least[0, 0], 0, 0
    while bound < NEVER:
        column, following = 0, NEVER
        steps[0, OPTION], steps[0, SIZE], steps[0, SPENT], steps[0, SUM] = -1, 0, 0, 0
        while column >= 0:
            if column == columns:
                if steps[column, SPENT] == bound:
                    if steps[column, SUM] == c.packing.goal:
                        _record(c, tried, hits[found])
                        found += 1
                    tried += 1
                    if tried == most or found == len(hits):
                        return found, tried
                column -= 1
                continue
            steps[column, OPTION] += 1
            option, size, total = steps[column, OPTION], steps[column, SIZE], steps[column, SUM]
            if option > q:
                column -= 1
                continue
            spent = steps[column, SPENT] + costs[column, option]
            whole = spent + least[column + 1, size + (option < q)]
            if whole > bound:
                following = min(following, whole)
                continue
            if option < q:
                size, total = size + 1, plus(c.packing, total, terms[size, option])
            column += 1
            steps[column, OPTION], steps[column, SIZE] = -1, size
            steps[column, SPENT], steps[column, SUM] = spent, total
        bound = following
    return found, tried
