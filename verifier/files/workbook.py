"""An .xlsx workbook, by openpyxl: each sheet as text with tabs, in which line n is row n."""

import csv
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from typing import Any

from verifier.errors import InputError
from verifier.files import foreign, limits

SEPARATOR = "\t"
_EXACT = 10**15  # a spreadsheet keeps 15 digits of a number


def read_sheets(data: bytes, name: str) -> dict[str, str]:
    """The sheets by their titles. Hidden rows and sheets are read like the others."""
    try:
        _check_archive(data, name)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions, which hold no cell
            return _sheets(data, _Budget(name))
    except (InputError, MemoryError):
        raise
    except Exception as error:  # openpyxl passes on whatever zipfile, zlib or XML raise
        raise InputError(
            f"{name}: it starts as a workbook or a zip archive, but is damaged ({error}): "
            "save the sheet as CSV, or again as .xlsx"
        ) from None


def _check_archive(data: bytes, name: str) -> None:
    """zipfile unpacks no more than a member's stated size, so the sum of those is a true bound."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        if not any(re.fullmatch(r"xl/workbook\d*\.xml", each) for each in archive.namelist()):
            raise InputError(f"{name}: {foreign.of_a_zip(archive.namelist())}")
        limits.check_bytes(sum(member.file_size for member in archive.infolist()), name)


class _Budget:
    """Empty rows and shared strings take no room in the file, so they are counted as they come."""

    def __init__(self, name: str) -> None:
        self.name, self.rows, self.cells, self.characters = name, 0, 0, 0

    def spend(self, cells: list[str]) -> None:
        self.rows += 1
        self.cells += len(cells)
        self.characters += sum(map(len, cells))
        limits.check_bytes(self.characters, self.name)
        for used, noun, limit in (
            (self.rows, "rows", limits.MAX_LINES),
            (self.cells, "cells", limits.MAX_CELLS),
        ):
            if used > limit:
                raise InputError(f"{self.name}: it has more {noun} than the limit of {limit:,}")


def _sheets(data: bytes, budget: _Budget) -> dict[str, str]:
    from openpyxl import load_workbook

    with (
        closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as values,
        closing(load_workbook(io.BytesIO(data), read_only=True)) as formulas,
    ):
        if not values.worksheets:
            raise ValueError("no sheet was found, as in the format Strict Open XML")
        return {
            sheet.title: _text(_rows(sheet, twin), budget)
            for sheet, twin in zip(values.worksheets, formulas.worksheets, strict=True)
        }


def _rows(values: Any, formulas: Any) -> Iterator[list[str]]:
    for sheet in (values, formulas):
        sheet.reset_dimensions()  # some programs state too small a size, which would cut rows off
    for row, twin in zip(values.iter_rows(), formulas.iter_rows(), strict=True):
        yield [_shown(*cells) for cells in zip(row, twin, strict=True)]


def _shown(cell: Any, twin: Any) -> str:
    """A formula that no program has worked out is given as itself, lest it pass for empty."""
    value = cell.value
    if value is None:
        unknown = twin.data_type == "f" and cell.data_type == "n"
        return str(getattr(twin.value, "text", twin.value) or "=") if unknown else ""
    if type(value) in (int, float) and abs(value) >= _EXACT:
        return f"{value:.5E}"
    if type(value) in (int, float) and value == int(value):
        zeros = cell.number_format if re.fullmatch("0+", cell.number_format) else ""
        return str(int(value)).zfill(len(zeros))
    return " ".join(str(value).replace("_x000D_", " ").split())


def _text(rows: Iterator[list[str]], budget: _Budget) -> str:
    text = io.StringIO()
    writer = csv.writer(text, delimiter=SEPARATOR, lineterminator="\n")
    for row in rows:
        budget.spend(row)
        while row and not row[-1]:
            row.pop()
        writer.writerow(row)
    return text.getvalue()
