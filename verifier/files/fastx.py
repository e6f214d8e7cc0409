"""FASTA and FASTQ, by dnaio. It takes only ASCII and keeps no line numbers, so it gets a copy."""

import io
import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.records import Record, at_most
from verifier.files.roles import stray_word
from verifier.files.rows import PREAMBLE
from verifier.files.source import Line, Source

_COMMENTS = ("#", ";")
_HIDDEN_NAME = re.compile(r"[#;][#;\s]*>")


def read_fastx(source: Source, cells: Cells) -> list[Record] | None:
    """The records of a FASTA or FASTQ file, or None if the file is neither."""
    if is_fastq(source):
        return _named(at_most(_fastq(source), source))
    if any(line.startswith(">") for line in _opening(source)):
        return _named(at_most(_fasta(source, cells), source))
    return None


def is_fastq(source: Source) -> bool:
    """A table's first name may start with @ too."""
    opening = _opening(source)
    if not opening[0].startswith("@"):
        return False
    plain = not any(separator in "".join(opening[1:2] or opening) for separator in ",;\t|")
    return plain or any(line.startswith("+") for line in opening)


def _opening(source: Source) -> list[str]:
    return [line.text.strip() for line in islice(source.lines(), PREAMBLE)]


def _fasta(source: Source, cells: Cells) -> Iterator[Record]:
    import dnaio

    lines = _from_first_header(source, cells)
    copy = "".join(f"{'>' * line.text.startswith('>')}{at}\n" for at, line in enumerate(lines))
    if all(line.text.startswith(">") for line in lines):
        raise source.error("this FASTA file has names (>) but no sequence")
    for record in dnaio.FastaReader(io.BytesIO(copy.encode()), keep_linebreaks=True):
        header, body = lines[int(record.name)], [lines[int(at)] for at in record.sequence.split()]
        if not body:
            raise source.error(f"the FASTA record {header.text!r} has no sequence", header.number)
        yield _record(source, header, body)


def _from_first_header(source: Source, cells: Cells) -> list[Line]:
    lines: list[Line] = []
    hidden: Line | None = None
    for number, text in source.lines():
        text = text.strip()
        if text.startswith(_COMMENTS):
            hidden = Line(number, text) if _HIDDEN_NAME.match(text) else hidden
            continue
        if hidden and lines and not any(each.startswith(">") for each in (text, lines[-1].text)):
            problem = (
                f"the name {hidden.text!r} is a comment, but its sequence is not, and would join "
                "the record above: make both comments, or neither"
            )
            raise source.error(problem, hidden.number)
        hidden = None
        if lines or text.startswith(">"):
            lines.append(Line(number, text))
        elif cells.resembles(text) or stray_word(re.split(r"\s*[,;|:\s]\s*", text), cells):
            raise source.error("this comes before the first FASTA name (>), and has none", number)
    return lines


def _fastq(source: Source) -> Iterator[Record]:
    import dnaio

    lines = [Line(number, text.strip()) for number, text in source.lines()]
    copy = "".join(f"{''.join(line.text.split())}\n" for line in lines).encode("ascii", "replace")
    try:
        for at, _ in enumerate(dnaio.FastqReader(io.BytesIO(copy))):
            yield _record(source, lines[4 * at], [lines[4 * at + 1]])
    except dnaio.FastqFormatError as error:
        number = None if error.line is None else lines[min(error.line, len(lines) - 1)].number
        problem = " ".join(error.message.split())
        raise source.error(
            f"it is not FASTQ, with four lines a record: {problem}", number
        ) from None


def _record(source: Source, header: Line, body: list[Line]) -> Record:
    numbers, texts = zip(*body, strict=True)
    if sum(map(len, texts)) > limits.MAX_ENTRY:
        problem = f"the record is longer than the limit of {limits.MAX_ENTRY:,} characters"
        raise source.error(problem, header.number)
    return Record(source.name, header.text[1:].strip(), numbers, "\n".join(texts))


def _named(records: list[Record]) -> list[Record]:
    """A name is the header's first word, unless only the rest tells them apart."""
    short = ["".join(record.label.split(maxsplit=1)[:1]) for record in records]
    if len(set(short)) < len({record.label for record in records}):
        return records
    return [
        record if label == record.label else replace(record, label=label)
        for record, label in zip(records, short, strict=True)
    ]
