"""The `code` claim on words from `encode`: a black box's, a pool's, or those of `screened`."""

import time
from collections.abc import Sequence
from dataclasses import replace
from math import comb

from verifier.claims.enumeration import cases
from verifier.codebook.check import check_codebook
from verifier.codebook.index import are_few
from verifier.engines.progress import Progress, say
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec

MAX_BLACK_BOX_WORDS = 2**17


def enumerate_words(code: Codec, errors: int, count: bool, run: Run) -> Check:
    """On every message. If the encoder fails, the decoder's check shows that."""
    size = code.q**code.k
    if size > MAX_BLACK_BOX_WORDS:
        whose = "This code" if subject.is_builtin(code) else "A black box"
        limit = f"{whose}'s words are compared up to {MAX_BLACK_BOX_WORDS:,}"
        reason = f"{limit}; it has {number(size)}. --messages checks a pool."
        say(f"This run can refute, but not certify. {reason}", run)
        return _open(code, errors, reason)
    messages = [cases.message_at(index, code.q, code.k) for index in range(size)]
    try:
        return _compared(code, messages, errors, count, run)
    except subject.EncoderFault:
        return _open(code, errors, "The encoder failed, so there are no words to compare.")


def enumerate_pool(code: Codec, pool: Pool, errors: int, count: bool, run: Run) -> Check:
    """On the messages of a pool."""
    try:
        if pool.size == 1:
            subject.word(code, pool.messages[0])
            return pool_is_sound(code, pool, errors)
        found = _compared(code, pool.messages, errors, count, run)
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.EXHAUSTIVE)
    if found.verdict is Verdict.CERTIFIED:
        return replace(found, summary=pool_is_sound(code, pool, errors).summary)
    if found.witness is None:
        return found
    cause = counted(found.witness["errors"], code.channel)
    return replace(found, summary=f"Two of the pool's words can give the same read after {cause}.")


def pool_is_sound(code: Codec, pool: Pool, errors: int) -> Check:
    """The check that certifies a pool's words. A lone word is one case, as it is no pair."""
    summary = (
        f"After at most {counted(errors, code.channel)}, no read can come from two words of the "
        f"pool, which has {number(pool.size)}."
    )
    pairs = max(1, comb(pool.size, 2))
    return replace(_open(code, errors, summary), verdict=Verdict.CERTIFIED, cases=pairs)


def _open(code: Codec, errors: int, summary: str) -> Check:
    stated = subject.parameters(code, errors)
    return Check("code", Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, stated, summary)


def _compared(code: Codec, messages: Sequence[str], errors: int, count: bool, run: Run) -> Check:
    if subject.is_builtin(code) and not run.expired:
        subject.warm_up(code)
    began, words = time.perf_counter(), []
    with Progress("encoding", len(messages), run) as progress:
        for message in messages:
            if run.expired:
                return _open(code, errors, "The time ran out while the messages were encoded.")
            words.append((message, word := subject.word(code, message)))
            if not subject.is_builtin(code) and subject.word(code, message) != word:
                return _open(code, errors, f"The encoder gives {message} more than one word.")
            progress.advance()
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
    return replace(
        found,
        seconds=time.perf_counter() - began,
        parameters=subject.parameters(code, errors),
        witness=found.witness and subject.confusion(code, found.witness["names"]),
        details={key: found.details[key] for key in found.details if count and "pairs" in key},
    )
