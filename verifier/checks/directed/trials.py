"""The one loop that tests a decoder: encode a message, damage its read, and decode it."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from functools import partial
from typing import Any, NamedTuple

from verifier import model
from verifier.checks.directed.bursts import Strand
from verifier.checks.directed.ranges import Ranges
from verifier.engines.forks import Forks
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec


class Case(NamedTuple):
    """A message, and the reads to make of its strand."""

    message: str
    reads: Callable[[Strand], Iterable[list[str]]]


@dataclass(frozen=True)
class Batch:
    """Cases that depend on no others. They note in `ranges` what they reach."""

    cases: Iterable[Case]
    ranges: Ranges = field(default_factory=Ranges)


@dataclass
class Tally:
    """What was tried, up to the first failure. `finished` is off after one, or a time-out."""

    reads: int = 0
    messages: set[str] = field(default_factory=set)
    ranges: Ranges = field(default_factory=Ranges)
    witness: dict[str, Any] | None = None
    finished: bool = False


def try_batch(code: Codec, batch: Batch, errors: int, run: Run) -> Tally:
    """Through the public `encode` and `decode`. The independent model judges a failing read."""
    tally, where = Tally(ranges=batch.ranges), subject.setting_of(code)
    for message, reads in () if run.expired else batch.cases:
        if run.expired:
            return tally
        tally.messages.add(message)
        try:
            strand = Strand(where, subject.word(code, message))
        except subject.EncoderFault as fault:
            tally.reads, tally.witness = tally.reads + 1, fault.witness
            return tally
        for at, read in enumerate(reads(strand)):
            if run.expired:
                return tally
            if not at:
                subject.forget(code, message)
            tally.reads += 1
            if witness := subject.misdecoding(code, message, strand.sent, read):
                needed = model.errors_between(strand.sent, read, code.channel, errors)
                if needed is None:
                    raise AssertionError(f"the test read {read} is beyond its budget")
                tally.witness = {**witness, "errors": needed}
                return tally
    tally.finished = not run.expired
    return tally


def shared(code: Codec, batches: list[Batch], errors: int, run: Run) -> Forks[Tally]:
    """The batches, as tasks for several cores."""
    tasks = [partial(try_batch, code, batch, errors, run) for batch in batches]
    return Forks(tasks, ends=lambda tally: not tally.finished)


def total(tallies: Iterable[Tally]) -> Tally:
    """The sum of the batches' tallies."""
    whole = Tally()
    for tally in tallies:
        whole.reads += tally.reads
        whole.messages |= tally.messages
        whole.ranges.add(tally.ranges)
        whole.witness, whole.finished = tally.witness, tally.finished
    return whole
