"""Splitting lines into cells, with the separator that the file uses. A list has one column."""

import csv
import re
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from verifier.files import limits, marks
from verifier.files.cells import Cells, is_counter
from verifier.files.records import at_most
from verifier.files.roles import Role, role
from verifier.files.source import Line, Source

PREAMBLE = 50
SAMPLE = 200
NO_SEPARATOR = "\x1f"
WELL = re.compile(r"[A-P] ?(0?[1-9]|1\d|2[0-4])", re.IGNORECASE)
_PLATE = 1536
_SEPARATORS = "\t;|,:"


class Row(NamedTuple):
    """The cells of a line, without the spaces around them."""

    line: int
    cells: list[str]

    def cell(self, column: int) -> str:
        """A cell, which is empty past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""

    @property
    def filled(self) -> list[str]:
        """The cells that are not empty."""
        return [cell for cell in self.cells if cell]


def read_rows(source: Source, cells: Cells) -> list[Row]:
    """The rows that hold something."""
    lines = at_most(source.lines(), source, spare=PREAMBLE)
    if source.title:
        separator = "\t"  # as `workbook` writes a sheet
    elif declared := re.fullmatch(r'"?sep=([^"])"?[ ,;]*', lines[0].text):  # Excel's own first line
        separator, lines = declared[1], lines[1:]
    else:
        separator = _separator(lines, cells)
    _check_size(source, lines, separator)
    rows = list(_split(lines, separator))
    if len(rows) < len(lines):
        _check_quotes(source, lines, rows, separator, cells)
    return [row for row in rows if any(row.cells)]


def last_full(rows: list[Row], cells: Cells) -> Row:
    """The row that shows how wide the data is: the last, but for empty wells and footnotes."""
    below = islice(reversed(rows), _PLATE)
    full = (row for row in below if any(len(c) > 3 and cells.resembles(c) for c in row.cells))
    return next(full, rows[-1]) if cells.q == 4 else rows[-1]


def _split(lines: list[Line], separator: str) -> Iterator[Row]:
    csv.field_size_limit(max(csv.field_size_limit(), limits.MAX_BYTES))
    texts: Iterable[str] = (line.text for line in lines)
    if separator == " ":
        texts = (" ".join(text.split()) for text in texts)
    reader = csv.reader((f"{text}\n" for text in texts), delimiter=separator, skipinitialspace=True)
    start = 0
    for row in reader:
        yield Row(lines[start].number, [cell.strip() for cell in row])
        start = reader.line_num


def _separator(lines: list[Line], cells: Cells) -> str:
    """Of the separators that most rows have, the one that leaves most symbols in valid cells."""
    kept = [Line(n, text.strip()[:20_000]) for n, text in lines[:_PLATE]]
    kept = [line for line in kept if cells.q != 4 or not WELL.fullmatch(line.text)] or kept
    kept = kept[:SAMPLE]
    sample = [line for line in kept if not line.text.startswith("#")] or kept
    scores = {}
    for separator in _SEPARATORS:
        rows = [row.cells for row in _split(sample, separator)]
        split = [len(row) > 1 for row in rows]
        if 2 * sum(split) + split[-1] > len(rows) or all(split[-2:]):
            whole = (cell for row in rows for cell in row if "\t" not in cell.strip())
            valid = sum(len(cell) for cell in whole if cells.valid(cell))
            scores[separator] = (valid, sum(split))
    if scores:
        return max(scores, key=scores.__getitem__)
    return " " if _spaces_separate(list(_split(sample, " ")), cells) else NO_SEPARATOR


def _spaces_separate(rows: list[Row], cells: Cells) -> bool:
    """Spaces within a word are stray, unless the rows are plainly in columns."""
    width = len(rows[-1].cells)
    body = [row.cells for row in rows if len(row.cells) == width]
    if width < 2 or 2 * len(body) <= len(rows):
        return False
    whole = " ".join(body[-1])
    if cells.q == 4 and cells.valid(whole) and marks.without_marks(whole)[1]:
        return False  # as in 5' GAT CCT AG 3'
    if cells.q is None or any(sum(map(cells.is_label, row)) > 1 for row in body[:1]):
        return not cells.resembles("".join(body[0])) or cells.q is None or cells.spells
    if cells.q == 4 and any(_heads_columns(row, body[-1], cells) for row in body[:PREAMBLE]):
        return True
    if width == 2 and len(body) > 2 and is_counter([row[0] for row in body], cells):
        return True
    # Otherwise a column of names must show it: blocks of a word with an N are not names.
    columns = list(zip(*body, strict=True))
    return any(_are_names(column, cells) for column in columns) and len(body) > 1


def _heads_columns(row: list[str], last: list[str], cells: Cells) -> bool:
    """Such as `i7 i5`. A title with one such word is enough, if the blocks are as long as words."""
    known = sum(role(cell) is not Role.UNKNOWN and not cells.valid(cell) for cell in row)
    return known > (0 if min(map(len, last)) > 5 else 1)


def _are_names(column: tuple[str, ...], cells: Cells) -> bool:
    numbered = [re.fullmatch(r"\D+\d+", cell) and not cells.valid(cell) for cell in column]
    return all(numbered) or 2 * sum(map(cells.resembles, column)) < len(column)


def _check_size(source: Source, lines: list[Line], separator: str) -> None:
    if source.text.count(separator) > limits.MAX_CELLS:
        raise source.error(f"it has more cells than the limit of {limits.MAX_CELLS:,}")
    for number, text in lines:
        if separator != " " and text.count(separator) >= limits.MAX_COLUMNS:
            raise source.error(f"more columns than the limit of {limits.MAX_COLUMNS:,}", number)


def _check_quotes(
    source: Source, lines: list[Line], rows: list[Row], separator: str, cells: Cells
) -> None:
    """A stray quote would swallow the rows after it, as if they were lines of one note."""
    starts = {row.line: row for row in rows}
    row = rows[0]
    for number, text in lines:
        row = starts.get(number, row)
        pieces = text.partition('"')[0].split(separator) if number != row.line else []
        if len(pieces) >= len(row.cells) - 1 and any(map(cells.valid, pieces)):
            raise source.error('a quote (") opens here and is not closed in its row', row.line)
