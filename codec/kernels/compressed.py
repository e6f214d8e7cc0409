"""Syndrome compression: the digits, then a repeated label that tells them from their rivals.

The label is a point of GF(modulus) and the digits' value there as a polynomial. The point is
the first at which no string within `spec.radius` deletions has the same value.
"""

from codec.kernels.counting import (
    clear,
    copy,
    first_subset,
    multiply_add,
    next_string,
    next_subset,
)
from codec.kernels.jit import kernel
from codec.kernels.layout import SPARE, Ints, Machine
from codec.kernels.repetition import repeat, unrepeat


@kernel
def _evaluate(digits: Ints, size: int, point: int, modulus: int) -> int:
    value = 0
    for i in range(size):
        value = (value * point + digits[i]) % modulus
    return value


@kernel
def _spell(m: Machine, centre: Ints, removed: int, added: int) -> bool:
    """Write to SPARE the centre less pad.picks and with pad.fills at pad.slots. True if changed."""
    pad, word = m.pad, m.rows[SPARE]
    source = skipped = filled = 0
    changed = removed != added
    for i in range(m.spec.digits):
        if filled < added and pad.slots[filled] == i:
            word[i], filled = pad.fills[filled], filled + 1
        else:
            while skipped < removed and pad.picks[skipped] == source:
                source, skipped = source + 1, skipped + 1
            word[i], source = centre[source], source + 1
        changed = changed or word[i] != centre[i]
    return changed


@kernel
def _search(
    m: Machine, centre: Ints, size: int, removed: int, point: int, value: int, rival: bool
) -> bool:
    """Find in SPARE a string with this value, `removed` deletions and some insertions away."""
    spec, pad = m.spec, m.pad
    added = spec.digits - size + removed
    first_subset(pad.picks, removed)
    first_subset(pad.slots, added)
    clear(pad.fills, 0, added)
    while True:
        eligible = _spell(m, centre, removed, added) or not rival
        if eligible and _evaluate(m.rows[SPARE], spec.digits, point, spec.modulus) == value:
            return True
        if not (
            next_string(pad.fills, 0, added, spec.q) or next_subset(pad.slots, added, spec.digits)
        ):
            first_subset(pad.slots, added)
            if not next_subset(pad.picks, removed, size):
                return False


@kernel
def compressed_encode(m: Machine, digits: Ints, out: Ints) -> None:
    """Write the digits and their label, which has `spec.checks` digits."""
    spec, label, size = m.spec, m.pad.label, m.spec.digits
    point = value = 0
    for attempt in range(spec.modulus):
        point = (attempt + spec.q) % spec.modulus  # below q, near strings nearly always collide
        value = _evaluate(digits, size, point, spec.modulus)
        if not _search(m, digits, size, min(spec.radius, size), point, value, True):
            break
    clear(label, 0, spec.checks)
    multiply_add(label, spec.checks, spec.q, 0, point * spec.modulus + value)
    copy(digits, 0, out, 0, size)
    repeat(spec, label, spec.checks, out[size:])


@kernel
def compressed_decode(m: Machine, got: Ints, size: int, digits: Ints) -> bool:
    """Recover the digits after at most t errors."""
    spec, label = m.spec, m.pad.label
    unrepeat(spec, got, size, label, spec.checks)
    number = _evaluate(label, spec.checks, spec.q, spec.modulus * spec.modulus)
    body = max(0, size - spec.checks * spec.copies)
    removed = min(body, spec.t - max(0, spec.digits - body)) if spec.edit else 0
    if removed < 0 or body - removed > spec.digits or spec.digits - body > spec.t:
        return False
    found = _search(m, got, body, removed, number // spec.modulus, number % spec.modulus, False)
    copy(m.rows[SPARE], 0, digits, 0, spec.digits)
    return found
