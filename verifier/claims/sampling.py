"""The `decoder` claim on a seeded adversarial sample. It can refute, and never certifies."""

import random
import time
from collections.abc import Iterator
from typing import Any

from verifier.claims.hard_messages import hard_message
from verifier.engines.progress import Progress
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec
from verifier.witnesses.adversary import corrupt

_MOST_READS = 10_000
_BESIDE_A_COVER = 3_000
_FEWEST_READS = 16
_SYMBOLS = 4_000_000
_READS_PER_MESSAGE = 8


def sample_decoder(
    code: Codec, errors: int, seed: int, run: Run, reads: int | None = None
) -> Check:
    """Decode reads of hard messages, fewer of them for a longer word."""
    most = _BESIDE_A_COVER if subject.is_builtin(code) else _MOST_READS
    reads = reads or min(most, max(_FEWEST_READS, _SYMBOLS // code.n))
    if subject.is_builtin(code):
        subject.warm_up(code)
    began, done, witness = time.perf_counter(), 0, None
    trials = _trials(code, errors, random.Random(seed))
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


def _trials(code: Codec, errors: int, rng: random.Random) -> Iterator[dict[str, Any] | None]:
    while True:
        message = hard_message(code, rng)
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
