"""The `code` claim on the words that `encode` gives, compared as a codebook's are."""

import time
from dataclasses import replace
from math import comb

from verifier.checks.enumeration.sweep import MAX_WORDS, CodeSweep
from verifier.codebook.check import check_codebook
from verifier.codebook.index import are_few
from verifier.engines.checkpoint import Checkpoint
from verifier.engines.ledger import Ledger
from verifier.engines.progress import Progress, say
from verifier.helpers.entries import Entry, hashed
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec


def enumerate_words(sweep: CodeSweep, run: Run) -> Check:
    """On a whole code, an encoder's failure is left for the decoder's check to show."""
    code, errors = sweep.code, sweep.errors
    if not sweep.messages.are_all:
        try:
            return _of_pool(sweep, run)
        except subject.EncoderFault as fault:
            return fault.refuting(code, errors, Method.EXHAUSTIVE)
    if sweep.size > MAX_WORDS:
        reason = (
            f"The code has {number(sweep.size)} words, and at most {MAX_WORDS:,} can be compared. "
            "--messages checks a pool of them."
        )
        say(f"This run can refute, but not certify. {reason}", run)
        return _open(code, errors, reason)
    try:
        return _compared(sweep, run)
    except subject.EncoderFault:
        return _open(code, errors, "The encoder failed, so there are no words to compare.")


def _of_pool(sweep: CodeSweep, run: Run) -> Check:
    """Its words are compared in one piece, so a checkpoint keeps only that they were certified."""
    if run.checkpoint is None:
        return _pool_compared(sweep, run)
    checkpoint = Checkpoint(run.checkpoint, sweep, run)
    ledger = checkpoint.load()
    if ledger.done == sweep.size and not sweep.count:
        if isinstance(words := _encoded(sweep, run), Check):
            return words
        reused = replace(_sound(sweep), seconds=ledger.seconds, trusted=checkpoint.trusted)
        return replace(reused, details=hashed(words))
    check = _pool_compared(sweep, run)
    if check.verdict is Verdict.CERTIFIED:
        checkpoint.save(Ledger([(0, sweep.size)], seconds=check.seconds))
    return replace(check, notes=check.notes + checkpoint.notes)


def _pool_compared(sweep: CodeSweep, run: Run) -> Check:
    if sweep.size == 1:
        message = sweep.messages.at(0)
        word = subject.word(sweep.code, message)
        return replace(_sound(sweep), details=hashed([(message, word)]))
    found = _compared(sweep, run)
    if found.verdict is Verdict.CERTIFIED:
        return replace(found, summary=_sound(sweep).summary)
    if found.witness is None:
        return found
    cause = counted(found.witness["errors"], sweep.code.channel)
    return replace(found, summary=f"Two of the pool's words can give the same read after {cause}.")


def _sound(sweep: CodeSweep) -> Check:
    """The check that certifies a pool's words. A lone word is one case, as it is no pair."""
    summary = (
        f"After at most {counted(sweep.errors, sweep.code.channel)}, no read can come from two "
        f"words of the pool, which has {number(sweep.size)}."
    )
    check = _open(sweep.code, sweep.errors, summary)
    return replace(check, verdict=Verdict.CERTIFIED, cases=max(1, comb(sweep.size, 2)))


def _open(code: Codec, errors: int, summary: str) -> Check:
    stated = subject.parameters(code, errors)
    return Check("code", Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, stated, summary)


def _encoded(sweep: CodeSweep, run: Run) -> list[Entry] | Check:
    """Each message with its word, or else the check that says why not."""
    code, errors, words = sweep.code, sweep.errors, []
    with Progress("encoding", sweep.size, run) as progress:
        for message in map(sweep.messages.at, range(sweep.size)):
            if run.expired:
                return _open(code, errors, "The time ran out while the messages were encoded.")
            words.append((message, word := subject.word(code, message)))
            if not subject.is_builtin(code) and subject.word(code, message) != word:
                return _open(code, errors, f"The encoder gives {message} more than one word.")
            progress.advance()
    return words


def _compared(sweep: CodeSweep, run: Run) -> Check:
    code, errors, count = sweep.code, sweep.errors, sweep.count
    if not run.expired:
        subject.warm_up(code)
    began = time.perf_counter()
    if isinstance(words := _encoded(sweep, run), Check):
        return words
    setting, quick = subject.setting_of(code), not are_few([word for _, word in words])
    closer = found = check_codebook(
        words, setting, t=errors, count=count, quick=quick, run=run
    ).checks[0]
    while quick and closer.witness and closer.witness["errors"]:  # look for fewer errors
        fewer = closer.witness["errors"] - 1
        closer = check_codebook(words, setting, t=fewer, quick=True, run=run).checks[0]
        found = (
            replace(found, witness=closer.witness, summary=closer.summary)
            if closer.witness
            else found
        )
    details = {key: found.details[key] for key in found.details if count and "pairs" in key}
    return replace(
        found,
        seconds=time.perf_counter() - began,
        parameters=subject.parameters(code, errors),
        witness=found.witness and subject.confusion(code, found.witness["names"]),
        details=details | hashed(words, listed=not sweep.messages.are_all),
    )
