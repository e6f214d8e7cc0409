"""Where a table's data starts.

A word taken for a header could get a codebook certified that is not safe. So a row is skipped only
on evidence, and where the evidence is mixed the file is refused.
"""

import re

from verifier.files.cells import Cells, header_words, last_word
from verifier.files.roles import Role, role, stray_word
from verifier.files.rows import PREAMBLE, SAMPLE, Row, last_full
from verifier.files.source import Source

_SURE = ("name", "id", "sequence", "barcode", "word", "message", "weight")


def named_header(rows: list[Row], column: str) -> int | None:
    """The index of the first row that has a cell called `column`."""
    leading = enumerate(rows[:PREAMBLE])
    found = [at for at, row in leading if any(same_name(column, cell) for cell in row.cells)]
    return max(found, key=lambda at: len(rows[at].filled) > 1, default=None)


def same_name(column: str, cell: str) -> bool:
    """Case, spaces and a leading # make no difference."""
    return cell.lstrip("#").casefold().split() == column.lstrip("#").casefold().split()


def usual_header(rows: list[Row], cells: Cells) -> int | None:
    """The index of the leading row that is most like a header, if one surely is."""
    wide = len(last_full(rows, cells).filled) > 1
    scores = {at: _header_score(row, cells, wide) for at, row in enumerate(rows[:PREAMBLE])}
    best = max(scores, key=lambda at: (scores[at], -at if wide else at))
    return best if scores[best] else None


def _header_score(row: Row, cells: Cells, wide: bool) -> int:
    labels = [cell for cell in row.filled if cells.is_label(cell)]
    if len(row.filled) == 1:
        words = header_words(row.filled[0])
        is_title = len(words) > 1 and words[-1] not in cells.headers
        if is_title or (wide and row.cell(0)):
            return 0
    if cells.spells:
        data = any(cells.resembles(cell) and re.search(r"\d", cell) for cell in row.filled)
        return 0 if data or (len(labels) == 1 and cells.valid(labels[0])) else len(labels)
    doubtful = [c for c in row.filled if cells.valid(c) or (c not in labels and _is_near(c, cells))]
    sure = any(cell.lower() in _SURE for cell in labels)
    sure |= len(labels) > 1 and any(last_word(cell) in (*_SURE, "index") for cell in labels)
    short = all(len(cell) <= 3 and cell.isalpha() for cell in doubtful)
    return len(labels) if not doubtful or (sure and short) else 0


def _is_near(cell: str, cells: Cells) -> bool:
    return cells.resembles(cell) or cells.has_many_bases(cell)


def first_data(rows: list[Row], cells: Cells) -> int:
    """Without a known header: the index of the first row in which a cell looks like data."""
    width = min(2, len(last_full(rows, cells).filled))
    for at, row in enumerate(rows[:PREAMBLE]):
        if len(row.filled) < width and (cells.spells and " " in row.filled[0]):
            continue
        if any(cells.valid(c) or (cells.resembles(c) and not cells.is_label(c)) for c in row.cells):
            return at
    return 0


def check_titles(
    source: Source, rows: list[Row], header: int, column: int, cells: Cells, *, named: bool
) -> None:
    """What stands above the header must not be data. A header that is `named` may end a table."""
    body = rows[header + 1 :][:SAMPLE]
    lengths = {len(row.cell(column)) for row in body}
    for row in rows[:header]:
        cell = row.cell(column)
        like = len(cell) in lengths or (cells.valid(cell) and len(cell) > 3 and " " not in cell)
        full = len(row.filled) >= len(body[0].filled) and not row.cell(0).startswith("#")
        if full and like and cells.resembles(cell) and not _is_remark(row, column, cells):
            data: str | None = cell
        else:
            data = None if named else _word_in(row, lengths, cells)
        if data:
            raise source.error(
                f"{data!r} looks like data, but stands above the header of line "
                f"{rows[header].line}: remove one of them, or start a title with #",
                row.line,
            )


def _word_in(row: Row, lengths: set[int], cells: Cells) -> str | None:
    """In any column, as in a table that stands above another."""
    if cells.q is None or cells.spells or row.filled[0].startswith("#"):
        return None
    if role(row.filled[0]) is Role.OTHER_DNA:
        return None
    alike = (c for c in row.filled if len(c) > 3 and len(c) in lengths and cells.valid(c))
    return stray_word(row.filled, cells) or next(alike, None)


def over_row_names(header: Row, body: list[Row], cells: Cells) -> Row:
    """R leaves out the header of its row numbers, so each of the others stands one too far left."""
    width, sample = len(header.cells), body[:SAMPLE]
    numbered = all(
        len(row.cells) == width + 1 and row.cell(0) == str(at) for at, row in enumerate(sample, 1)
    )
    if not numbered or last_word(header.cell(0)) in ("id", "no", "nr", "number", "index"):
        return header
    fits = any(cells.hints(row.cell(width - 1)) for row in sample) or cells.q != 4
    return header if fits else Row(header.line, ["", *header.cells])


def _is_remark(row: Row, column: int, cells: Cells) -> bool:
    """Such as `modulus,6858` above a table of weights."""
    others = [cell for at, cell in enumerate(row.cells) if cell and at != column]
    return cells.q is None and bool(others) and not re.search(r"\d", "".join(others))


def with_damaged_rows(rows: list[Row], start: int, column: int, cells: Cells) -> int:
    """Without a known header: the start, moved up over rows that are bad data and not titles."""
    below = rows[start : start + SAMPLE]
    return next((at for at in range(start) if _is_damaged(rows[at], below, column, cells)), start)


def _is_damaged(row: Row, below: list[Row], column: int, cells: Cells) -> bool:
    cell = row.cell(column)
    if any(
        _same_series(mine, theirs) for mine, theirs in zip(row.cells, below[0].cells, strict=False)
    ):
        return True
    if re.match("=(?![= ])", cell):
        return True  # a formula without a value
    start = cell.partition(" ")[0]  # a word with a remark behind it is no title
    if cells.q and cells.valid(start) and any(len(start) == len(o.cell(column)) for o in below):
        return True
    if cells.hints(cell) and not cells.resembles(cell) and " " not in cell:
        return True  # a word within marks that are not known
    if len(row.filled) > 1 and cells.has_many_bases(cell) and not cells.is_label(cell):
        return True
    if " " in cell or cells.is_label(cell):
        return False
    same_length = any(len(cell) == len(other.cell(column)) for other in below)
    return cells.share(cell) >= 0.5 or (cells.q is not None and bool(cell) and same_length)


def _same_series(first: str, second: str) -> bool:
    """Such as BC01 and BC02."""
    shapes = {re.sub(r"\d+", "0", text) for text in (first, second)}
    return len(shapes) == 1 and "0" in shapes.pop()
