"""From two digests to the changes of length that explain their difference.

pad.want is the codeword's digest and pad.have the read's. Each solver adds to CHANGES[j] what
pattern j must gain, using only the first `limit` patterns. None needs a table.
"""

from codec.kernels.algebra import inverse, remove_root, solve_linear, times_linear
from codec.kernels.counting import clear, compare, copy, next_multiset
from codec.kernels.jit import kernel
from codec.kernels.layout import (
    BODY,
    CHANGES,
    COUNT,
    ENDS,
    GIVEN_WEIGHTS,
    POWER_SUMS,
    STARTS,
    SYNDROME,
    TOTAL,
    Ints,
    Machine,
)


@kernel
def add_roots(m: Machine, at: int, degree: int, sign: int, limit: int) -> bool:
    """Add `sign` to the change of each root of the monic polynomial at pad.solution[at]."""
    j = 1
    while degree and j <= limit:
        if remove_root(m.pad.solution, at, degree, j, m.spec.p):
            m.rows[CHANGES, j - 1] += sign
            degree -= 1
        else:
            j += 1
    return degree == 0


@kernel
def syndrome_changes(m: Machine, weight: int, limit: int) -> bool:
    """Peterson's decoder for exactly `weight` errors: locate them, then find their values."""
    spec, pad, rows, p = m.spec, m.pad, m.rows, m.spec.p
    checks, width = spec.entries - BODY, weight + 1
    for i in range(checks):
        pad.top[i] = (pad.want[BODY + i] - pad.have[BODY + i]) % p
    for row in range(checks - weight):
        for column in range(width):
            pad.matrix[row * width + column] = pad.top[row + (weight - 1 - column) % width]
    if not (solve_linear(pad, checks - weight, weight, p) and add_roots(m, 0, weight, 1, limit)):
        return False
    column = 0
    for j in range(limit):
        if rows[CHANGES, j]:
            pad.picks[column], power = j, 1
            for row in range(weight):
                pad.matrix[row * width + column], power = power, power * (j + 1) % p
                pad.matrix[row * width + weight] = (p - pad.top[row]) % p
            column += 1
    if column < weight or not solve_linear(pad, weight, weight, p):
        return False
    for column in range(weight):
        j = pad.picks[column]
        value = rows[ENDS, j] - rows[STARTS, j] - spec.shortest + 1
        rows[CHANGES, j] = (value + pad.solution[column]) % p - value
        if abs(rows[CHANGES, j]) > spec.t:
            return False
    return True


@kernel
def newton_series(m: Machine) -> None:
    """pad.bottom = Π (1 - jX)^change(j) up to X^t, by Newton's identities, and pad.top = 1."""
    pad, p = m.pad, m.spec.p
    pad.top[0] = pad.bottom[0] = 1
    for i in range(1, m.spec.degree + 1):
        total = 0
        for r in range(i):
            total += (pad.have[BODY + r] - pad.want[BODY + r]) * pad.bottom[i - 1 - r] % p
        pad.top[i], pad.bottom[i] = 0, total % p * inverse(i, p) % p


@kernel
def add_columns(m: Machine, factor: Ints, degree: int, first: int, width: int, sign: int) -> None:
    """Add sign · factor · (an unknown monic polynomial) to the linear system."""
    spec, pad = m.spec, m.pad
    series = spec.digest == POWER_SUMS  # a series holds its polynomials in reverse
    size = spec.degree + series
    copy(factor, 0, pad.term, 0, size)
    for power in range(degree + 1):
        i = power if series else degree - power
        column = first + i - 1 if i else width - 1
        for row in range(size):
            cell = row * width + column
            pad.matrix[cell] = (pad.matrix[cell] + sign * pad.term[row]) % spec.p
        times_linear(spec, pad.term, 0, size, 0)


@kernel
def fraction_changes(m: Machine, up: int, down: int, limit: int) -> bool:
    """Rational reconstruction: find top·N = bottom·D, whose roots gain (N) and lose (D)."""
    spec, pad, width = m.spec, m.pad, up + down + 1
    if spec.digest == POWER_SUMS:
        newton_series(m)
    else:
        copy(pad.have, BODY, pad.top, 0, spec.degree)
        copy(pad.want, BODY, pad.bottom, 0, spec.degree)
    equations = spec.degree + (spec.digest == POWER_SUMS)
    clear(pad.matrix, 0, equations * width)
    add_columns(m, pad.top, up, 0, width, 1)
    add_columns(m, pad.bottom, down, up, width, -1)
    return (
        solve_linear(pad, equations, up + down, spec.p)
        and add_roots(m, 0, up, 1, limit)
        and add_roots(m, up, down, -1, limit)
    )


@kernel
def searched_changes(m: Machine, up: int, down: int, limit: int) -> bool:
    """A user's weights have no algebra to lean on, so try every multiset of them."""
    spec, pad, picks, size = m.spec, m.pad, m.pad.picks, up + down
    clear(picks, 0, size)
    while limit or not size:
        total = pad.have[BODY]
        for i in range(size):
            total += spec.weights[picks[i] % spec.patterns] * (1 if i < up else -1)
        if total % spec.p == pad.want[BODY]:
            for i in range(size):
                m.rows[CHANGES, picks[i]] += 1 if i < up else -1
            return True
        if not (next_multiset(picks, up, size, limit) or next_multiset(picks, 0, up, limit)):
            break
    return False


@kernel
def find_changes(m: Machine, net: int, most: int, limit: int) -> bool:
    """Find the least changes that add up to `net`, and whose sizes add up to at most `most`."""
    spec, want, have = m.spec, m.pad.want, m.pad.have
    if want[COUNT] != have[COUNT] or (want[TOTAL] - have[TOTAL] - net) % spec.radix[TOTAL]:
        return False
    if net == 0 and not compare(want, have, spec.entries):  # the errors lay elsewhere
        clear(m.rows[CHANGES], 0, limit)
        return True
    for size in range(most + 1):
        up, down = (size + net) // 2, (size - net) // 2
        if spec.digest != SYNDROME and (size < abs(net) or up + down != size):
            continue
        clear(m.rows[CHANGES], 0, limit)
        if spec.digest == SYNDROME:
            found = syndrome_changes(m, size, limit)
        elif spec.digest == GIVEN_WEIGHTS:
            found = searched_changes(m, up, down, limit)
        else:
            found = fraction_changes(m, up, down, limit)
        if found:
            return True
    return False
