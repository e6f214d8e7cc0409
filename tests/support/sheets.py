"""Sheets as rows of cells, and the ways in which people save them."""

import csv
import io

import openpyxl
import pytest

from tests.support.forms import SAVINGS
from verifier.errors import InputError

BARCODES = ["GATCCTAGGA", "CCATGGTATC", "TTAGCGACCA"]
PRIMERS = ["TTGACAGCTAGG", "CAGTTCGAGTAC", "AGGCTTACCGTA"]
SAMPLES = ["s1", "s2", "s3"]


def sheet(*above, **columns):
    """Rows with a header, below the rows `above`."""
    return [*above, list(columns), *map(list, zip(*columns.values(), strict=True))]


def text(rows, separator=",", **dialect):
    saved = io.StringIO()
    csv.writer(saved, delimiter=separator, lineterminator="\n", **dialect).writerows(rows)
    return saved.getvalue()


def packed(book):
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


def workbook(**sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for title, rows in sheets.items():
        page = book.create_sheet(title)
        for row in rows:
            page.append([None if cell == "" else cell for cell in row])
    return book


def _padded(rows):
    width = max(map(len, rows))
    return [[*row, *[""] * (width - len(row))] for row in rows]


def _each(change):
    return lambda rows: text([list(map(change, row)) for row in rows]).encode()


WAYS = {
    **{name: lambda rows, save=save: save(text(rows)) for name, save in SAVINGS.items()},
    **{f"parted by {s!r}": lambda rows, s=s: text(rows, s).encode() for s in ";\t|"},
    "quoted": lambda rows: text(rows, quoting=csv.QUOTE_ALL).encode(),
    "padded": lambda rows: text(_padded(rows)).encode(),
    "german excel": lambda rows: f"sep=;\n{text(_padded(rows), ';')}".encode("cp1252"),
    "empty rows": lambda rows: text(_padded([e for row in rows for e in ([], row)])).encode(),
    "title": lambda rows: text([["Run of 3 May"], [], *rows]).encode(),
    "padded title": lambda rows: text(_padded([["Our barcode kit"], *rows])).encode(),
    "lower case": _each(str.lower),
    "upper case": _each(str.upper),
    "xlsx": lambda rows: packed(workbook(Order=rows)),
    "xlsx with margins": lambda rows: packed(
        workbook(Notes=[["Keep cold"]], Order=[["Kit 7"], [], *(["", *row] for row in rows)], Z=[])
    ),
}


def words(book):
    return [word for _, word in book.words]


def refusal(read, *arguments, **options):
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return str(caught.value)
