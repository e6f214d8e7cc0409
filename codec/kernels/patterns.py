"""Check patterns (Definition 2 and its variants), their measures, and pumping them."""

from typing import Any

from codec.kernels.counting import clear
from codec.kernels.jit import kernel
from codec.kernels.layout import CHANGES, ENDS, GAP, LENGTH, PERIODS, STARTS, Ints, Machine


@kernel
def first_stretch(string: Ints, period: int, need: int, start: int, stop: int) -> int:
    """The first i in start..stop-1 that ends `need` matches s[j] = s[j - period], or -1.

    It looks back from each i, so that one mismatch rules out the next `need` of them.
    """
    unseen = max(period, start - need + 1)
    i = unseen + need - 1
    while i < stop:
        j = i
        while j >= unseen and string[j] == string[j - period]:
            j -= 1
        if j < unseen:
            return i
        unseen, i = i + 1, j + need
    return -1


@kernel
def find_patterns(m: Machine, string: Ints, size: int) -> int:
    """List the check patterns in STARTS, ENDS and PERIODS, and give their number.

    A position's heat is the least period T for which it ends need[T] matches, or 0. A pattern
    is a maximal block of one heat above 0, with the symbols before it that made the block start.
    """
    spec, rows, run = m.spec, m.rows, m.pad.run
    first = size
    for period in range(1, spec.periods + 1):  # a quick pass: most strings have no pattern
        at = first_stretch(string, period, spec.need[period], 0, first)
        first = at if at >= 0 else first
    if first == size:
        return 0
    clear(run, 0, spec.periods + 1)
    count = before = 0
    for i in range(size):
        heat = 0
        for period in range(min(spec.periods, i), 0, -1):
            run[period] = (run[period] + 1) * (string[i] == string[i - period])
            heat = period if run[period] >= spec.need[period] else heat
        if heat:
            if heat != before:
                rows[STARTS, count] = i + 1 - spec.need[heat] - heat
                rows[PERIODS, count] = heat
                count += 1
            rows[ENDS, count - 1] = i + 1
        before = heat
    return count


@kernel
def measure(spec: Any, rows: Ints, j: int, count: int, size: int) -> int:
    """Pattern j's length, its length up to the next start, or its distance to the next start."""
    start, end = rows[STARTS, j], rows[ENDS, j]
    following = rows[STARTS, j + 1] if j + 1 < count else size
    if spec.measure == LENGTH:
        return int(end - start)
    return int(max(0, (following if spec.measure == GAP else min(end, following)) - start))


@kernel
def pump(m: Machine, string: Ints, size: int, count: int, out: Ints) -> int:
    """Copy a string with pattern j longer by CHANGES[j]. Gives the new length, or -1."""
    rows, length, taken = m.rows, 0, 0
    for j in range(count + 1):
        end = rows[ENDS, j] if j < count else size
        for i in range(taken, end):
            out[length] = string[i]
            length += 1
        taken = end
        if j < count:
            change, period = rows[CHANGES, j], rows[PERIODS, j]
            if length + min(change, 0) < period:
                return -1
            for i in range(length, length + change):
                out[i] = out[i - period]
            length += change
    return length
