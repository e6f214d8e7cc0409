"""`recover`: an order's file from a sequencer's reads."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import codec
from codec.code import Code
from codec.sequencing.calls import RUN_RISK
from codec.sequencing.reader import Plain, Read, plain
from verifier import files
from verifier.engines.compiling import announcing
from verifier.engines.progress import Progress, heartbeat
from verifier.errors import InputError
from verifier.files.output import Output
from verifier.helpers.wording import counted
from verifier.plugin import Plugin
from verifier.run import Run
from verifier.storage import erasure
from verifier.storage.assembly import Recovery, assembled
from verifier.storage.order import Order
from verifier.storage.strands import usable
from verifier.subjects import code_files

USUAL_SAMPLE = 1500

_NO_MESSAGE = "they are of another order, with other primers or another code, or are too few"


class Alone(NamedTuple):
    """A read's messages. Its `candidates` also have those of ambiguous strands, for the tags."""

    messages: list[str]
    candidates: list[str]


def recover(
    reads: Iterable[Read],
    code: str | os.PathLike[str],
    out: str | os.PathLike[str] | None = None,
    *,
    allow: str | Iterable[str] = (),
    force: bool = False,
    jobs: int | None = None,
    progress: bool = False,
) -> Recovery:
    """The file of the order whose code file is `code`. It is written only if its hash is right.

    `reads` are as for `codec.decode_reads`.
    """
    if isinstance(reads, str | bytes | os.PathLike):
        raise InputError(f"reads={reads!r:.80}: it must be a list or a stream of reads")
    if not isinstance(code, str | os.PathLike):
        raise InputError(
            f"code={code!r:.80}: it must be the path of the code.toml that store wrote"
        )
    run = Run.start(jobs=jobs, progress=progress, allow=allow)
    with files.recording() as read:
        file, built = code_files.opened(code, Path(), {}, run)
    order, chosen = Order.stated_in(file), usable(built)
    output = Output(force, files.paths_of(read))
    target = None if out is None else output.file(out)
    erasure.library()
    result = _recovered(reads, chosen, order, run)
    if result.data is not None and target is not None:
        output.write(target, result.data)
    return result


def _recovered(reads: Iterable[Read], code: Code | Plugin, order: Order, run: Run) -> Recovery:
    """The reads are decoded together, and if that gives too few strands, one by one as well."""
    kept: list[Plain] = []

    def keeping(progress: Progress) -> Iterator[Plain]:
        for read in map(plain, reads):
            kept.append(read)
            progress.advance()
            yield read

    with announcing(run), Progress("decoding", None, run, unit="read") as progress:
        messages = Counter(together(code, keeping(progress), order.strands, progress, run))
    with heartbeat("assembling the file", run):
        result = assembled(messages, order)
    if result.data is None:
        alone = Counter(each for read in one_by_one(code, kept, run) for each in read.candidates)
        if alone.keys() - messages.keys():
            with heartbeat("assembling the file", run):
                result = assembled(messages | alone, order)
        elif not messages:
            reads_seen = f"None of the {counted(len(kept), 'read')} gave a message"
            result = replace(result, outcome=f"{reads_seen}: {_NO_MESSAGE}")
    return result


def together(
    code: Code | Plugin, reads: Iterable[Plain], strands: int, progress: Progress, run: Run
) -> dict[str, int]:
    """The messages that `decode --cluster` finds, with the reads of each.

    The tags keep wrong messages out of a file, so a large order gets as many guesses for each
    strand as a small one. Its yield is then that of a simulation's sample.
    """

    def found(messages: int) -> None:
        progress.count("message", messages)

    risk = RUN_RISK * max(1, strands / USUAL_SAMPLE)
    return codec.decode_clusters(
        code, reads, unconfirmed=True, jobs=run.jobs, progress=found, risk=risk
    ).messages


def one_by_one(code: Code | Plugin, reads: list[Plain] | list[str], run: Run) -> list[Alone]:
    """What each read gives alone."""
    found = []
    with Progress("decoding each read alone", len(reads), run) as progress:
        for read in codec.decode_reads(code, reads, unconfirmed=True, jobs=run.jobs):
            found.append(Alone(read.messages, read.candidates))
            progress.advance()
    return found
