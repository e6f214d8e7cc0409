"""A row of units below a table's header, and rows of totals at its foot.

A row that may hold a word is never left out: a sample may be called Total.
"""

import re

from verifier.files.cells import NOTHING, Cells
from verifier.files.omissions import Omissions
from verifier.files.rows import Row

_TOTAL = re.compile(
    r"(?i)((grand|sub)[ -]?)?(totals?|sums?|summe|gesamt(summe)?|totale|totaal|somme|suma)"
    r"( (of )?(count|number|samples|oligos|barcodes|words|rows|price|cost))?\s*(:.*|\(.*\)|\d*)"
)
_ADDS_UP = re.compile(r"(?i)=(sum|count|subtotal|average|rows)\w*\(")
_MEASURE = (
    r"[nµμupmf]?(mol(es?)?|[mgl])|bp|nt|bases|bits|symbols|mer|od(260)?|k?da|°\s?c|%|[$€£]|"
    r"[-–—]|eur|usd|text|string|units?:?|5\W*(to)?\W*3\W*"
)
_UNIT = re.compile(rf"(?i)[(\[]?\s*({_MEASURE})(\s?/\s?({_MEASURE}))?\s*[)\]]?")


def is_a_total(text: str) -> bool:
    """Whether a cell names a total.

    >>> is_a_total("Grand total:"), is_a_total("Total RNA")
    (True, False)
    """
    return bool(_TOTAL.fullmatch(text))


def without_units(body: list[Row], cells: Cells, left: Omissions) -> list[Row]:
    """The rows below a header, without a first one such as `,5'-3',nmol`."""
    if len(body) < 2:
        return body
    # A cell that the next row repeats was filled down, and says nothing of this row.
    own = [cell for at, cell in enumerate(body[0].cells) if cell and cell != body[1].cell(at)]
    if not own or not all(map(_UNIT.fullmatch, own)):
        return body
    words = {cell for cell in body[0].filled if cells.valid(cell) or cells.has_many_bases(cell)}
    if words and (cells.q != 4 or not words < {*own}):  # beside other units, ug is no RNA
        return body
    left.parts.append(f"{_named(body[0])}, a row of units")
    return body[1:]


def without_totals(body: list[Row], cells: Cells, left: Omissions) -> list[Row]:
    """The rows without the totals at their end. `weights` judges those of numbers."""
    end = len(body)
    while cells.q is not None and end > 1 and is_a_total(_label(body[end - 1])):
        row = body[end - 1]
        if _may_hold_a_word(row, body[0], cells):
            left.doubts.append(f"Read as data, though it may be a total: {_named(row)}.")
            break
        end -= 1
    left.parts += [f"{_named(row)}, a row of totals" for row in body[end:]]
    return body[:end]


def _label(row: Row) -> str:
    return next((cell for cell in row.filled if re.match(r"(?!=).*[^\W\d]", cell)), "")


def _may_hold_a_word(row: Row, first: Row, cells: Cells) -> bool:
    """In an alphabet of digits, a count is no word unless it stands where the words do."""
    row = Row(row.line, ["" if _ADDS_UP.match(cell) else cell for cell in row.cells])
    if any(c.startswith("=") and cells.hints(first.cell(at)) for at, c in enumerate(row.cells)):
        return True
    if cells.q == 4:
        others = [c for c in row.filled if c != _label(row) and c.casefold() not in NOTHING]
        return cells.has_many_bases(_label(row)) or any(map(cells.hints, others))
    beside = (cell for at, cell in enumerate(row.cells) if cells.resembles(first.cell(at)))
    return any(map(cells.valid, beside))


def _named(row: Row) -> str:
    return f"line {row.line} ({' '.join(row.filled)[:40]!r})"
