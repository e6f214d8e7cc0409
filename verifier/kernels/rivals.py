"""The `code` claim for one message: is another codeword confusable with its own?"""

from codec.kernels.counting import compare, copy, next_string
from codec.kernels.distance import distance
from codec.kernels.encoder import encode
from codec.kernels.jit import kernel
from codec.kernels.layout import Ints, Machine
from codec.kernels.lmers import isi
from codec.kernels.tails import read_tail
from verifier.kernels.bench import (
    CANDIDATE,
    CODE,
    FOUND,
    LMERS,
    OTHER,
    PUMPED,
    READ,
    RIVALS,
    TRUTH,
    WORD,
    Bench,
)
from verifier.kernels.bursts import apply_set, list_bursts, next_set
from verifier.kernels.work import spend


@kernel
def _message_of(m: Machine, strand: Ints, message: Ints) -> bool:
    spec = m.spec
    if spec.head:
        copy(strand, spec.ell, message, 0, spec.k)
        return True
    return read_tail(m, strand, spec.ell, spec.ell + spec.n, message)


@kernel
def _weigh(m: Machine, b: Bench, budget: int, best: int) -> int:
    """The errors that confuse CANDIDATE with TRUTH, or budget + 1. FOUND keeps the first best."""
    spec, rows = m.spec, b.rows
    spend(b)
    encode(m, rows[CANDIDATE], rows[OTHER])
    own, other = rows[LMERS : LMERS + 2], rows[READ : READ + 2]
    size = isi(spec, rows[OTHER], spec.size, other)
    isi(spec, rows[WORD], spec.size, own)
    errors = (distance(m, own, size, other, size, 2 * budget, spec.edit != 0) + 1) // 2
    earlier = errors == best and compare(rows[CANDIDATE], rows[FOUND + 1], spec.k) < 0
    if errors <= budget and (errors < best or earlier) and b.job.claim == CODE:
        copy(rows[CANDIDATE], 0, rows[FOUND + 1], 0, spec.k)
    return errors


@kernel
def _note(m: Machine, b: Bench) -> None:
    """Add CANDIDATE to the rivals seen, unless it is there."""
    number = 0
    for i in range(m.spec.k):
        number = number * m.spec.q + b.rows[CANDIDATE, i]
    for i in range(b.job.seen):
        if b.seen[i] == number:
            return
    b.seen[b.job.seen] = number
    b.job.seen += 1


@kernel
def _by_listing(m: Machine, b: Bench, budget: int) -> int:
    """Try the message that each set of bursts spells. -1 if there are too many rivals to count.

    A rival's alignment is such a set, and its message is settled by the bursts before the tail.
    """
    spec, rows, job = m.spec, b.rows, b.job
    best, size = budget + 1, 0
    list_bursts(spec, b, RIVALS, budget)
    while job.bursts and not b.stop[0]:
        size = next_set(spec, b, RIVALS, budget, spec.ell + (spec.head or spec.n), size)
        if not size:
            break
        spend(b)
        apply_set(spec, b, size)
        if not _message_of(m, rows[PUMPED], rows[CANDIDATE]):
            continue
        order = compare(rows[CANDIDATE], rows[TRUTH], spec.k)
        if order > 0 or (order < 0 and job.check_rivals):
            errors = _weigh(m, b, budget, best)
            best = min(best, errors)
            if errors <= budget and job.counting:
                if job.seen == len(b.seen):
                    return -1
                _note(m, b)
    return best


@kernel
def _by_distance(m: Machine, b: Bench, budget: int, everyone: bool) -> int:
    """Try every later message, or every other message."""
    spec, rows, best = m.spec, b.rows, budget + 1
    b.job.seen = 0
    copy(rows[TRUTH], 0, rows[CANDIDATE], 0, spec.k)
    while not b.stop[0]:
        later = next_string(rows[CANDIDATE], 0, spec.k, spec.q)
        if not (later or everyone) or not compare(rows[CANDIDATE], rows[TRUTH], spec.k):
            break
        errors = _weigh(m, b, budget, best)
        best = min(best, errors)
        b.job.seen += errors <= budget
    return best


@kernel
def nearest_rival(m: Machine, b: Bench, budget: int) -> int:
    """The fewest errors that confuse TRUTH with a later message, or budget + 1.

    With `check_rivals` earlier messages count too. job.seen is the number of rivals if counting.
    """
    spec, rows = m.spec, b.rows
    b.job.seen = 0
    # Listing finds a rival by reading its word, so it would miss a word that reads back wrongly.
    readable = _message_of(m, rows[WORD], rows[CANDIDATE])
    readable = readable and not compare(rows[CANDIDATE], rows[TRUTH], spec.k)
    best = _by_listing(m, b, budget) if readable and b.job.listing else -1
    if best < 0 and b.job.pooled:  # there are too many messages to try, so suspect this one
        return 0
    if best < 0:
        best = _by_distance(m, b, budget, b.job.check_rivals != 0 or not readable)
    return best
