"""The entries of a table or a list: one column, below its titles and header."""

from verifier.files import headers
from verifier.files.cells import Cells
from verifier.files.columns import Columns
from verifier.files.records import Record, at_most
from verifier.files.rows import Row, read_rows
from verifier.files.source import Source

_NO_HEADER = Row(0, [])


def read_table(source: Source, cells: Cells, column: str | None) -> list[Record]:
    """One record for each row of data. `column` is a header, or a number from 1."""
    rows = read_rows(source, cells)
    if not rows:
        raise source.error(f"it has only comments or empty cells, and no {cells.noun}")
    header = None
    if column is not None and not column.isdigit():
        header = headers.named_header(rows, column)
    if header is None:
        header = headers.usual_header(rows, cells)
    if header == len(rows) - 1 and not any(map(cells.valid, rows[0].cells[: header and None])):
        raise source.error(f"it has a header but no {cells.noun} below it", rows[header].line)
    if header is None or header == len(rows) - 1:
        body, data, names = _without_header(source, rows, cells, column)
    else:
        body = rows[header + 1 :]
        data, names = _choose(source, Columns(rows[header], body, cells), column)
        headers.check_titles(source, rows, header, data, cells)
    return at_most((_record(source, row, data, names, cells) for row in body), source)


def _without_header(
    source: Source, rows: list[Row], cells: Cells, column: str | None
) -> tuple[list[Row], int, int | None]:
    start = headers.first_data(rows, cells)
    above = rows[start - 1] if start and len(rows[start - 1].filled) > 1 else _NO_HEADER
    data, names = _choose(source, Columns(above, rows[start:], cells), column)
    if column is None or (
        len(rows[start].cell(data)) > 3
        and cells.is_label(rows[start].cell(data))
        and len(rows[start].filled) > 1
    ):
        start += headers.spells_a_header(source, rows[start:], data, cells)
    return rows[headers.settle_start(source, rows, start, data, cells) :], data, names


def _choose(source: Source, columns: Columns, column: str | None) -> tuple[int, int | None]:
    data = columns.found(source) if column is None else columns.asked(source, column)
    return data, columns.names(data)


def _record(source: Source, row: Row, data: int, names: int | None, cells: Cells) -> Record:
    if not row.cell(data):
        raise source.error(f"this row has no {cells.noun} in column {data + 1}", row.line)
    label = "" if names is None else " ".join(row.cell(names).split())
    return Record(source.name, label, (row.line,), row.cell(data))
