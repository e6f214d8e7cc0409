"""The loop over messages."""

import numpy as np
from numpy.typing import NDArray

from codec.kernels.counting import copy, next_string
from codec.kernels.encoder import encode, transmit
from codec.kernels.jit import entry, kernel
from codec.kernels.layout import SENT, STRAND, Ints, Machine, Records, Table
from codec.kernels.lmers import move
from verifier.kernels.bench import CODE, FOUND, LMERS, READ, TRUTH, WORD, Bench
from verifier.kernels.reads import fails_literally, first_suspect
from verifier.kernels.rivals import nearest_rival
from verifier.kernels.work import spend


@kernel
def _first_ambiguous(m: Machine, b: Bench, limit: int) -> int:
    """A lower bound, up to `limit`, on the errors that bring a read within t of another word."""
    if not m.spec.edit:
        return nearest_rival(m, b, limit - 1)
    radius = (limit + m.spec.t) // 2
    errors = nearest_rival(m, b, radius)
    return limit if errors > radius else int(min(limit, max(0, 2 * errors - 1 - m.spec.t)))


@kernel
def _decoder_errors(m: Machine, b: Bench, budget: int) -> int:
    """The fewest errors at which TRUTH is not decoded, or budget + 1. The read stays in READ.

    The reduction only ever clears a message. What it suspects is tried literally where that is
    affordable, so that both ways give the same witness.
    """
    spec, job = m.spec, b.job
    sent = transmit(m, b.rows[TRUTH])
    copy(m.rows[STRAND], 0, b.rows[WORD], 0, spec.size)  # the decoder may overwrite its own rows
    move(spec, m.rows[SENT : SENT + 2], 0, b.rows[LMERS : LMERS + 2], 0, sent)
    reducible, suspect = min(budget, job.reducible), 0
    if reducible >= 0:
        suspect = first_suspect(m, b, sent, reducible, False)
        if job.check_rivals and suspect:
            suspect = _first_ambiguous(m, b, suspect)
    unsettled = False
    for errors in range(suspect, budget + 1):
        if job.affordable < errors <= reducible:
            unsettled = True
            if first_suspect(m, b, sent, errors, True) <= errors:
                return errors
        elif fails_literally(m, b, sent, errors):
            return errors
    job.unsettled += unsettled
    return budget + 1


@entry
def scan(
    spec: Records,
    table: Table,
    pad: Records,
    rows: Ints,
    jobs: Records,
    bench_rows: Ints,
    bursts: Ints,
    seen: Ints,
    stop: Ints,
    given: NDArray[np.uint8],
) -> None:
    """Check `job.messages` messages, and keep the least failure.

    They are those `given` if the job is `pooled`, and otherwise the one given and those after it.
    """
    m, b = Machine(spec[0], table, pad[0], rows), Bench(jobs[0], bench_rows, bursts, seen, stop)
    job, budget, truth = b.job, b.job.budget, b.rows[TRUTH]
    while job.done < job.messages and budget >= 0:
        spend(b)
        if job.pooled or not job.done:
            for i in range(m.spec.k):
                truth[i] = given[job.done * m.spec.k + i]
        if job.claim == CODE:
            encode(m, truth, b.rows[WORD])
        tally, unsettled = job.tally, job.unsettled
        errors = nearest_rival(m, b, budget) if job.claim == CODE else _decoder_errors(m, b, budget)
        if stop[0]:  # this message may be half done
            job.tally, job.unsettled = tally, unsettled
            return
        job.tally += job.seen if job.counting else 0
        if errors <= budget and errors < job.errors:
            job.errors, job.offset = errors, job.done
            if job.claim == CODE:
                copy(b.rows[FOUND + 1], 0, b.rows[FOUND], 0, m.spec.k)
            else:
                job.found = job.length
                copy(b.rows[READ], 0, b.rows[FOUND], 0, job.length)
                copy(b.rows[READ + 1], 0, b.rows[FOUND + 1], 0, job.length)
            budget = budget if job.counting else errors - 1
        job.done += 1
        next_string(truth, 0, m.spec.k, m.spec.q)
    job.done = job.messages
