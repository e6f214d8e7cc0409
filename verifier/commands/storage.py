"""`simulate`, `store` and `recover`."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from codec.code_file import FILE_NAME
from verifier import files
from verifier.commands import checking, decoding, filters
from verifier.commands.console import Exit, has_colour, tell, write
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import BUILDING, Values
from verifier.errors import InputError
from verifier.files.output import OLIGOS, Output
from verifier.helpers.wording import counted
from verifier.results import Verdict

_CODE = (o.NAME, o.ALLOW, *o.PARAMETERS, o.SET)
_COVERAGE = Option("--coverage", str, "the mean reads of a strand (default: 3,5,10)", "LIST")
_RATE = Option(
    "--error-rate", float, "wrong, lost and extra bases, as in 0.03 for 3 in 100", "RATE"
)
_PROFILE = Option("--profile", str, "a table of the base errors of real reads", "FILE")
_LENGTH = Option("--profile-length", int, "the length of the profile's strands", "BASES")
_STRANDS = Option("--strands", str, "your own strands or words, in place of random ones", "FILE")
_SAMPLE = Option("--sample", int, "how many random strands (default: up to 1,500)", "N")
_SIZE = Option("--size", int, "the size of the file that the spare strands are for", "BYTES")
_FASTQ = Option("--fastq", str, "write the reads of the highest coverage here", "FILE")
_MODEL = (_RATE, _PROFILE, _LENGTH, _STRANDS, _SAMPLE, _SIZE, _FASTQ, o.SEED)

_FILE = Option("file", str, "the file to store; - for standard input")
_ORDER = replace(checking.OUT, help="the folder for oligos.fasta, code.toml and the report")
_SPARE = Option(
    "--spare",
    float,
    "extra strands, as a share of those needed (default: 0.2, and at least 8 strands)",
    "SHARE",
)

_ITS_CODE = replace(o.CODE_FILE, help="the code.toml that store wrote")
_RECOVERED = Option("--out", str, "the file to write, if its hash is right", "FILE")

SIMULATE = (
    *_CODE,
    _COVERAGE,
    *_MODEL,
    checking.VERBOSE,
    checking.JSON,
    checking.OUT,
    o.FORCE,
    o.JOBS,
)
STORE = (_FILE, *_CODE, _ORDER, o.FORCE, _SPARE, checking.VERBOSE, checking.JSON, o.TIMEOUT, o.JOBS)
RECOVER = (decoding.FILES, _ITS_CODE, *_CODE[1:], *o.PLACE, _RECOVERED, o.FORCE, o.JOBS)


def simulate(values: Values, out: TextIO) -> Exit:
    """An estimate is no verdict, so the exit is 0 whatever the yield."""
    with files.recording():
        with filters.building() as run:
            values = values.with_code_file(run)
        return _simulate(values, out)


def _simulate(values: Values, out: TextIO) -> Exit:
    code, asked = filters.code_of(values), values.pick(*_MODEL, o.FORCE, o.JOBS)
    asked["allow"] = values.all(o.ALLOW)
    if (typed := values.get(_COVERAGE)) is not None:
        try:
            asked["coverage"] = [float(each) for each in typed.split(",")]
        except ValueError:
            raise InputError(f"coverage={typed!r}: it must be numbers, as in 3,5,10") from None
    output = values.output()
    folder = checking.folder_of(values, output)
    from verifier.storage.simulation import simulate

    report = simulate(values.file.place if values.file else code, progress=True, **asked)
    checking.publish(report, folder, output, values, out)
    return Exit.OK


def store(values: Values, out: TextIO) -> Exit:
    """The exit is the verdict's."""
    run, file, folder = checking.start(values), values.need(_FILE), values.need(_ORDER)
    from verifier.engines.preparing import in_time

    with files.recording():
        built = in_time(
            lambda: values.with_code_file(run).with_messages(strict=True), BUILDING, run
        )
        from verifier.storage.storing import store_within, unprepared

        if built:
            report = store_within(file, built[0], folder, values.get(_SPARE), values.output(), run)
        else:
            report = unprepared(folder, values.output(), BUILDING)
    if report.verdict is not Verdict.CERTIFIED:  # the folder may keep an earlier order's report
        return checking.show(report, values, out, None)
    oligos, kept = (Path(folder, name) for name in (OLIGOS, FILE_NAME))
    next_ = f"Order {oligos}, and keep copies of {kept}: recover needs it."
    status = checking.show(report, values, out, Path(folder), [next_])
    if values.get(checking.JSON):  # or the verdict has said all this
        for line in (*(f"warning: {note}" for note in report.checks[0].notes), next_):
            tell(line)
    return status


def recover(values: Values, out: TextIO) -> Exit:
    """A damaged file of reads is named, and does no harm if the others are enough."""
    values.need(_ITS_CODE)
    assert values.file is not None
    name, found = values.need(_RECOVERED), decoding.files_of(values)
    Output(bool(values.get(o.FORCE)), [file.path for file in found if file.path]).file(name)
    from verifier.storage.recovery import recover

    reads = _texts(decoding.entries(found, filters.code_of(values), values))
    asked, allow = values.pick(o.FORCE, o.JOBS), values.all(o.ALLOW)
    result = recover(reads, values.file.place, name, allow=allow, progress=True, **asked)
    if result.data is None:
        tell(f"nothing was written. {result.summary}")
        return Exit.REFUTED
    from verifier.reports.pen import Pen

    headline = f"{name} has the {counted(len(result.data), 'byte')} that were stored"
    lines = Pen(has_colour(out)).verdict("recovered", Verdict.CERTIFIED, headline, result.summary)
    write(out, "\n".join(lines))
    return Exit.OK


def _texts(entries: Iterable[files.Record | InputError]) -> Iterator[str]:
    """A file's fault is bad input only if no read can be had at all."""
    faults, any_read = [], False
    for entry in entries:
        if isinstance(entry, InputError):
            faults.append(entry)
        else:
            any_read = True
            yield entry.text
    for fault in faults if any_read else faults[:-1]:
        tell(f"error: {fault}")
    if faults and not any_read:
        raise faults[-1]
