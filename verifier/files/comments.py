"""Rows that start with `#`. Most are comments, but `#1` names a word and `#SampleID` a column."""

import re

from verifier.files.cells import Cells
from verifier.files.omissions import Omissions
from verifier.files.rows import Row, last_full
from verifier.helpers.wording import counted

_NUMBERED = re.compile(r"# ?\d+")
_LOST = re.compile(r"#(N/?[ABDV]|Н/Д|[¡¿]?[^\sa-z]{2,12}[!?])")
"""What a spreadsheet shows for a formula that failed, in any language. A word is missing there."""


def without_comments(rows: list[Row], cells: Cells) -> list[Row]:
    """The rows without those that are too narrow to be a header or data."""
    plain = [row for row in rows if not _is_marked(row)]
    if len(plain) == len(rows):
        return rows
    last, first = last_full(plain or rows, cells), (plain or rows)[0]
    heads = rows[max(0, rows.index(first) - 1)] if any(map(cells.resembles, first.filled)) else None

    def is_kept(row: Row) -> bool:
        if not _is_marked(row) or len(row.filled) >= max(2, len(last.filled)):
            return True
        if row is heads and sum(map(cells.is_label, row.filled)) > 1:
            return True
        # Its last cells may be empty, where the other rows have notes.
        is_a_row = len(row.cells) >= len(last.cells) or not row.filled[0].startswith("# ")
        return (is_a_row or bool(_NUMBERED.fullmatch(row.filled[0]))) and any(
            cells.valid(mine) and cells.valid(theirs) and not cells.spells
            for mine, theirs in zip(row.cells, last.cells, strict=False)
        )

    return list(filter(is_kept, rows))


def without_remarks(body: list[Row], cells: Cells, left: Omissions) -> list[Row]:
    """The rows of data without those that are as wide, yet hold no data, such as `#q2:types`."""
    marked = [row for row in body if _is_marked(row) and not _NUMBERED.fullmatch(row.filled[0])]
    lines = {row.line for row in marked if not any(map(cells.hints, row.filled[1:]))}
    if lines:
        left.parts.append(f"{counted(len(lines), 'comment row')}, first on line {min(lines)}")
    if read := [row.line for row in marked if row.line not in lines]:
        left.doubts.append(
            f"Read as data, though # starts them: {counted(len(read), 'row')} with a "
            f"{cells.noun}, first on line {read[0]}."
        )
    return [row for row in body if row.line not in lines] if lines else body


def _is_marked(row: Row) -> bool:
    first = row.cells[0] or row.filled[0]
    return first.startswith("#") and not _LOST.fullmatch(first)
