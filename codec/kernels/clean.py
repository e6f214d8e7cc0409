"""Enumerative coding of strings in which no pattern can form.

The string is written from the right adapter leftwards, along an automaton. `m.table` holds its
moves (-1 where banned), then for each number d of steps left a lower bound on the ways to finish
from each state, in units of q^scale(d), then those scales. Rounded counts keep every number
within a machine word, so both directions take linear time.
"""

from codec.kernels.counting import clear, copy, multiply_add, next_string
from codec.kernels.jit import kernel
from codec.kernels.layout import Ints, Machine
from codec.kernels.patterns import first_stretch


@kernel
def _ways(m: Machine, state: int, move: int, left: int) -> int:
    following = m.table[state * m.spec.q + move]
    return 0 if following < 0 else int(m.table[m.spec.counts_at + left * m.spec.states + following])


@kernel
def _take(m: Machine, move: int) -> int:
    """A move's symbol. Relative moves count back through the symbols most recently used."""
    order = m.pad.order
    symbol = order[move]
    if m.spec.relative:
        for i in range(move, 0, -1):
            order[i] = order[i - 1]
        order[0] = symbol
    return int(symbol)


@kernel
def unrank(m: Machine, digits: Ints, out: Ints, size: int) -> None:
    """Write to out[:size] the clean string whose rank is `digits`."""
    spec, state, rank, taken = m.spec, 0, 0, 0
    copy(spec.order, 0, m.pad.order, 0, spec.q)
    for left in range(size - 1, -1, -1):
        while taken < spec.digits - m.table[spec.scales_at + left]:
            rank, taken = rank * spec.q + digits[taken], taken + 1
        move = 0
        while move < spec.q - 1 and rank >= _ways(m, state, move, left):
            rank, move = rank - _ways(m, state, move, left), move + 1
        out[left] = _take(m, move)
        state = max(0, m.table[state * spec.q + move])


@kernel
def rank(m: Machine, got: Ints, size: int, digits: Ints) -> bool:
    """The inverse of `unrank`. False if the string is not clean, or its rank is too large."""
    spec, state = m.spec, 0
    copy(spec.order, 0, m.pad.order, 0, spec.q)
    clear(digits, 0, spec.digits)
    for left in range(size - 1, -1, -1):
        place, move = spec.digits - 1 - m.table[spec.scales_at + left], 0
        while m.pad.order[move] != got[left]:
            digits[place] += _ways(m, state, move, left)
            move += 1
        _take(m, move)
        state = m.table[state * spec.q + move]
        if state < 0:
            return False
    return multiply_add(digits, spec.digits, spec.q, 1, 0) == 0


@kernel
def separate(m: Machine, strand: Ints, start: int) -> None:
    """Write at `start` the first separator of which no pattern of the strand holds a symbol."""
    spec, stop = m.spec, start + m.spec.separator
    clear(strand, start, stop)
    period = 1
    while period <= spec.periods and stop > start:
        need = spec.need[period]
        if first_stretch(strand, period, need, start, min(spec.size, stop + need + period - 1)) < 0:
            period += 1
        elif next_string(strand, start, stop, spec.letters):
            period = 1
        else:
            return
