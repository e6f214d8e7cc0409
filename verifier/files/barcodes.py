"""Which column of a sheet holds the barcodes.

To certify another column is worse than to refuse the sheet. So a column is in the running if bases
stand in its cells, whatever is around them, and only its header or a copy of them takes it out.
"""

import re

from verifier.files import marks
from verifier.files.columns import Columns
from verifier.files.omissions import Omissions
from verifier.files.roles import Role, role
from verifier.files.source import Source

_OF_BARCODES = (Role.BARCODE, Role.MIXED)
_MAY_BE_READ = (Role.BARCODE, Role.ABOUT_BARCODES, Role.PLAIN)
_DEGENERATE = re.compile(r"[ACGTUNRYSWKMBDHV]{4,}|[acgtun]{4,}")


def barcode_column(source: Source, columns: Columns, left: Omissions) -> int:
    """The one column that a person would take for the barcodes, at q=4."""
    roles = {at: role(columns.header(at)) for at in columns.all}
    running = _in_the_running(columns, roles)
    if any(roles[at] is Role.BARCODE for at in running):
        others = [at for at in running if roles[at] is Role.OTHER_DNA]
        running = [at for at in running if at not in others]
        left.parts += [f"the column {columns.listed([at])}" for at in others if columns[at]]
    if len(running) > 1:
        raise source.error(
            f"it has several sequence columns, {columns.listed(running)}: choose one with "
            "--column, or repeat --column to pool them, with --pairs for dual indexes"
        )
    named = [at for at in roles if roles[at] in _OF_BARCODES and at not in running]
    named = [at for at in named if not _counts_rows(columns, at)]
    if named and not running and len(roles) > 1:
        raise source.error(
            f"no column holds sequences. {_holds_none(columns, named[0])}: give the kit's FASTA, "
            "or a sheet with the sequences"
        )
    if named and running and roles[running[0]] not in _MAY_BE_READ:
        raise source.error(
            f"{_holds_none(columns, named[0])}, and {columns.listed(running)} is not headed as "
            f"barcodes: give the barcodes' sequences, or {columns.flag(running[0])} to check those"
        )
    return running[0] if running else columns.closest(source)


def _in_the_running(columns: Columns, roles: dict[int, Role]) -> list[int]:
    headed = any(roles[at] in (Role.BARCODE, Role.PLAIN) for at in columns.wanted())
    sure = [at for at in roles if _holds_bases(columns, at, roles[at], headed)]
    running = columns.wanted(sure)
    return [at for at in running if not any(_quotes(columns, at, other) for other in running)]


def _holds_bases(columns: Columns, at: int, its: Role, headed: bool) -> bool:
    """One cell is enough under a header such as `barcode`, and most are needed under another."""
    if its in _OF_BARCODES:
        return any(map(_may_be_bases, columns.whole(at)))
    if its is not Role.ABOUT_BARCODES and columns.is_described(at):
        words = (len(cell) > 5 and columns.cells.valid(cell) for cell in columns[at])
        return not headed and 2 * sum(words) > len(columns[at])
    if its is Role.ABOUT_BARCODES:
        return 2 * sum(map(marks.has_bases, columns[at])) > len(columns[at])
    unknown = (marks.has_bases(cell) or (cell[0] == "=" and not headed) for cell in columns[at])
    return 2 * sum(unknown) >= max(1, len(columns[at]))


def _may_be_bases(cell: str) -> bool:
    """A formula that was never worked out may give anything."""
    bare = marks.without_any_mark(cell)
    return marks.has_bases(cell) or bool(_DEGENERATE.fullmatch(bare)) or cell.startswith("=")


def _quotes(columns: Columns, at: int, other: int) -> bool:
    """Whether the column only repeats another's words within names, as in `s1_GATCCTAG`."""
    valid = columns.cells.valid
    if at == other or not columns[at] or any(map(valid, columns[at])):
        return False
    return all(map(valid, columns[other])) and all(
        not cell or (word and word in cell and not marks.has_bases(cell.replace(word, " ")))
        for cell, word in zip(columns.whole(at), columns.whole(other), strict=True)
    )


def _counts_rows(columns: Columns, at: int) -> bool:
    """An `index` of plain numbers is a row's number, as pandas writes it."""
    numbers = bool(columns[at]) and all(map(str.isdigit, columns[at]))
    return numbers and columns.header(at).casefold() in ("index", "idx")


def _holds_none(columns: Columns, at: int) -> str:
    if not columns[at]:
        return f"{columns.listed([at])} is empty"
    return f"{columns.listed([at])} holds names, not sequences, such as {columns[at][0][:30]!r}"
