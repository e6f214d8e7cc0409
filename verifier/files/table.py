"""The entries of a table or a list: one column, below its titles and header."""

import warnings

from verifier.files import headers
from verifier.files.cells import Cells
from verifier.files.columns import Columns
from verifier.files.records import Record, SkippedLineWarning, at_most
from verifier.files.rows import SAMPLE, Row, read_rows
from verifier.files.source import Source
from verifier.files.spelled import spells_a_header

_NO_HEADER = Row(0, [])


def read_table(source: Source, cells: Cells, column: str | None) -> list[Record]:
    """One record for each row of data. `column` is a header, or a number from 1."""
    rows = read_rows(source, cells)
    if not rows:
        raise source.error(f"it has only comments or empty cells, and no {cells.noun}")
    header = _header(source, rows, cells, column)
    if header is None:
        body, data, names = _without_header(source, rows, cells, column)
    else:
        body = rows[header + 1 :]
        data, names = _choose(source, Columns(rows[header], body, cells), column)
        headers.check_titles(source, rows, header, data, cells)
    return at_most((_record(source, row, data, names, cells) for row in body), source)


def _header(source: Source, rows: list[Row], cells: Cells, column: str | None) -> int | None:
    header = None if column is None or column.isdigit() else headers.named_header(rows, column)
    if header is None:
        header = headers.usual_header(rows, cells)
    if header != len(rows) - 1:
        return header
    if any(cells.valid(cell) for row in rows[:-1] for cell in row.cells):
        return None
    raise source.error(f"it has a header but no {cells.noun} below it", rows[-1].line)


def _without_header(
    source: Source, rows: list[Row], cells: Cells, column: str | None
) -> tuple[list[Row], int, int | None]:
    start = headers.first_data(rows, cells)
    above = rows[start - 1] if start and len(rows[start - 1].filled) > 1 else _NO_HEADER
    data, names = _choose(source, Columns(above, rows[start:], cells), column)
    first = rows[start]
    spelled = spells_a_header([row.cell(data) for row in rows[start : start + SAMPLE]], cells)
    if spelled is None and column is None:
        raise source.error(
            f"{first.cell(data)!r} could be a header or a word: give --column "
            f"{first.cell(data)!r} if it is a header, or --column {data + 1} if it is a word",
            first.line,
        )
    if spelled and (column is None or len(first.filled) > 1):
        start += 1
    else:
        start = headers.with_damaged_rows(rows, start, data, cells)
    if start:
        skipped = ", ".join(f"{row.line} ({' '.join(row.filled)[:40]!r})" for row in rows[:start])
        text = f"{source.name}: taken as a title or a header, and skipped: line {skipped}"
        warnings.warn(text, SkippedLineWarning, stacklevel=2)
    return rows[start:], data, names


def _choose(source: Source, columns: Columns, column: str | None) -> tuple[int, int | None]:
    data = columns.found(source) if column is None else columns.asked(source, column)
    return data, columns.names(data)


def _record(source: Source, row: Row, data: int, names: int | None, cells: Cells) -> Record:
    if not row.cell(data):
        raise source.error(f"this row has no {cells.noun} in column {data + 1}", row.line)
    label = "" if names is None else " ".join(row.cell(names).split())
    return Record(source.name, label, (row.line,), row.cell(data))
