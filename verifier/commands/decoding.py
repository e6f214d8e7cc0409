"""`decode`: the reads of files, folders or a pipe, to messages as they come."""

import csv
import io
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing
from typing import TYPE_CHECKING, Any, TextIO

import codec
from codec.sequencing.results import DecodedRead
from verifier import files
from verifier.commands import filters
from verifier.commands.console import Exit, tell, write
from verifier.commands.tally import Tally
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.helpers.wording import printable

if TYPE_CHECKING:
    from codec import Code
    from verifier.plugin import Plugin

FILES = Option(
    "file", str, "FASTQ, FASTA, BAM or text files, or folders (default: standard input)", items=str
)
_TSV = Option("--tsv", bool, "write a row for each strand: read, status, direction, message")
_CLUSTER = Option(
    "--cluster", bool, "decode the reads of each strand together, and write each message once"
)
_UNCONFIRMED = Option(
    "--unconfirmed", bool, "decode bases although the code cannot tell a wrong base from a message"
)
OPTIONS = (FILES, *o.CODE, _TSV, _CLUSTER, _UNCONFIRMED, o.JOBS, filters.NO_CHECK)


def decode(values: Values, out: TextIO) -> Exit:
    """A file that is damaged stops no other, and makes the exit that of bad input."""
    code = filters.code_of(values)
    run = _Run(code, values, files_of(values), out)
    if values.get(_CLUSTER):
        succeeded = run.together()
    elif values.get(_TSV):
        run.one_by_one(lambda record, read: write(out, run.rows(record, read)))
        succeeded = run.tally.decoded > 0
    else:
        run.one_by_one(lambda _, read: write(out, read.message or ""))
        succeeded = not run.tally.blank
    return Exit.BAD_INPUT if run.damaged else Exit.OK if succeeded else Exit.REFUTED


def files_of(values: Values) -> list[files.File]:
    """The files of reads that are named, with folders opened."""
    names = values.get(FILES, ["-"])
    return files.files_of_reads([names] if isinstance(names, str) else names, values.folder)


def entries(
    found: list[files.File], code: "Code | Plugin", values: Values
) -> Iterator[files.Record | InputError]:
    """The reads of all the files, and in its place each file's fault."""
    empty = 0
    for path, name in found:
        try:
            yield from files.read_reads(path, name, code.q, code.ell, **values.pick(*o.PLACE))
        except InputError as error:
            if isinstance(error, files.Empty) and len(found) > 1:
                tell(f"warning: {error}")  # a barcode or an hour without reads
                empty += 1
            else:
                yield error
    if empty == len(found):
        yield InputError("all the files are empty")


def _as_text(name: str) -> str:
    """A name that no spreadsheet takes for a formula. One ' at its start is to be taken off."""
    name = printable(name)
    return f"'{name}" if name.lstrip().startswith(tuple("=+-@'＝＋－＠")) else name


class _Run:
    """The reads of all the files, and what has become of them."""

    def __init__(
        self, code: "Code | Plugin", values: Values, found: list[files.File], out: TextIO
    ) -> None:
        self._code, self._files, self._out = code, found, out
        self._entries = entries(found, code, values)
        self._keywords: dict[str, Any] = values.pick(_UNCONFIRMED, o.JOBS)
        self._keywords["check"] = not values.get(filters.NO_CHECK)
        plain = not values.get(_TSV) and not values.get(_CLUSTER)
        self.tally = Tally(code, filters.adapters_of(values), one_line_a_read=plain)
        self.damaged = False

    def one_by_one(self, give: Callable[[files.Record, DecodedRead], None]) -> None:
        """Reading runs ahead of decoding, so the records and the files' faults wait in a queue."""
        waiting: deque[files.Record | InputError] = deque()

        def texts() -> Iterator[str]:
            for entry in self._entries:
                waiting.append(entry)
                if not isinstance(entry, InputError):
                    yield entry.text

        def next_record() -> files.Record | None:
            while waiting:
                if not isinstance(entry := waiting.popleft(), InputError):
                    return entry
                self._tell_damage(entry)
            return None

        results = codec.decode_reads(self._code, texts(), **self._keywords)
        with filters.watched("decode", self._out, self._code, "read") as progress, closing(results):
            for read in results:
                record = next_record()
                assert record is not None
                self.tally.meet(record)
                self.tally.count(record, read)
                give(record, read)
                progress.advance()
        next_record()
        self.tally.close()

    def rows(self, record: files.Record, read: DecodedRead) -> str:
        """Those of one read, and the header before the first."""
        place = f"{record.file}:" * (not record.label and len(self._files) > 1)
        name = _as_text(place + record.name)
        rows = [(name, s.status, s.direction or "", s.message or "") for s in read.strands]
        header = [("read", "status", "direction", "message")] * (self.tally.reads == 1)
        text = io.StringIO()
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(header + rows)
        return text.getvalue()

    def together(self) -> bool:
        """Write the messages of the whole run, and say whether there are any."""

        def texts() -> Iterator[str]:
            for entry in self._entries:
                if isinstance(entry, InputError):
                    self._tell_damage(entry)
                else:
                    self.tally.meet(entry)
                    progress.advance()
                    yield entry.text

        def found(messages: int) -> None:
            progress.count("message", messages)

        with filters.watched("decode", self._out, self._code, "read") as progress:
            run = codec.decode_clusters(self._code, texts(), progress=found, **self._keywords)
        if run.reads:
            rows = [("message", "reads"), *run.messages.items()]
            write(self._out, "\n".join(f"{message}\t{reads}" for message, reads in rows))
            self.tally.close_run(run)
        return bool(run.messages)

    def _tell_damage(self, error: InputError) -> None:
        self.damaged = True
        tell(f"error: {error}")
