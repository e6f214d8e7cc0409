"""Whether a black box passed its enumeration by remembering earlier calls, or by luck.

The sweep encodes a message, decodes its whole read, and only then the damaged ones, each once and
all in one process. A decoder that keeps any of that, or guesses well, would pass and fail in use.
"""

import random
import time
from dataclasses import replace

from rapidfuzz.distance import Levenshtein

from verifier.claims.enumeration.cases import message_in
from verifier.claims.enumeration.chance import unsteady
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.plugin import Plugin
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import new_process, subject
from verifier.subjects.new_process import Trial
from verifier.subjects.pool import Pool
from verifier.subjects.subject import Codec
from verifier.witnesses.adversary import corrupt

_MOST_MESSAGES = 2048
_DAMAGED_READS = 3
_MEMORYLESS = (
    "that encode and decode depend on their argument alone, not on chance and not on earlier calls"
)
_PASSED_HERE = "The decoder passed its enumeration, but"


def without_memory(
    code: Codec, passed: Check, errors: int, seed: int, run: Run, pool: Pool | None = None
) -> Check:
    """The certified `decoder` check of a black box, if more calls and a new process bear it out."""
    began = time.perf_counter()
    try:
        with heartbeat("decoding again", run):
            if doubt := unsteady(code, errors, random.Random(seed), run, pool):
                check = _undecided(passed, doubt)
            elif isinstance(code, Plugin):
                trials = _trials(code, errors, random.Random(seed), pool)
                check = _repeated(code, passed, trials, run)
            else:
                check = _unchecked(passed, "it is an object in memory, and not from load_plugin")
    except new_process.NotLoaded as reason:
        check = _unchecked(passed, str(reason))
    except (new_process.NoAnswer, subject.EncoderFault) as reason:
        check = _undecided(passed, f"it could not be tried in a new process: {reason}")
    return replace(check, seconds=passed.seconds + time.perf_counter() - began)


def _trials(code: Plugin, errors: int, rng: random.Random, pool: Pool | None) -> list[Trial]:
    """Damaged reads come first, and one message's reads lie far apart."""
    size = code.q**code.k if pool is None else pool.size
    indices = rng.sample(range(size), min(size, _MOST_MESSAGES))
    messages = [message_in(pool, index, code.q, code.k) for index in indices]
    words = [subject.word(code, message) for message in messages]
    sent = [subject.lmers(code, word) for word in words]
    return [
        Trial(message, word, corrupt(lmers, channel=code.channel, q=code.q, errors=budget, rng=rng))
        for budget in [errors] * _DAMAGED_READS + [0]
        for message, word, lmers in zip(messages, words, sent, strict=True)
    ]


def _repeated(code: Plugin, passed: Check, trials: list[Trial], run: Run) -> Check:
    answer = new_process.ask(code, trials, run.remaining)
    if answer.changed is not None:
        return _undecided(passed, f"a new process does not give {answer.changed} the same word")
    if answer.witness is None:
        scope = f"{counted(len(trials), 'read')} decoded in a new process agree with that"
        return replace(passed, trusted=(*passed.trusted, f"{_MEMORYLESS}; {scope}"))
    # A witness must replay, and so must fail with no read before it.
    trial = Trial(*(answer.witness[key] for key in ("message", "word", "read")))
    witness = new_process.ask(code, [trial], run.remaining).witness
    if witness is None:
        return _undecided(passed, f"it fails on a read of {trial.message} after other reads")
    errors = Levenshtein.distance(subject.lmers(code, trial.word), trial.read)
    return replace(
        passed,
        verdict=Verdict.REFUTED,
        method=Method.SAMPLED,
        cases=trials.index(trial) + 1,
        summary=f"{_PASSED_HERE} fails in a new process: it leans on earlier calls.",
        witness={**witness, "errors": errors, "new_process": True},
    )


def _unchecked(passed: Check, reason: str) -> Check:
    note = f"The decoder was not tried in a new process: {reason}."
    return replace(passed, trusted=(*passed.trusted, _MEMORYLESS), notes=(*passed.notes, note))


def _undecided(passed: Check, reason: str) -> Check:
    return replace(passed, verdict=Verdict.UNDECIDED, summary=f"{_PASSED_HERE} {reason}.")
