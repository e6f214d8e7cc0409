"""The `decoder` claim on directed tests and on samples. They can refute, and never certify."""

import math
import random
import time
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import takewhile
from typing import Self

from verifier.checks.directed.bursts import Strand
from verifier.checks.directed.tandem import pumps_of
from verifier.checks.directed.trials import Batch, Case, Tally, shared, total, try_batch
from verifier.checks.family import Question
from verifier.engines.forks import Forks
from verifier.engines.progress import Progress, heartbeat
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.witnesses.adversary import corrupt

SEARCH_SECONDS = 60.0
"""For the search by word, unless the run has a time limit of its own."""

_MOST_WORK = 10**8  # of one call, which nothing can interrupt
_BEYOND = "that encode and decode answer, and do not refuse, beyond what went through them here"
_READS_ALONE, _READS_BESIDE_TESTS, _FEWEST_READS = 10_000, 3_000, 16
_SYMBOLS, _SEARCHED_SYMBOLS = 4_000_000, 30_000_000
_READS_PER_MESSAGE = range(8, 64)
_BATCHES = 8
_MOST_WORDS, _CHANGES_PER_WORD = 100_000, 4


class DirectedTests:
    """The same code and budget give the same reads. Other cores can start on them early."""

    def __init__(self, question: Question, run: Run) -> None:
        self._question, self._run = question, run
        self._forks: Forks[Tally] | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._forks is not None:
            self._forks.close()

    def start(self) -> None:
        """Unless one call of the decoder would take too long."""
        question, run = self._question, self._run
        if self._forks is not None or question.sweep("decoder").call_work > _MOST_WORK:
            return
        family, code, errors, batches = question.family, question.code, question.errors, []
        if not run.expired:
            subject.warm_up(code)
            allowance = family.allowance(question.effort)
            for at, (use, messages) in enumerate(family.test_messages(errors, allowance)):
                batches.append(
                    family.attacks(code, errors, allowance, at << 20).batch(use, messages)
                )
        self._forks = shared(code, batches, errors, run)
        self._forks.start(run.jobs)

    def check(self) -> Check:
        """Their outcome, up to the first failure in a fixed order."""
        question, run, family = self._question, self._run, self._question.family
        self.start()
        if self._forks is None:
            summary = "The directed tests were not run: one call of this decoder takes too long."
            return _check(question.of_all(), Method.COVERED, Tally(), time.perf_counter(), summary)
        began = time.perf_counter()
        with heartbeat("decoder (directed tests)", run):
            bare = family.decoder_self_tests(question.errors, question.effort)
            tally = total(self._forks.results())
            outcomes = list(takewhile(lambda _: not run.expired, bare)) if tally.finished else []
        tally.finished &= not run.expired
        scope = (
            f"{counted(tally.reads, 'read')} of {counted(len(tally.messages), 'message')} at "
            f"k={question.code.k}"
        )
        others = f"{counted(len(outcomes), 'read')} of strands at the edge of what it accepts"
        if tally.witness is not None:
            part = "decoder" if "read" in tally.witness else "encoder"
            summary = f"The {part} failed in the directed tests, after {scope}."
        elif not all(outcomes):  # such a strand is no codeword, so there is no witness
            tally.finished = False
            summary = f"The decoder's kernel erred on {outcomes.count(False)} of {others}."
        elif not tally.finished:
            summary = f"The time ran out in the directed tests, after {scope}."
        else:
            summary = f"Directed tests sent {scope} through encode and decode. This is not a proof."
            summary += f" The decoder's kernel was also right on {others}." * bool(outcomes)
        check = _check(question.of_all(), Method.COVERED, tally, began, summary)
        if check.verdict is not Verdict.PASSED:
            return check
        attacks = family.attacks(question.code, question.errors, family.allowance(question.effort))
        rows = tally.ranges.as_rows(attacks.bounds())
        return replace(check, trusted=(_BEYOND,), details={"ranges": rows})


def sample_decoder(question: Question, run: Run) -> Check:
    """Aimed random errors on hard messages, or on a pool's. A longer word gets fewer reads."""
    code, seed, has_proof = question.code, question.seed, question.family.has_proof
    most = min(_READS_BESIDE_TESTS if has_proof else _READS_ALONE, _SYMBOLS // code.n)
    each = math.ceil(max(_FEWEST_READS, most * question.effort.sample) / _BATCHES)
    if not run.expired:
        subject.warm_up(code)
    began = time.perf_counter()
    batches = [Batch(_aimed(question, each, random.Random(f"{seed} {i}"))) for i in range(_BATCHES)]
    with shared(code, batches, question.errors, run) as forks:
        forks.start(run.jobs if question.sweep("decoder").threaded else 1)
        with heartbeat("decoder (sampled)", run):
            tally = total(forks.results())
    scope = f"{counted(tally.reads, 'adversarial read')} at k={code.k} (seed {seed})"
    if tally.witness is not None:
        summary = f"The decoder failed within {scope}."
    elif tally.finished:
        summary = f"A sample of {scope} was decoded without a failure."
    else:
        summary = f"The time ran out after {scope}."
    return _check(question, Method.SAMPLED, tally, began, summary)


def search_by_word(question: Question, run: Run) -> Check:
    """The sample, and then the tandem changes of every word that has some, among many.

    Other people's words do not resemble their messages, so no message can be chosen for its word.
    """
    sample, code, rng = sample_decoder(question, run), question.code, random.Random(question.seed)
    if sample.verdict is not Verdict.PASSED or code.ell == 1:  # there all errors are alike
        return sample
    began = time.perf_counter() - sample.seconds
    run = run.within(SEARCH_SECONDS) if math.isinf(run.remaining) else run
    most = math.ceil(min(_MOST_WORDS, _SEARCHED_SYMBOLS // code.n) * question.effort.sample)

    def changes(strand: Strand) -> Iterator[list[str]]:
        progress.advance()
        pumps = pumps_of(strand.text, subject.setting_of(code).channel, code.ell, question.errors)
        for pump in rng.sample(pumps, min(len(pumps), _CHANGES_PER_WORD)):
            yield strand.read([strand.pumped(pump)])

    cases = (Case(message, changes) for message in question.messages.some(most, rng))
    with Progress("decoder (by word)", min(most, question.messages.size), run) as progress:
        tally = try_batch(code, Batch(cases), question.errors, run)
    scope = (
        f"{counted(tally.reads, 'read')} with a tandem duplication or deletion, among "
        f"{counted(len(tally.messages), 'word')}"
    )
    if tally.witness is None:
        late = ", which is as far as the time allowed" * (not tally.finished)
        summary = f"{sample.summary} So were {scope}{late}."
    else:
        where = f"at k={code.k} (seed {question.seed})"
        summary = f"The search by word met a failure within {scope} {where}."
    tally.reads, tally.finished = tally.reads + sample.cases, True
    return _check(question, Method.SAMPLED, tally, began, summary)


def _aimed(question: Question, reads: int, rng: random.Random) -> Iterator[Case]:
    """A message that is costly to encode gets more reads."""
    code, errors, messages = question.code, question.errors, question.messages
    sweep = question.sweep("decoder")
    least, most = _READS_PER_MESSAGE.start, _READS_PER_MESSAGE.stop
    each = min(max(least, sweep.encoding_work // sweep.call_work), most)

    def damaged(count: int, strand: Strand) -> Iterator[list[str]]:
        for _ in range(count):
            budget = rng.choice([errors, errors, rng.randint(0, errors)])
            marks = (code.k, code.k + code.ell)
            yield corrupt(
                strand.sent, channel=code.channel, q=code.q, errors=budget, rng=rng, marks=marks
            )

    for done in range(0, reads, each):
        hard = messages.are_all
        message = question.family.hard_message(rng) if hard else next(messages.some(1, rng))
        yield Case(message, partial(damaged, min(each, reads - done)))


def _check(question: Question, method: Method, tally: Tally, began: float, summary: str) -> Check:
    verdict = Verdict.PASSED if tally.finished else Verdict.UNDECIDED
    verdict = verdict if tally.witness is None else Verdict.REFUTED
    sizes = tally.reads, time.perf_counter() - began, question.parameters
    return Check("decoder", verdict, method, *sizes, summary, tally.witness)
