"""Which column of a sheet holds the barcodes.

To certify another column is worse than to refuse the sheet. So a column is in the running if bases
stand in its cells, whatever is around them, and only its header or a copy of them takes it out.
"""

import re
from itertools import islice

from verifier.files import bases, marks
from verifier.files.cells import NOTHING, header_words, is_counter
from verifier.files.columns import Columns
from verifier.files.omissions import Omissions
from verifier.files.roles import Role, role, which_barcode
from verifier.files.rows import SAMPLE
from verifier.files.source import Source

_OF_BARCODES = (Role.BARCODE, Role.MIXED)
_MAY_BE_READ = (Role.BARCODE, Role.ABOUT_BARCODES, Role.PLAIN)
_DEGENERATE = re.compile(r"[ACGTUNRYSWKMBDHV]{4,}|[acgtun]{4,}")
_NAMES_IN_BASES = {"ATAC", "TCGA", "GATA", "TATA", "ACTA"}  # an assay, a cohort and genes

Roles = dict[int, Role]


def barcode_column(source: Source, columns: Columns, left: Omissions) -> int:
    """The one column that a person would take for the barcodes, at q=4."""
    roles = {at: role(columns.header(at)) for at in columns.all}
    running = _in_the_running(columns, roles)
    best = {roles[at] for at in running}
    others = [at for at in running if _gives_way(columns, at, roles[at], best)]
    running = [at for at in running if at not in others]
    left.parts += [f"the column {columns.listed([at])}" for at in others if columns[at]]
    if len(running) > 1:
        raise source.error(
            f"it has several sequence columns, {columns.listed(running)}: choose one with "
            "--column, or repeat --column to pool them, with --pairs for dual indexes"
        )
    named = _naming_barcodes(columns, roles, running)
    if named and not running and len(roles) > 1:
        raise source.error(
            f"no column holds sequences. {_holds_none(columns, named[0])}: give the kit's FASTA, "
            "or a sheet with the sequences"
        )
    for at in _unchecked(columns, roles, running[0]) if running else ():
        raise source.error(
            f"{_holds_none(columns, at)}, so those barcodes cannot be checked: give their "
            f"sequences, or {columns.flag(running[0])} to check that column alone"
        )
    if named and running and _names_them(columns, named[0], running[0], roles[running[0]]):
        left.doubts.append(
            f"{columns.listed(running)} is read as the sequences of {columns.listed(named)}."
        )
    elif named and running and roles[running[0]] not in _MAY_BE_READ:
        raise source.error(
            f"{_holds_none(columns, named[0])}, and {columns.listed(running)} is not headed as "
            f"barcodes: give the barcodes' sequences, or {columns.flag(running[0])} to check those"
        )
    return running[0] if running else columns.closest(source)


def _in_the_running(columns: Columns, roles: Roles) -> list[int]:
    headed = any(roles[at] in (Role.BARCODE, Role.PLAIN) for at in columns.wanted())
    sure = [at for at in roles if _holds_bases(columns, at, roles[at], headed)]
    running = columns.wanted(sure)
    running = [at for at in running if at in sure or not _is_a_pattern(columns, at)] or running
    running.sort(key=lambda at: (roles[at] is not Role.BARCODE, roles[at] is not Role.PLAIN))
    return sorted(
        at
        for place, at in enumerate(running)
        if not any(_quotes(columns, at, other) for other in running)
        and not any(_copies(columns, at, other) for other in running[:place])
    )


def _holds_bases(columns: Columns, at: int, its: Role, headed: bool) -> bool:
    """One cell is enough under a header such as `barcode`, and most are needed under another."""
    cells = columns[at]
    if its in _OF_BARCODES:
        return any(map(_may_be_bases, columns.whole(at)))
    if its is not Role.ABOUT_BARCODES and columns.is_described(at):
        return 2 * sum(len(cell) > 5 and columns.cells.valid(cell) for cell in cells) > len(cells)
    found = [cell for cell in cells if bases.has_bases(cell) or (cell[0] == "=" and not headed)]
    if not found:
        return False
    runs = {run for cell in found for run in bases.few_bases(cell)} - _NAMES_IN_BASES
    telling = runs or any(bases.has_many_bases(cell) or cell[0] == "=" for cell in found)
    rows = len(list(islice(columns.whole(at), SAMPLE))) if headed else len(cells)
    return bool(telling) and 2 * len(found) >= rows


def _may_be_bases(cell: str) -> bool:
    """A formula that was never worked out may give anything."""
    bare = marks.without_any_mark(cell)
    return bases.has_bases(cell) or bool(_DEGENERATE.fullmatch(bare)) or cell.startswith("=")


def _gives_way(columns: Columns, at: int, its: Role, best: set[Role]) -> bool:
    """Whether another header says plainly that the words are there, and not here."""
    if its is Role.OTHER_DNA:
        return Role.BARCODE in best
    if its is not Role.UNKNOWN or best.isdisjoint((Role.BARCODE, Role.PLAIN)):
        return False
    if columns.kind(at) == "name" or all(len(cell) <= 3 for cell in columns.whole(at)):
        return True  # such as a body site that is `gut`
    is_text = not any(map(columns.cells.resembles, columns[at]))
    return Role.BARCODE in best and (is_text or columns.is_described(at))


def _is_a_pattern(columns: Columns, at: int) -> bool:
    """Such as `5PNNNNNN(BC)`, which has no base."""
    bare = map(marks.without_any_mark, columns.whole(at))
    return bool(columns[at]) and not any(re.search("(?i)[ACGTU]", cell) for cell in bare)


def _copies(columns: Columns, at: int, other: int) -> bool:
    return all(map(str.__eq__, columns.whole(at), columns.whole(other)))


def _quotes(columns: Columns, at: int, other: int) -> bool:
    """Whether the column only repeats another's words within names, as in `s1_GATCCTAG`."""
    valid = columns.cells.valid
    if at == other or not columns[at] or any(map(valid, columns[at])):
        return False
    return all(map(valid, columns[other])) and all(
        not cell or (word and word in cell and not bases.has_many_bases(cell.replace(word, " ")))
        for cell, word in zip(columns.whole(at), columns.whole(other), strict=True)
    )


def _naming_barcodes(columns: Columns, roles: Roles, running: list[int]) -> list[int]:
    """The columns that show that the sheet's barcodes are not what is in the running."""
    other_dna = any(roles[at] is Role.OTHER_DNA for at in running)
    kinds = (*_OF_BARCODES, *[Role.ABOUT_BARCODES] * other_dna)
    named = [at for at in roles if roles[at] in kinds and at not in running]
    return [at for at in named if not _counts_rows(columns, at, other_dna)]


def _unchecked(columns: Columns, roles: Roles, chosen: int) -> list[int]:
    """The columns of other barcodes, such as `Index` beside `Index2`, that give only names."""
    if roles[chosen] not in (Role.BARCODE, Role.ABOUT_BARCODES):
        return []
    kinds = Role.BARCODE, Role.ABOUT_BARCODES
    which = {at: which_barcode(columns.header(at)) for at in roles if roles[at] in kinds}
    given = {which[at] for at in which if any(map(_may_be_bases, columns.whole(at)))}
    return [
        at
        for at in which
        if which[at] not in (None, which[chosen] or 1, *given)
        and any(cell.casefold() not in NOTHING for cell in columns[at])
        and not _counts_rows(columns, at, strictly=True)
    ]


def _names_them(columns: Columns, names: int, at: int, its: Role) -> bool:
    """Whether the sheet is just a name for each word, as in `Barcode,Forward`."""
    filled = {each for each in columns.all if columns[each]}
    is_a_list = filled == {names, at} and len(set(columns[names])) == len(columns[at])
    return is_a_list and its is Role.UNKNOWN and len(header_words(columns.header(at))) < 2


def _counts_rows(columns: Columns, at: int, strictly: bool) -> bool:
    """An `index` of plain numbers is a row's number, as pandas writes it."""
    cells = columns[at]
    if columns.header(at).casefold() not in ("index", "idx") or not cells:
        return False
    if strictly:
        return cells[0] in ("0", "1") and is_counter(cells, columns.cells)
    return all(map(str.isdigit, cells))


def _holds_none(columns: Columns, at: int) -> str:
    if not columns[at]:
        return f"{columns.listed([at])} is empty"
    return f"{columns.listed([at])} holds names, not sequences, such as {columns[at][0][:30]!r}"
