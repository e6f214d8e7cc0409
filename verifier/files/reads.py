"""The reads of one file, as they come. They are unchecked: a bad one must not stop the others."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from pathlib import Path

from verifier.errors import InputError
from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.fastx import first_word, read_fastx, stream_fastx
from verifier.files.omissions import Omissions
from verifier.files.pieces import Damage, Piped, unpacked
from verifier.files.records import Record
from verifier.files.rows import PREAMBLE
from verifier.files.source import ZIP, Empty, Line, Source, gathered, limited, texts, whole
from verifier.files.table import read_table
from verifier.files.words import of_this_kind, opened

_SEPARATORS = re.compile(r"[,;|\t]")
_BAM = b"BAM\x01"
_BAM_BUFFER = 2**14


def read_reads(
    path: Path | None,
    name: str,
    q: int,
    ell: int,
    column: str | None = None,
    section: str | None = None,
) -> Iterator[Record]:
    """Those of standard input for no `path`. Only a table or a workbook is read whole."""
    start, pieces = unpacked(path, name)
    if start.startswith(_BAM):
        yield from _bam(pieces, name)
    elif start.startswith(ZIP) or column is not None or section is not None:
        yield from _of_a_part(gathered(start, pieces, name), Cells(q), ell, column, section)
    else:
        yield from _of_text(texts(start, pieces, name, limits.MAX_ENTRY), name, Cells(q), ell)


def _of_text(parts: Iterator[str], name: str, cells: Cells, ell: int) -> Iterator[Record]:
    """A line such as [failed] stands for a read, unless the file is a table."""
    opening = ""
    for part in limited(parts, name):
        if _tells_the_format(Source(name, opening := opening + part), cells, ell):
            break
    start = of_this_kind(whole(name, [opening]))
    lines = _numbered(chain([opening], parts), name)
    if (records := stream_fastx(start, lines, cells)) is not None:
        for record in records:
            yield Record(name, first_word(record.label), record.lines, record.text, record.form)
    elif _is_table(start, cells, ell):
        source = whole(name, limited(chain([opening], parts), name))
        yield from _of_a_part(source, cells, ell, None, None)
    else:
        yield from _listed(lines, start, cells)


def _tells_the_format(start: Source, cells: Cells, ell: int) -> bool:
    """A pipe may take long to give more, so a first read that is plainly one is enough."""
    lines = [line.text.strip() for line in islice(start.lines(), PREAMBLE)]
    first = "".join(lines[:1])
    return (
        len(lines) == PREAMBLE
        or first.startswith(">")
        or (first.startswith("@") and any(line.startswith("+") for line in lines))
        or (len(first) >= 2 * ell and cells.share(first) == 1)
    )


def _numbered(parts: Iterable[str], name: str) -> Iterator[Line]:
    done = 0
    try:
        for part in parts:
            lines = part.split("\n")
            yield from (Line(at, text) for at, text in enumerate(lines, done + 1) if text.strip())
            done += len(lines) - 1
    except Damage as damage:
        raise InputError(f"{name}, line {done + 1}: {damage.problem}") from None


def _of_a_part(
    source: Source, cells: Cells, ell: int, column: str | None, section: str | None
) -> Iterable[Record]:
    left = Omissions()
    part, _ = opened(source, cells, section, left)
    records = read_fastx(part, cells)
    if not records and (column is not None or _is_table(part, cells, ell)):
        records = read_table(part, cells, [] if column is None else [column], left).records()
    left.warn(source.name)
    return records or _listed(part.lines(), part, cells)


def _listed(lines: Iterable[Line], source: Source, cells: Cells) -> Iterator[Record]:
    """A line of = parts the clusters of some public data."""
    found = False
    kept = (line for line in lines if line.text.lstrip()[0] != "#" and line.text.strip("= \t"))
    for at, (number, text) in enumerate(kept):
        if at or not (text.strip().isalpha() and cells.is_label(text)):
            found = True
            yield Record(source.name, "", (number,), _SEPARATORS.sub(" ", text))
    if not found:
        raise source.error("it has only comments or a header, and no read")


def _is_table(source: Source, cells: Cells, ell: int) -> bool:
    """Commas or tabs may also part the ℓ-mers of a read, but then no cell holds two of them."""
    rows = [_SEPARATORS.split(line.text.strip(), 100) for line in islice(source.lines(), PREAMBLE)]
    parted = [cell.strip('" ') for row in rows if len(row) > 1 for cell in row]
    return any(len(cell) >= 2 * ell and cells.valid(cell) for cell in parted) and (
        2 * sum(len(row) > 1 for row in rows) > len(rows)
    )


class _Filled(Piped):
    """dnaio takes a short read of a BAM header for its end. So damage waits for the next call."""

    _damage: Damage | None = None

    def read(self, size: int = -1, /) -> bytes:
        data = bytearray()
        try:
            while len(data) != size and not self._damage:
                if not (piece := super().read(size - len(data))):
                    break
                data += piece
        except Damage as damage:
            self._damage = damage
        if self._damage and not data:
            raise self._damage
        return bytes(data)


def _bam(pieces: Iterable[bytes], name: str) -> Iterator[Record]:
    import dnaio

    done = 0
    try:
        reader = dnaio.BamReader(_Filled(pieces), buffer_size=_BAM_BUFFER)  # type: ignore[arg-type]
        for done, read in enumerate(reader, 1):
            yield Record(name, first_word(read.name), (done,), read.sequence, "BAM")
    except NotImplementedError:
        problem = "it is aligned or paired, and must be unaligned BAM: convert it by samtools fastq"
    except Damage as damage:
        problem = damage.problem
    except (EOFError, ValueError, OverflowError, MemoryError) as error:
        problem = f"the BAM file is damaged or cut short: {error}"
    else:
        if done:
            return
        raise Empty(name)
    raise InputError(f"{name}, read {done + 1}: {problem}")
