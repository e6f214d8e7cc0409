"""Whether a black box passed its enumeration by remembering earlier calls, or by luck.

The sweep encodes a message, decodes its whole read, and only then the damaged ones, each once and
all in one process. A decoder that keeps any of that, or guesses well, would pass and fail in use.
"""

import random
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import islice

from rapidfuzz.distance import Levenshtein

from verifier.checks.directed.bursts import Strand
from verifier.checks.directed.trials import Batch, Case, try_batch
from verifier.checks.enumeration.completions import Loss, completions, read_of
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.plugin import Plugin
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import new_process, subject
from verifier.subjects.messages import Messages
from verifier.subjects.new_process import Trial
from verifier.subjects.subject import Codec
from verifier.witnesses.adversary import corrupt

_MOST_MESSAGES = 2048
_DAMAGED_READS = 3
_MOST_WORDS = 100_000
_MOST_READS = 1024
_READS_PER_WORD = 8
_MOST_REPEATS = 64
_CALLS = 2048
_MEMORYLESS = (
    "that encode and decode depend on their argument alone, not on chance and not on earlier calls"
)
_PASSED_HERE = "The decoder passed its enumeration, but"


def without_memory(code: Plugin, messages: Messages, passed: Check, seed: int, run: Run) -> Check:
    """The certified `decoder` check of a black box, if more calls and a new process bear it out."""
    began, errors = time.perf_counter(), passed.parameters["errors"]
    try:
        with heartbeat("decoding again", run):
            if doubt := unsteady(code, messages, errors, random.Random(seed), run):
                check = _undecided(passed, doubt)
            elif code.reload is not None:
                trials = _trials(code, messages, errors, random.Random(seed))
                check = _repeated(code, passed, trials, run)
            else:
                check = _unchecked(passed, "it is an object in memory, and not from load_plugin")
    except new_process.NotLoaded as reason:
        check = _unchecked(passed, str(reason))
    except (new_process.NoAnswer, subject.EncoderFault) as reason:
        check = _undecided(passed, f"it could not be tried in a new process: {reason}")
    return replace(check, seconds=passed.seconds + time.perf_counter() - began)


def unsteady(
    code: Codec, messages: Messages, errors: int, rng: random.Random, run: Run
) -> str | None:
    """Why the decoder is in doubt, if it is. A guess shows where ψ has changed."""
    cases = list(islice(_shortened(code, messages, errors, rng, run), _MOST_READS))
    repeats = min(_MOST_REPEATS, _CALLS // max(1, len(cases)))
    if witness := try_batch(code, Batch(cases * repeats), errors, run).witness:
        message = witness["message"]
        return f"it fails on a read of {message} when it is asked again: its answers vary"
    return "the time ran out while it was asked again" if run.expired else None


def _shortened(
    code: Codec, messages: Messages, errors: int, rng: random.Random, run: Run
) -> Iterator[Case]:
    """Reads whose deletions shorten ψ."""
    where = subject.setting_of(code)
    for message in messages.some(_MOST_WORDS, rng):
        if run.expired:
            return
        strand = where.left + subject.word(code, message) + where.right
        for lost in islice(completions(strand, code.ell, errors), 1, 1 + _READS_PER_WORD):
            yield Case(message, partial(_after, lost))


def _after(lost: tuple[Loss, ...], strand: Strand) -> list[list[str]]:
    return [read_of(strand.sent, lost)]


def _trials(code: Plugin, among: Messages, errors: int, rng: random.Random) -> list[Trial]:
    """Damaged reads come first, and one message's reads lie far apart."""
    messages = list(among.some(_MOST_MESSAGES, rng))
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
