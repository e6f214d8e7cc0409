"""A look at a workbook's XML before openpyxl reads it.

openpyxl expands entities, passes over a row or a cell that is out of order, and builds a whole row
before its size is known. This pass refuses all that as it streams by. It also
notes formulas and merged cells.
"""

import zipfile
from typing import IO, Any, NamedTuple, NoReturn
from xml.parsers import expat

from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from verifier.errors import InputError
from verifier.files import limits

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_ROW, _CELL, _FORMULA, _MERGED, _CALCULATION = (
    f"{_MAIN} {tag}" for tag in ("row", "c", "f", "mergeCell", "calcPr")
)
_WIDEST = 16_384  # columns, in any spreadsheet
_TRUE, _FALSE = ("1", "true"), ("0", "false")


class Noted(NamedTuple):
    """By row and column from 1: the formulas, and the last row of each cell that is merged down."""

    formulas: dict[tuple[int, int], str]
    merged: dict[tuple[int, int], int]


class Damaged(Exception):
    """The text says how."""


class _Root(Exception):
    """The first element has come, after which no entity can be declared."""


class Archive(zipfile.ZipFile):
    """A zip archive that opens no XML with a DOCTYPE, which is where entities are declared."""

    def open(self, name: Any, *arguments: Any, **keywords: Any) -> IO[bytes]:
        """`read` calls this too."""
        parser = expat.ParserCreate()
        parser.StartDoctypeDeclHandler = lambda *_: _raise(
            Damaged(f"{name} has a DOCTYPE, which no spreadsheet writes")
        )
        parser.StartElementHandler = lambda *_: _raise(_Root())
        try:
            with super().open(name) as stream:
                parser.ParseFile(stream)
        except _Root:
            pass
        return super().open(name, *arguments, **keywords)


def _raise(error: Exception) -> NoReturn:
    raise error


def is_uncalculated(stream: IO[bytes]) -> bool:
    """Whether the workbook's own part asks the next program to work out its formulas."""
    found: list[dict[str, str]] = []
    parser = expat.ParserCreate(namespace_separator=" ")
    parser.StartElementHandler = lambda tag, keys: found.extend([keys] * (tag == _CALCULATION))
    parser.ParseFile(stream)
    return not found or any(
        keys.get("fullCalcOnLoad") in _TRUE or keys.get("calcCompleted") in _FALSE for keys in found
    )


class Survey:
    """Of one workbook. Empty rows and cells take no room in its file, so they are counted here."""

    def __init__(self, name: str) -> None:
        self._name, self._rows, self._cells = name, 0, 0

    def of_sheet(self, stream: IO[bytes], title: str) -> Noted:
        """What openpyxl would not show of the sheet, if each cell has a place of its own."""
        self._title, self._row, self._column = title, 0, 0
        self._depth = 0  # within a row
        self._noted = Noted({}, {})
        self._parser = parser = expat.ParserCreate(namespace_separator=" ")
        parser.StartElementHandler, parser.EndElementHandler = self._start, self._end
        parser.ParseFile(stream)
        return self._noted

    def _start(self, tag: str, keys: dict[str, str]) -> None:
        if self._depth:
            self._depth += 1
        if tag == _ROW:
            self._start_row(int(float(keys.get("r", self._row + 1))))
        elif self._depth == 2:  # openpyxl takes whatever stands in a row for a cell
            self._start_cell(keys.get("r"))
        elif tag == _CELL:
            self._damaged("a cell stands outside the rows")
        elif tag == _FORMULA and self._depth == 3:
            self._noted.formulas[self._row, self._column] = "="
            self._parser.CharacterDataHandler = self._formula
        elif tag == _MERGED:
            column, top, _, bottom = range_boundaries(keys.get("ref", "A1"))
            self._noted.merged[top or 1, column or 1] = bottom or limits.MAX_LINES

    def _end(self, tag: str) -> None:
        if self._depth:
            self._depth -= 1
        if tag == _FORMULA:
            self._parser.CharacterDataHandler = None

    def _formula(self, text: str) -> None:
        place = self._row, self._column
        self._noted.formulas[place] = (self._noted.formulas[place] + text)[:200]

    def _start_row(self, number: int) -> None:
        if self._depth or number <= self._row:
            self._damaged(f"row {number} comes after row {self._row}")
        self._rows += number - self._row
        self._row, self._column, self._depth = number, 0, 1
        self._within(self._rows, "rows", limits.MAX_LINES)

    def _start_cell(self, reference: str | None) -> None:
        row, column = coordinate_to_tuple(reference) if reference else (self._row, self._column + 1)
        if row != self._row or column <= self._column:
            self._damaged(f"the cell {reference} is out of place in row {self._row}")
        if column > _WIDEST:
            raise InputError(
                f"{self._name}, sheet {self._title!r}, line {row}: more columns than the limit of "
                f"{limits.MAX_COLUMNS:,}, and than any spreadsheet has"
            )
        self._cells += column - self._column
        self._column = column
        self._within(self._cells, "cells", limits.MAX_CELLS)

    def _within(self, used: int, noun: str, limit: int) -> None:
        if used > limit:
            raise InputError(f"{self._name}: it has more {noun} than the limit of {limit:,}")

    def _damaged(self, how: str) -> NoReturn:
        raise Damaged(f"in the sheet {self._title!r}, {how}")
