"""The `decoder` claim for one message: literally, or by one read for each completion."""

from codec.kernels.counting import (
    clear,
    compare,
    first_subset,
    next_multiset,
    next_string,
    next_subset,
)
from codec.kernels.decoder import decode
from codec.kernels.jit import kernel
from codec.kernels.layout import MESSAGE, Machine
from codec.kernels.lmers import isi, move, push
from verifier.kernels.bench import (
    ANCHOR,
    EDITS,
    LMERS,
    LOSSES,
    PUMPED,
    READ,
    REMOVED,
    TRUTH,
    Bench,
)
from verifier.kernels.bursts import apply_set, list_bursts, next_set
from verifier.kernels.work import spend


@kernel
def _decodes(m: Machine, b: Bench, count: int, discarding: bool) -> bool:
    """Whether the shipped decoder turns READ into TRUTH."""
    spend(b)
    b.job.tally += 1
    b.job.length = count
    found = decode(m, b.rows[READ : READ + 2], count, discarding)
    return found and not compare(m.rows[MESSAGE], b.rows[TRUTH], m.spec.k)


@kernel
def _delete(m: Machine, b: Bench, sent: int, errors: int) -> int:
    """READ = LMERS without the inner ℓ-mers job.picks[:errors]."""
    lmers, read, start = b.rows[LMERS : LMERS + 2], b.rows[READ : READ + 2], 0
    for done in range(errors + 1):
        stop = min(sent, b.job.picks[done] + 1) if done < errors else sent
        move(m.spec, lmers, start, read, start - done, stop - start)
        start = stop + 1
    return sent - errors


@kernel
def _next_deletion(m: Machine, b: Bench, sent: int, errors: int) -> bool:
    """Step job.picks and READ to the next set. Mostly, only the last deletion moves on by one."""
    last = b.job.picks[errors - 1] + 1 if errors else sent
    if last < sent - 2:
        b.job.picks[errors - 1] = last
        move(m.spec, b.rows[LMERS : LMERS + 2], last, b.rows[READ : READ + 2], last + 1 - errors, 1)
        return True
    return next_subset(b.job.picks, errors, sent - 2) and _delete(m, b, sent, errors) > 0


@kernel
def _edit(m: Machine, b: Bench, sent: int, errors: int) -> int:
    """READ = LMERS after the edits at the sites job.picks, or 0 if one ℓ-mer is edited twice.

    Site 2i inserts after ℓ-mer i, and site 2i - 1 replaces ℓ-mer i. Each takes its ℓ-mer from
    job.foreign, and to replace an ℓ-mer by itself stands for deleting it.
    """
    spec, job, lmers, read = m.spec, b.job, b.rows[LMERS : LMERS + 2], b.rows[READ : READ + 2]
    count = taken = 0
    for edit in range(errors + 1):
        site = job.picks[edit] if edit < errors else 2 * sent - 2
        if site // 2 + 1 < taken:
            return 0
        count += move(spec, lmers, taken, read, count, site // 2 + 1 - taken)
        taken = (site + 1) // 2 + 1
        high = low = 0
        for i in range(spec.ell if edit < errors else 0):
            high, low = push(spec, high, low, job.foreign[edit * spec.ell + i])
        read[0, count], read[1, count] = high, low
        deleted = site % 2 and lmers[0, taken - 1] == high and lmers[1, taken - 1] == low
        count += edit < errors and not deleted
    return count


@kernel
def fails_literally(m: Machine, b: Bench, sent: int, errors: int) -> bool:
    """Try every pattern of exactly so many errors, in order. A failing read stays in READ."""
    spec, job = m.spec, b.job
    if spec.edit:
        clear(job.picks, 0, errors)
        clear(job.foreign, 0, errors * spec.ell)
    else:
        first_subset(job.picks, errors)
        _delete(m, b, sent, errors)
    more = spec.edit != 0 or errors <= sent - 2
    while more and not b.stop[0]:
        count = _edit(m, b, sent, errors) if spec.edit else sent - errors
        if count and not _decodes(m, b, count, True):
            return True
        if not spec.edit:
            more = _next_deletion(m, b, sent, errors)
        elif not (count and next_string(job.foreign, 0, errors * spec.ell, spec.q)):
            more = next_multiset(job.picks, 0, errors, 2 * sent - 3)
    return False


@kernel
def _representative(m: Machine, b: Bench, kind: int, sent: int, size: int) -> int:
    """READ = a read whose completion is the current set of bursts."""
    lmers, read = b.rows[LMERS : LMERS + 2], b.rows[READ : READ + 2]
    if kind == EDITS and size:
        return isi(m.spec, b.rows[PUMPED], apply_set(m.spec, b, size), read)
    count = start = 0
    for depth in range(size):
        burst = b.bursts[b.job.picks[depth]]
        count += move(m.spec, lmers, start, read, count, burst[ANCHOR] + 1 - start)
        start = burst[ANCHOR] + 1 + burst[REMOVED]
    return count + move(m.spec, lmers, start, read, count, sent - start)


@kernel
def first_suspect(m: Machine, b: Bench, sent: int, budget: int, discarding: bool) -> int:
    """The fewest errors at which a completion is not repaired, or budget + 1.

    With `discarding` the whole decoder runs and the first failure ends the search, so that its
    read stays in READ.
    """
    spec, size, fewest = m.spec, 0, budget + 1
    kind = EDITS if spec.edit and not spec.printed else LOSSES
    list_bursts(spec, b, kind, budget)
    while not b.stop[0]:
        if not _decodes(m, b, _representative(m, b, kind, sent, size), discarding):
            fewest = b.job.costs[size]
            if discarding:
                break
        size = next_set(spec, b, kind, fewest - 1, 2 * spec.size + budget, size)
        if not size:
            break
    return int(fewest)
