"""Every code's decoder: discard, complete, repair, then re-encode and verify."""

from codec.kernels.discards import find_junctions, keep, next_bridges, next_printed
from codec.kernels.distance import can_give
from codec.kernels.encoder import transmit
from codec.kernels.jit import kernel
from codec.kernels.layout import COMPLETED, KEPT, MESSAGE, SENT, Ints, Machine
from codec.kernels.lmers import complete
from codec.kernels.repair import FOUND, NOTHING, guesses, propose


@kernel
def decode(m: Machine, read: Ints, count: int, discarding: bool) -> bool:
    """Put into MESSAGE a message whose codeword lies within t errors of the read.

    The read starts and ends with the adapters. With `discarding` off, an edit decoder tries only
    the whole read. The printed deletion decoder does not verify its answer.
    """
    spec, rows = m.spec, m.rows
    sent = spec.size - spec.ell + 1
    searching = discarding and spec.edit != 0
    if count > sent + spec.t or (
        searching and not (spec.printed or find_junctions(m, read, count))
    ):
        return False
    kept, size, bridges = read, count, -1
    while True:
        if searching:
            if spec.printed:
                bridges = next_printed(m, count, bridges)
            else:
                bridges = next_bridges(m, read, count, bridges)
            if bridges < 0:
                return False
            kept, size = rows[KEPT : KEPT + 2], keep(m, read, count, bridges)
            if spec.printed and not sent - spec.t <= size <= sent:
                continue
        length = complete(spec, kept, size, rows[COMPLETED])
        for guess in range(guesses(m, length)):
            outcome = propose(m, length, guess)
            if outcome == FOUND:
                if spec.printed and not spec.edit:
                    return True
                transmit(m, rows[MESSAGE])
                if can_give(m, rows[SENT : SENT + 2], sent, read, count):
                    return True
            if outcome != NOTHING and spec.printed:  # it stops at the first cut that passes
                break
        if not searching:
            return False
