"""FASTA and FASTQ, by dnaio. It takes only ASCII and keeps no line numbers, so it gets a copy."""

import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import islice

from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.pieces import Piped
from verifier.files.records import Record, at_most
from verifier.files.roles import stray_word
from verifier.files.rows import PREAMBLE
from verifier.files.source import Line, Source

_COMMENTS = ("#", ";")
_HIDDEN_NAME = re.compile(r"[#;][#;\s]*>")


def read_fastx(source: Source, cells: Cells) -> list[Record] | None:
    """The records of a FASTA or FASTQ file, or None if the file is neither. None may be empty."""
    if (stream := stream_fastx(source, source.lines(), cells)) is None:
        return None
    records = at_most(stream, source)
    if empty := next((record for record in records if not record.text), None):
        mark = ">" if empty.form == "FASTA" else "@"
        if not any(record.text for record in records):
            raise source.error(f"this {empty.form} file has names ({mark}) but no sequence")
        problem = f"the {empty.form} record {mark + empty.label!r} has no sequence"
        raise source.error(problem, empty.lines[0])
    return _named(records)


def stream_fastx(start: Source, lines: Iterable[Line], cells: Cells) -> Iterator[Record] | None:
    """Each record as soon as its lines have come. The `start` of the file tells its format."""
    if is_fastq(start):
        return _fastq(start, lines)
    if any(line.startswith(">") for line in _opening(start)):
        return _fasta(start, _from_first_header(start, lines, cells))
    return None


def is_fastq(source: Source) -> bool:
    """A table's first name may start with @ too."""
    opening = _opening(source)
    if not opening[0].startswith("@"):
        return False
    plain = not any(separator in "".join(opening[1:2] or opening) for separator in ",;\t|")
    return plain or any(line.startswith("+") for line in opening)


def first_word(header: str) -> str:
    """What a header names."""
    return "".join(header.split(maxsplit=1)[:1])


def _opening(source: Source) -> list[str]:
    return [line.text.strip() for line in islice(source.lines(), PREAMBLE)]


def _fasta(source: Source, lines: Iterable[Line]) -> Iterator[Record]:
    import dnaio

    held: dict[int, str] = {}

    def copy() -> Iterator[bytes]:
        header = size = 0
        for number, text in lines:
            held[number] = text
            header, size = (number, 0) if text.startswith(">") else (header, size + len(text))
            if size > limits.MAX_ENTRY:
                problem = f"the record is longer than the limit of {limits.MAX_ENTRY:,} characters"
                raise source.error(problem, header)
            yield b"%s%d\n" % (b">" * (header == number), number)

    for record in dnaio.FastaReader(io.BufferedReader(Piped(copy())), keep_linebreaks=True):
        header, numbers = int(record.name), tuple(map(int, record.sequence.split()))
        label, text = held.pop(header)[1:].strip(), "\n".join(map(held.pop, numbers))
        yield Record(source.name, label, numbers or (header,), text, "FASTA")


def _from_first_header(source: Source, lines: Iterable[Line], cells: Cells) -> Iterator[Line]:
    last = ""
    hidden: Line | None = None
    for number, text in lines:
        text = text.strip()
        if text.startswith(_COMMENTS):
            hidden = Line(number, text) if _HIDDEN_NAME.match(text) else hidden
            continue
        if hidden and last and not any(each.startswith(">") for each in (text, last)):
            problem = (
                f"the name {hidden.text!r} is a comment, but its sequence is not, and would join "
                "the record above: make both comments, or neither"
            )
            raise source.error(problem, hidden.number)
        hidden = None
        if last or text.startswith(">"):
            yield Line(number, last := text)
        elif cells.resembles(text) or stray_word(re.split(r"\s*[,;|:\s]\s*", text), cells):
            raise source.error("this comes before the first FASTA name (>), and has none", number)


def _fastq(source: Source, lines: Iterable[Line]) -> Iterator[Record]:
    import dnaio

    held: deque[list[Line]] = deque()

    def copy() -> Iterator[bytes]:
        for four in _fours(lines):
            held.append(four)
            yield "".join([f"{''.join(text.split())}\n" for _, text in four]).encode(
                "ascii", "replace"
            )

    try:
        for _ in dnaio.FastqReader(Piped(copy())):  # type: ignore[arg-type]
            header, (number, text), *_ = held.popleft()
            label = header.text.strip()[1:].strip()
            yield Record(source.name, label, (number,), text.strip(), "FASTQ")
    except dnaio.FastqFormatError as error:
        line = held[0][min((error.line or 0) % 4, len(held[0]) - 1)]
        problem = f"it is not FASTQ, with four lines a record: {' '.join(error.message.split())}"
        raise source.error(problem, line.number) from None


def _fours(lines: Iterable[Line]) -> Iterator[list[Line]]:
    """Blank lines do not count, so an empty read is known by a + right after its name."""
    four: list[Line] = []
    for line in lines:
        four.append(line)
        if len(four) == 2 and line.text.lstrip().startswith("+"):
            four = [four[0], Line(four[0].number, ""), line, Line(line.number, "")]
        if len(four) == 4:
            yield four
            four = []
    if four:
        yield four


def _named(records: list[Record]) -> list[Record]:
    """A name is the header's first word, unless only the rest tells them apart."""
    short = [first_word(record.label) for record in records]
    if len(set(short)) < len({record.label for record in records}):
        return records
    return [
        record if label == record.label else replace(record, label=label)
        for record, label in zip(records, short, strict=True)
    ]
