"""A table or a list: its rows of data below the titles and the header, and the columns to read."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from verifier.files import headers
from verifier.files.cells import Cells
from verifier.files.columns import Columns
from verifier.files.comments import without_comments, without_remarks
from verifier.files.margins import without_totals, without_units
from verifier.files.omissions import Omissions
from verifier.files.records import Record, at_most
from verifier.files.rows import SAMPLE, Row, read_rows
from verifier.files.source import Source
from verifier.files.spelled import spells_a_header

_NO_HEADER = Row(0, [])

Finder = Callable[[Source, Columns, Omissions], int]


@dataclass(frozen=True)
class Table:
    """`data` are the columns to read, and `names` the one that names a row."""

    source: Source
    body: list[Row]
    columns: Columns
    data: tuple[int, ...]
    names: int | None

    @property
    def titles(self) -> list[str]:
        """The columns that are read. A plain list has none."""
        is_list = len(self.columns.all) == 1 and not self.columns.header(0)
        return [] if is_list else list(map(self.columns.title, self.data))

    def record(self, row: Row, at: int) -> Record:
        """The entry in one cell, which must not be empty."""
        if not row.cell(at):
            noun = self.columns.cells.noun
            raise self.source.error(f"this row has no {noun} in column {at + 1}", row.line)
        label = "" if self.names is None else " ".join(row.cell(self.names).split())
        return Record(self.source.name, label, (row.line,), row.cell(at))

    def records(self) -> list[Record]:
        """Row by row."""
        entries = (self.record(row, at) for row in self.body for at in self.data)
        return at_most(entries, self.source)


def read_table(
    source: Source,
    cells: Cells,
    asked: Sequence[str],
    left: Omissions,
    *,
    find: Finder = lambda source, columns, _: columns.found(source),
    known: str | None = None,
) -> Table:
    """`asked` are headers, or numbers from 1. Without any, `find` chooses the column.

    `known` is a further column's header, which may show where the header is.
    """
    rows = without_comments(read_rows(source, cells), cells)
    if not rows:
        raise source.error(f"it has only comments or empty cells, and no {cells.noun}")
    header = _header(source, rows, cells, [*asked, *filter(None, [known])])
    start = headers.first_data(rows, cells) if header is None else header + 1
    above = rows[start - 1] if start else _NO_HEADER
    if header is None and len(above.filled) < 2:
        above = _NO_HEADER
    body = without_remarks(rows[start:], cells, left)
    if not body:
        raise source.error(f"it has only comments, and no {cells.noun}")
    body = without_totals(without_units(body, cells, left) if start else body, cells, left)
    columns = Columns(
        headers.over_row_names(above, body, cells) if above.cells else above, body, cells
    )
    chosen = [columns.asked(source, column) for column in asked] or [find(source, columns, left)]
    data = tuple(dict.fromkeys(chosen))
    names = columns.names(data)
    if header is not None:
        named = not all(map(str.isdigit, asked))
        for at in data:
            headers.check_titles(source, rows, header, at, cells, named=named)
        _skip([row for row in rows[:header] if _has_bases(row, cells)], left)
    elif _starts_with_a_header(source, body, data[0], cells, bool(asked)):
        _skip([*rows[:start], body[0]], left)
        body, columns = body[1:], Columns(body[0], body[1:], cells)
    else:
        first = min(headers.with_damaged_rows(rows, start, at, cells) for at in data)
        _skip(rows[:first], left)
        body = rows[first:start] + body
    return Table(source, body, columns, data, names)


def _header(source: Source, rows: list[Row], cells: Cells, known: list[str]) -> int | None:
    named = (headers.named_header(rows, name) for name in known if not name.isdigit())
    header = next((at for at in named if at is not None), None)
    if header is None:
        header = headers.usual_header(rows, cells)
    if header != len(rows) - 1:
        return header
    if any(cells.valid(cell) for row in rows[:-1] for cell in row.cells):
        return None
    raise source.error(f"it has a header but no {cells.noun} below it", rows[-1].line)


def _starts_with_a_header(
    source: Source, body: list[Row], data: int, cells: Cells, asked: bool
) -> bool:
    """Whether the first row that looks like data spells a header."""
    first = body[0]
    spelled = spells_a_header([row.cell(data) for row in body[:SAMPLE]], cells)
    if spelled is None and not asked:
        raise source.error(
            f"{first.cell(data)!r} could be a header or a word: give --column "
            f"{first.cell(data)!r} if it is a header, or --column {data + 1} if it is a word",
            first.line,
        )
    return bool(spelled) and (not asked or len(first.filled) > 1)


def _has_bases(row: Row, cells: Cells) -> bool:
    return any(map(cells.has_many_bases, row.cells))


def _skip(rows: list[Row], left: Omissions) -> None:
    if rows:
        skipped = ", ".join(f"{row.line} ({' '.join(row.filled)[:40]!r})" for row in rows)
        left.parts.append(f"line {skipped}, taken as a title or a header")
