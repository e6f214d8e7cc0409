"""An .xlsx workbook, by openpyxl: each sheet as text with tabs, in which line n is row n."""

import csv
import io
import re
import warnings
from collections.abc import Iterator
from typing import Any

from openpyxl.reader.excel import ExcelReader

from codec.memory import not_for_memory
from verifier.errors import InputError
from verifier.files import foreign, limits
from verifier.files.bases import has_bases
from verifier.files.cells import Cells
from verifier.files.sheet_xml import Archive, Damaged, Survey, is_uncalculated

_EXACT = 10**15  # a spreadsheet keeps 15 digits of a number

Place = tuple[int, int]


def read_sheets(data: bytes, name: str) -> dict[str, str]:
    """The sheets by their titles. Hidden rows and sheets are read like the others."""
    try:
        with Archive(io.BytesIO(data)) as archive, warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # of styles and extensions
            _check_archive(archive, name)
            reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True, keep_links=False)
            reader.archive = archive
            return _sheets(reader, name)
    except InputError:
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile, zlib or XML raise
        not_for_memory(error)
        raise InputError(
            f"{name}: it starts as a workbook or a zip archive, but is damaged ({error}): "
            "save the sheet as CSV, or again as .xlsx"
        ) from None


def _check_archive(archive: Archive, name: str) -> None:
    """zipfile unpacks no more than a member's stated size, so the sum of those is a true bound."""
    members = archive.namelist()
    if not any(re.fullmatch(r"xl/workbook\d*\.xml", each) for each in members):
        raise InputError(f"{name}: {foreign.of_a_zip(members)}")
    limits.check_bytes(sum(member.file_size for member in archive.infolist()), name)
    if len(set(members)) < len(members):
        raise Damaged("two of its parts have one name")


def _sheets(reader: Any, name: str) -> dict[str, str]:
    reader.read_manifest()
    reader.read_workbook()
    with reader.archive.open(reader.parser.workbook_part_name) as stream:
        uncalculated = is_uncalculated(stream)
    survey, noted = Survey(name), {}
    for title, part in _parts(reader).items():
        with reader.archive.open(part) as stream:
            noted[title] = survey.of_sheet(stream, title)
    reader.read()
    if not reader.wb.worksheets:
        raise Damaged("no sheet was found, as in the format Strict Open XML")
    texts, size = {}, 0
    for sheet in reader.wb.worksheets:
        text = io.StringIO()
        writer = csv.writer(text, delimiter="\t", lineterminator="\n")
        formulas, merged = noted[sheet.title]
        for row in _unmerged(_rows(sheet, formulas, uncalculated), merged):
            limits.check_bytes(size := size + sum(map(len, row)), name)  # cells may share a string
            writer.writerow(row)
        texts[sheet.title] = text.getvalue()
    return texts


def _parts(reader: Any) -> dict[str, str]:
    """Where each sheet is. openpyxl would pass over one that is missing."""
    parts: dict[str, str] = {}
    for sheet in reader.parser.sheets:
        if not sheet.id and sheet.state == "veryHidden":
            continue  # what is left of a macro in a workbook that was once .xls
        link = reader.parser.rels.get(sheet.id)
        if link is None or link.target not in reader.valid_files:
            raise Damaged(f"the sheet {sheet.name!r} is missing")
        if sheet.name in parts or link.target in parts.values():
            raise Damaged(f"the sheet {sheet.name!r} is there twice")
        parts[sheet.name] = link.target
    return parts


def _rows(sheet: Any, formulas: dict[Place, str], uncalculated: bool) -> Iterator[list[str]]:
    """A formula that no program has worked out is given as itself, lest it pass for a value."""
    sheet.reset_dimensions()  # some programs state too small a size, which would cut rows off
    for line, cells in enumerate(sheet.iter_rows(), 1):
        row = list(map(_shown, cells))
        for at, cell in enumerate(cells if formulas else ()):
            stands_in = uncalculated and cell.value in (None, 0, "0")  # as such writers put it
            if stands_in or (cell.value is None and cell.data_type == "n"):
                row[at] = formulas.get((line, at + 1), row[at])
        while row and not row[-1]:
            row.pop()
        yield row


def _unmerged(rows: Iterator[list[str]], merged: dict[Place, int]) -> Iterator[list[str]]:
    """A word that is merged over several rows is the word of each that holds anything else."""
    above: dict[int, tuple[int, str]] = {}
    for line, row in enumerate(rows, 1):
        for at, (last, word) in above.items() if row else ():
            if line <= last:
                row += [""] * (at + 1 - len(row))
                row[at] = row[at] or word
        for at, cell in enumerate(row if merged else ()):
            if (line, at + 1) in merged and Cells(4).valid(cell) and has_bases(cell):
                above[at] = merged[line, at + 1], cell
        yield row


def _shown(cell: Any) -> str:
    if (value := cell.value) is None:
        return ""
    if type(value) in (int, float) and abs(value) >= _EXACT:
        return f"{value:.5E}"
    if type(value) in (int, float) and value == int(value):
        zeros = cell.number_format if re.fullmatch("0+", cell.number_format) else ""
        return str(int(value)).zfill(len(zeros))
    return " ".join(str(value).replace("_x000D_", " ").split())
