"""`store`: a file's oligos, which are written only if those very words pass every check."""

import os
import time
from collections.abc import Iterable
from contextlib import closing
from dataclasses import replace
from functools import partial
from hashlib import sha256
from itertools import takewhile
from pathlib import Path
from typing import Any, TypeVar

import codec
from codec.code import Code
from codec.code_file import FILE_NAME, CodeFile
from codec.parameters import KITS, LIGATION_ADAPTERS
from codec.sequencing.reader import tests_guesses
from codec.spec.errors import DefinitionError
from verifier import files
from verifier.codebook import limits, vendors
from verifier.codebook.check import check_codebook
from verifier.engines.compiling import announcing
from verifier.engines.preparing import in_time
from verifier.engines.progress import Progress
from verifier.errors import InputError
from verifier.files.output import OLIGOS, Output
from verifier.helpers.entries import hash_lines
from verifier.helpers.wording import counted, number
from verifier.plugin import Plugin
from verifier.reports.claims import out_of_time
from verifier.reports.folder import usable_folder, write_folder
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.storage import erasure
from verifier.storage.assembly import AT_ONCE, assembled
from verifier.storage.order import Cut, Order
from verifier.storage.strands import Given, adapters_of, opened, words_of
from verifier.subjects import code_files, subject

ROUND_TRIP = "round-trip"
_PREPARING = "reading the file"

Item = TypeVar("Item")

_NOT_THE_DECODER = (
    "That the decoder mends errors is not checked here: certify does that. Nor is the yield of "
    "real reads: simulate estimates it."
)
_WEAK = (
    "This code does not tell a wrong base from a message. The tag in each strand keeps wrong "
    "messages out of the file, but fewer strands come back than with screened."
)
_NO_PRIMERS = (
    "No primers were given, so each oligo has the sequences of the ligation kit's adapters in "
    "their place. Give your own with --left and --right."
)


def store(
    file: bytes | str | os.PathLike[str],
    code: Given,
    out: str | os.PathLike[str],
    *,
    spare: float | None = None,
    allow: str | Iterable[str] = (),
    force: bool = False,
    timeout: float | None = None,
    jobs: int | None = None,
    progress: bool = False,
) -> Report:
    """Turn a file, or its bytes, into oligos, and write a report on them to the folder `out`.

    Only if that is certified does the folder also get oligos.fasta, and code.toml for `recover`.
    `spare` is the extra strands as a share of those needed: by default 0.2, and at least 8 strands.
    """
    run = Run.start(timeout=timeout, jobs=jobs, progress=progress, allow=allow)
    named = [name for name in (file, code) if isinstance(name, str | os.PathLike)]
    return store_within(file, code, out, spare, Output(force, named), run)


def store_within(
    file: bytes | str | os.PathLike[str],
    code: Given,
    out: str | os.PathLike[str],
    spare: float | None,
    output: Output,
    run: Run,
) -> Report:
    """`store` for the command, whose clock is running already."""
    with files.recording() as inputs:
        if not (prepared := in_time(partial(_prepared, file, code, run), _PREPARING, run)):
            return unprepared(out, output, _PREPARING)
    [(chosen, data)] = prepared
    order = Order.of(data, chosen.k, spare)
    with announcing(run):
        described = replace(_described(chosen), order=order.as_dict())
        folder = usable_folder(out, output, order=described)
        output.check(folder / FILE_NAME, described)
        if not (is_there := files.is_an_order(folder / FILE_NAME)):
            output.check(folder / OLIGOS)
        symbols = erasure.symbols_of(data, order)
        messages = [order.message(at, symbol) for at, symbol in enumerate(symbols)]
        report, oligos = _checked(chosen, order, messages, run)
    report = replace(report, details=report.details | files.stated_inputs(inputs))
    if report.verdict is not Verdict.CERTIFIED:
        if not is_there:  # or its report stays with it
            write_folder(report, folder, output)
        return report
    # From the last strands first, so that the repair symbols are put to use.
    if assembled({message: at for at, message in enumerate(messages)}, order).outcome != AT_ONCE:
        raise DefinitionError("the order's messages do not give the file back")
    fasta = "".join(f">{_name(at)}\n{oligo}\n" for at, oligo in enumerate(oligos))
    report.details["order"]["oligos_sha256"] = sha256(fasta.encode()).hexdigest()
    write_folder(report, folder, output, {FILE_NAME: described, OLIGOS: fasta.encode()})
    return report


def unprepared(out: str | os.PathLike[str], output: Output, doing: str) -> Report:
    """The report if the time runs out before there are strands. An order there keeps its own."""
    report = out_of_time("store", doing)
    if not files.is_an_order(Path(os.path.expanduser(out), FILE_NAME)):
        write_folder(report, usable_folder(out, output), output)
    return report


def _prepared(
    file: bytes | str | os.PathLike[str], code: Given, run: Run
) -> tuple[Code | Plugin, bytes]:
    _, chosen = opened(code, run)
    if fault := Cut.fault(chosen.q, chosen.k):
        raise InputError(fault)
    if isinstance(file, str | os.PathLike):
        file = files.read_bytes(os.fspath(file), Cut.largest(chosen.k))
    return chosen, memoryview(file).tobytes()


def _described(code: Code | Plugin) -> CodeFile:
    """The code's file, from which `recover` must be able to build it."""
    described = code_files.described(code)
    try:
        code_files.built(described, Path(), {})
    except codec.ParameterError as error:
        raise InputError(
            f"code={code.name!r}: it gives other words when it is built again from its parameters, "
            "so no code file could recover the order: its encoder must depend on nothing else"
        ) from error
    return described


def _checked(
    code: Code | Plugin, order: Order, messages: list[str], run: Run
) -> tuple[Report, list[str]]:
    left, right = adapters = adapters_of(code)
    with closing(words_of(code, messages, run.jobs)) as encoded:
        words = _until_late(encoded, "encoding", len(messages), run)
    oligos, stated = [left + word + right for word in words], subject.parameters(code, 0)
    facts = {"code": code.name, **order.as_dict(), "needed": order.needed}
    details = {"order": facts | {"oligo_length": len(left) + code.n + len(right)}}
    if len(words) < len(messages):
        return Report("store", (_late(stated, len(words), order),), details), []
    named = [(_name(at), word) for at, word in enumerate(words)]
    [first] = check_codebook(named, code.setting, t=code.t, quick=True, run=run).checks
    hashed = first.details | {"words_sha256": hash_lines(words)}
    checks = [replace(first, notes=first.notes + _notes(code, words), details=hashed)]
    if limits.limits_of(stated).as_dict():
        checks.append(limits.check_limits(named, adapters, stated, run))
    checks.append(_round_trip(code, order, messages, oligos, run))
    return Report("store", tuple(checks), details), oligos


def _round_trip(
    code: Code | Plugin, order: Order, messages: list[str], oligos: list[str], run: Run
) -> Check:
    """Each oligo as it is ordered, through the reader that `recover` uses."""
    began, stated = time.perf_counter(), subject.parameters(code, 0)
    with closing(codec.decode_reads(code, oligos, unconfirmed=True, jobs=run.jobs)) as reads:
        found = _until_late(reads, "reading back", len(oligos), run)
    summary, witness = f"Each of the {number(len(oligos))} oligos decodes to its own message.", None
    for at, read in enumerate(found):
        if read.message != messages[at]:
            reason = read.strands[0].reason or "it gives another message"
            summary = f"Read without any error, {_name(at)} does not come back: {reason}."
            left, right = adapters_of(code)
            sent = {
                "name": _name(at),
                "message": messages[at],
                "word": oligos[at][len(left) : -len(right)],
            }
            witness = {**sent, "adapters": [left, right], "decoded": read.message}
            break
    if witness is None and len(found) < len(oligos):
        return _late(stated, len(found), order)
    verdict = Verdict.CERTIFIED if witness is None else Verdict.REFUTED
    figures = Method.EXHAUSTIVE, len(found), time.perf_counter() - began
    return Check(ROUND_TRIP, verdict, *figures, stated, summary, witness, (_NOT_THE_DECODER,))


def _until_late(items: Iterable[Item], label: str, total: int, run: Run) -> list[Item]:
    """All of them, unless the time runs out."""
    taken = []
    with Progress(label, total, run) as progress:
        for item in takewhile(lambda _: not run.expired, items):
            taken.append(item)
            progress.advance()
    return taken


def _late(stated: dict[str, Any], done: int, order: Order) -> Check:
    summary = f"The time ran out after {number(done)} of {counted(order.strands, 'strand')}."
    return Check(ROUND_TRIP, Verdict.UNDECIDED, Method.EXHAUSTIVE, done, 0.0, stated, summary)


def _notes(code: Code | Plugin, words: list[str]) -> tuple[str, ...]:
    """What to know before paying, of which nothing stops the order."""
    notes = [_WEAK] * (not tests_guesses(code))
    notes += [_NO_PRIMERS] * (adapters_of(code) in (LIGATION_ADAPTERS, *KITS.values()))
    if isinstance(code, Plugin):
        module = code.name.partition(":")[0]
        notes.append(
            f"recover needs {code.name} too: keep its module beside {FILE_NAME}, and give "
            f"--allow {module}."
        )
    asked = replace(limits.limits_of(subject.parameters(code, 0)), gc=None)
    for side, primer in zip(("left", "right"), adapters_of(code), strict=True):
        for fault in limits.faults(primer, ("", ""), asked):
            notes.append(f"The {side} primer has {fault}: the limits are on the words alone.")
    advice = vendors.how_to_limit(screened=isinstance(code, Code) and code.screened)
    if warning := vendors.warning(words, _name, advice):
        notes.append(f"{warning[0].upper()}{warning[1:]}.")
    return tuple(notes)


def _name(at: int) -> str:
    return f"oligo_{at}"
