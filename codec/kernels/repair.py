"""From the completion ψ(read) in COMPLETED to the messages that it may come from.

These functions never see the read itself, which the verifier's reductions rely on.
"""

from codec.kernels.changes import find_changes
from codec.kernels.counting import compare, copy
from codec.kernels.digests import digest_of, unpack
from codec.kernels.jit import kernel
from codec.kernels.layout import (
    CHANGES,
    CLEAN,
    COMPLETED,
    MESSAGE,
    PAYLOAD,
    SPARE,
    UNPACKED,
    Machine,
)
from codec.kernels.patterns import first_stretch, pump
from codec.kernels.tails import read_tail

NOTHING, FOUND, STUCK = range(3)


@kernel
def repair_head(m: Machine, size: int, lost: int) -> int:
    """Suppose that the head lost `lost` symbols: cut there, and restore it from the digest."""
    spec, rows, string = m.spec, m.rows, m.rows[COMPLETED]
    cut = spec.ell + spec.k - lost
    # The paper reads the tail from where it would start if nothing were lost.
    start = spec.ell + spec.k if spec.printed else cut
    if cut < 1:
        return NOTHING
    count = digest_of(m, string, cut, m.pad.have)
    if lost and not count and not spec.printed:  # only a pattern can change its length
        return NOTHING
    if not read_tail(m, string, start, size - spec.ell, rows[PAYLOAD]):
        return NOTHING
    # Most guesses read the same payload, whose digest is then in place already.
    if compare(rows[PAYLOAD], rows[UNPACKED], spec.digits):
        copy(rows[PAYLOAD], 0, rows[UNPACKED], 0, spec.digits)
        unpack(spec, rows[PAYLOAD], m.pad.want)
    limit = max(count, spec.patterns) if spec.printed else count
    if not find_changes(m, lost, spec.t if spec.edit and not spec.printed else lost, limit):
        return NOTHING
    for j in range(count, limit):
        if rows[CHANGES, j]:  # the printed test passed, but names a pattern that is not there
            return STUCK
    if pump(m, string, cut, count, rows[SPARE]) != spec.ell + spec.k:
        return NOTHING
    copy(rows[SPARE], spec.ell, rows[MESSAGE], 0, spec.k)
    return FOUND


@kernel
def deflate(m: Machine, size: int, splits: int) -> bool:
    """Undo pumps in a pattern-free word. The bits of `splits` part its excess into periods."""
    spec, string = m.spec, m.rows[SPARE]
    copy(m.rows[COMPLETED], 0, string, 0, size)
    period = 0
    for bit in range(size - spec.size):
        period += 1
        if splits >> bit & 1 or size - period == spec.size:
            end = first_stretch(string, period, spec.need[period], spec.ell, size)
            if end < 0:
                return False
            copy(string, end + 1, string, end + 1 - period, size - end - 1)
            size, period = size - period, 0
    return read_tail(m, string, spec.ell, size - spec.ell, m.rows[MESSAGE])


@kernel
def guesses(m: Machine, size: int) -> int:
    """How many guesses `propose` has for a completion of this length."""
    spec, excess = m.spec, size - m.spec.size
    if size < 0 or excess < -spec.t or excess > (spec.t if spec.edit and not spec.printed else 0):
        return 0
    if spec.head and spec.tail == CLEAN:
        return int(2 + spec.t * spec.edit)
    if spec.head:
        return int(2 + (2 * spec.t if spec.edit and not spec.printed else -excess))
    return int(1 << min(excess - 1, spec.ell)) if spec.tail == CLEAN and excess > 0 else 1


@kernel
def propose(m: Machine, size: int, guess: int) -> int:
    """Put guess number `guess` into MESSAGE, and say whether there is one."""
    spec, string, lost = m.spec, m.rows[COMPLETED], m.spec.size - size
    if not spec.head:
        if spec.tail == CLEAN:
            return FOUND if deflate(m, size, guess) else NOTHING
        return (
            FOUND if read_tail(m, string, spec.ell, size - spec.ell, m.rows[MESSAGE]) else NOTHING
        )
    if guess == 0:  # most errors leave no trace in the completion
        if lost or spec.printed:
            return NOTHING
        copy(string, spec.ell, m.rows[MESSAGE], 0, spec.k)
        return FOUND
    if spec.tail == CLEAN:  # no pump touches the tail, but one can lengthen a periodic adapter
        return repair_head(m, size - guess + 1, lost + guess - 1)
    return repair_head(m, size, (spec.t if spec.edit and not spec.printed else lost) - guess + 1)
