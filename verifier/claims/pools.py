"""Both claims on the messages of a pool alone, at their real length."""

import math
from collections.abc import Iterator
from dataclasses import replace

from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.blackbox import BlackBoxSweep
from verifier.claims.enumeration.cases import patterns_up_to
from verifier.claims.enumeration.checks import enumerate_decoder
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.claims.enumeration.earlier_calls import without_memory
from verifier.claims.enumeration.words import enumerate_pool, pool_is_sound
from verifier.claims.sampling import sample_decoder, search_by_word
from verifier.engines.checkpoint import Checkpoint
from verifier.engines.ledger import Ledger
from verifier.engines.progress import heartbeat, say
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.cost import call_work
from verifier.subjects.pool import Pool

ONE_MESSAGE = 4e10
"""The most work on one message, which no shard can split: about ten minutes."""

_LONG = 2e10  # the work of an enumeration ahead of which a search for a quick refutation pays

Sweep = CompiledSweep | BlackBoxSweep


def of_pool(sweep: Sweep, pool: Pool, count: bool, seed: int, run: Run) -> Iterator[Check]:
    """The `code` check, and then the decoder's."""
    code, errors, obstacle = sweep.code, sweep.errors, _too_many(sweep)
    if obstacle is not None:
        say(f"{obstacle} So the decoder can be refuted here, and not certified.", run)
    if limited := math.isfinite(run.remaining):  # the estimate must not take the words' time
        yield _words(sweep, pool, count, run)
    with heartbeat("preparing", run):
        work = 0.0 if obstacle or run.expired else estimate.work(sweep)
    estimate.foretell(code, work, run, "Give fewer messages, or fewer errors")
    if not limited:
        yield _words(sweep, pool, count, run)
    if obstacle is not None or (work > _LONG and run.checkpoint is None):
        found = search_by_word(code, errors, seed, run.within(run.remaining / 2), pool)
        if found.verdict is Verdict.REFUTED:
            yield found
            return
        if obstacle is not None:
            summary = f"{obstacle} {found.summary}"
            yield replace(
                found, verdict=Verdict.UNDECIDED, method=Method.EXHAUSTIVE, cases=0, summary=summary
            )
            return
    decoder = enumerate_decoder(sweep, run)
    if decoder.verdict is not Verdict.CERTIFIED:
        yield decoder
    elif subject.is_builtin(code):
        yield _through_decode(decoder, sample_decoder(code, errors, seed, run, pool))
    else:
        yield without_memory(code, decoder, errors, seed, run, pool)


def _too_many(sweep: Sweep) -> str | None:
    """Why not even one message can be enumerated, if that is so."""
    code = sweep.code
    # Past its t a built-in decoder refuses the very first read.
    errors = min(sweep.errors, code.t) if subject.is_builtin(code) else sweep.errors
    patterns = patterns_up_to(subject.setting_of(code), code.n, errors)
    most = math.floor(ONE_MESSAGE / call_work(code))
    if errors <= sweep.reducible or patterns <= most:
        return None
    return (
        f"One message has {number(patterns)} patterns of up to {counted(errors, code.channel)}, "
        f"which is too many to enumerate: the limit here is {number(most)}."
    )


def _words(sweep: Sweep, pool: Pool, count: bool, run: Run) -> Check:
    """They are compared in one piece, so a checkpoint keeps only that they were certified."""
    code, errors = sweep.code, sweep.errors
    if run.checkpoint is None:
        return enumerate_pool(code, pool, errors, count, run)
    checkpoint = Checkpoint(run.checkpoint, replace(sweep, label="code"), run)
    ledger = checkpoint.load()
    if ledger.done == pool.size and not count:
        check = replace(pool_is_sound(code, pool, errors), seconds=ledger.seconds)
        return replace(check, trusted=checkpoint.trusted)
    check = enumerate_pool(code, pool, errors, count, run)
    if check.verdict is Verdict.CERTIFIED:
        checkpoint.save(Ledger([(0, pool.size)], seconds=check.seconds))
    return replace(check, notes=check.notes + checkpoint.notes)


def _through_decode(enumerated: Check, sample: Check) -> Check:
    """The enumeration ran the kernels, and a user calls `decode`."""
    if sample.verdict is Verdict.REFUTED:
        return sample
    if sample.verdict is not Verdict.PASSED:
        summary = "The decoder passed its enumeration, but the time ran out in the calls of decode."
        return replace(enumerated, verdict=Verdict.UNDECIDED, summary=summary)
    trust = (
        f"that decode passes on what its kernel answers; it did for {counted(sample.cases, 'read')}"
    )
    seconds = enumerated.seconds + sample.seconds
    return replace(enumerated, seconds=seconds, trusted=(*enumerated.trusted, trust))
