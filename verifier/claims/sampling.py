"""The `decoder` claim on a seeded adversarial sample. It can refute, and never certifies."""

import math
import random
import time
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from codec.alphabet import symbols
from verifier.claims.cover.bursts import Strand
from verifier.claims.cover.pumps import pumps_of
from verifier.claims.enumeration.cases import message_at
from verifier.claims.hard_messages import hard_message
from verifier.engines.progress import Progress
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec
from verifier.witnesses.adversary import corrupt

MOST_WORDS = 100_000
SEARCH_SECONDS = 60.0
"""For the search by word, unless the run has a time limit of its own."""

_MOST_READS = 10_000
_BESIDE_A_COVER = 3_000
_FEWEST_READS = 16
_SYMBOLS = 4_000_000
_SEARCHED_SYMBOLS = 30_000_000
_READS_PER_MESSAGE = 8
_PUMPS_PER_WORD = 4

Witness = dict[str, Any]


def sample_decoder(
    code: Codec, errors: int, seed: int, run: Run, pool: Pool | None = None
) -> Check:
    """Decode reads of hard messages, or of a pool's, and fewer of them for a longer word."""
    most = _BESIDE_A_COVER if subject.is_builtin(code) else _MOST_READS
    reads = min(most, max(_FEWEST_READS, _SYMBOLS // code.n))
    if subject.is_builtin(code):
        subject.warm_up(code)
    began, done, witness = time.perf_counter(), 0, None
    trials = _trials(code, errors, random.Random(seed), pool)
    with Progress("decoder (sampled)", reads, run) as progress:
        while done < reads and witness is None and not run.expired:
            witness, done = next(trials), done + 1
            progress.advance()
    scope = f"{counted(done, 'adversarial read')} at k={code.k} (seed {seed})"
    if witness is not None:
        verdict, summary = Verdict.REFUTED, f"The decoder failed within {scope}."
    elif done < reads:
        verdict, summary = Verdict.UNDECIDED, f"The time ran out after {scope}."
    else:
        verdict, summary = Verdict.PASSED, f"A sample of {scope} was decoded without a failure."
    seconds, parameters = time.perf_counter() - began, subject.parameters(code, errors)
    return Check("decoder", verdict, Method.SAMPLED, done, seconds, parameters, summary, witness)


def search_by_word(
    code: Codec, errors: int, seed: int, run: Run, pool: Pool | None = None
) -> Check:
    """The sample, and then the pumps of every word that has some, among many.

    Other people's words do not resemble their messages, so no message can be chosen for its word.
    """
    sample = sample_decoder(code, errors, seed, run, pool)
    if sample.verdict is not Verdict.PASSED:
        return sample
    began, rng = time.perf_counter(), random.Random(seed)
    run = run.within(SEARCH_SECONDS) if math.isinf(run.remaining) else run
    available = code.q**code.k if pool is None else pool.size
    total = min(available, MOST_WORDS, _SEARCHED_SYMBOLS // code.n)
    words, pumped, reads, witness = 0, 0, 0, None
    with Progress("decoder (by word)", total, run) as progress:
        for message in _messages(code, total, rng, pool):
            if witness is not None or run.expired:
                break
            tried, witness = _pumping(code, message, errors, rng)
            words, pumped, reads = words + 1, pumped + (tried > 0), reads + tried
            progress.advance()
    scope = f"{counted(reads, 'pump')} in {pumped:,} of {counted(words, 'word')}"
    if witness is None:
        late = ", which is as far as the time allowed" * (words < total)
        summary = f"{sample.summary} So were {scope}{late}."
    else:
        summary = f"The search by word met a failure within {scope} at k={code.k} (seed {seed})."
    return replace(
        sample,
        verdict=Verdict.PASSED if witness is None else Verdict.REFUTED,
        cases=sample.cases + reads,
        seconds=sample.seconds + time.perf_counter() - began,
        summary=summary,
        witness=witness,
    )


def _messages(code: Codec, total: int, rng: random.Random, pool: Pool | None) -> Iterator[str]:
    if pool is not None:
        return iter(rng.sample(pool.messages, total))
    if total == code.q**code.k:
        return (message_at(index, code.q, code.k) for index in range(total))
    return ("".join(rng.choices(symbols(code.q), k=code.k)) for _ in range(total))


def _pumping(
    code: Codec, message: str, errors: int, rng: random.Random
) -> tuple[int, Witness | None]:
    """How many pumps of the message's word were decoded, and the first that failed."""
    try:
        word = subject.word(code, message)
    except subject.EncoderFault as fault:
        return 0, fault.witness
    where = subject.setting_of(code)
    pumps = pumps_of(where.left + word + where.right, where.channel, where.ell, errors)
    if not pumps:
        return 0, None
    strand, pumps = Strand(where, word), rng.sample(pumps, min(len(pumps), _PUMPS_PER_WORD))
    subject.forget(code, message)
    for tried, pump in enumerate(pumps, 1):
        read = strand.read([strand.pumped(pump)])
        if witness := subject.misdecoding(code, message, strand.sent, read):
            return tried, {**witness, "errors": pump.cost}
    return len(pumps), None


def _trials(
    code: Codec, errors: int, rng: random.Random, pool: Pool | None
) -> Iterator[Witness | None]:
    while True:
        message = hard_message(code, rng) if pool is None else rng.choice(pool.messages)
        try:
            sent = subject.sent(code, message)
        except subject.EncoderFault as fault:
            yield fault.witness
            continue
        for _ in range(_READS_PER_MESSAGE):
            budget = rng.choice([errors, errors, rng.randint(0, errors)])
            marks = (code.k, code.k + code.ell)
            read = corrupt(
                sent, channel=code.channel, q=code.q, errors=budget, rng=rng, marks=marks
            )
            witness = subject.misdecoding(code, message, sent, read)
            yield witness and {**witness, "errors": budget}
