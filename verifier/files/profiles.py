"""A profile: a table of the base errors of real reads, with a row for each read."""

import csv
import re
import unicodedata
from typing import NamedTuple

from verifier.files.records import at_most
from verifier.files.source import Line, Source

_COLUMNS = ("strand", "errors")
_SEPARATORS = "\t,;|"
_ERROR = re.compile(r"(\d{1,7})(D|I[ACGT]|S[123])", re.ASCII)
_FORM = "12D loses base 12, counted from 0, 23IA puts A before one, and 16S2 adds 2 to one"

Errors = list[tuple[int, str]]
"""Each one's place and kind."""


class ProfileRow(NamedTuple):
    """`strand` is a direction, + or -, or else the name of the strand that was read."""

    line: int
    strand: str
    errors: Errors


def read_profile(source: Source) -> list[ProfileRow]:
    """The rows below the header. All must give a direction, or none."""
    if len(source.sheets) > 1:
        raise source.error("it has several sheets, and a profile must have one")
    source = source.sheets[0] if source.sheets else source
    lines = at_most((line for line in source.lines() if line.text.lstrip()[0] != "#"), source)
    at, separator, titles = _header(source, lines)
    rows = [row for line in lines[at + 1 :] if (row := _row(source, line, separator, titles))]
    if not rows:
        raise source.error("it has a header but no reads below it", lines[at].number)
    for row in rows:
        if (row.strand in "+-") != (rows[0].strand in "+-"):
            raise source.error(
                f"strand={row.strand!r} follows strand={rows[0].strand!r}: the column must hold "
                "directions, + and -, or names of strands, and not both",
                row.line,
            )
    return rows


def _header(source: Source, lines: list[Line]) -> tuple[int, str, list[str]]:
    for at, line in enumerate(lines):
        for separator in _SEPARATORS:
            titles = [cell.lower() for cell in _cells(line, separator)]
            if all(titles.count(column) == 1 for column in _COLUMNS):
                return at, separator, titles
        if _ERROR.search(line.text):
            break
    raise source.error(
        "a profile starts with a header that names the columns strand and errors, parted by a tab"
    )


def _row(source: Source, line: Line, separator: str, titles: list[str]) -> ProfileRow | None:
    if line.text.count('"') % 2:
        raise source.error('a quote (") opens here and is not closed in its row', line.number)
    if not any(cells := _cells(line, separator)):
        return None
    named = dict(zip(titles, cells, strict=False))
    strand = named.get("strand", "").replace("−", "-")
    if not strand or _ERROR.search(strand.partition(" ")[2]) or any(cells[len(titles) :]):
        raise source.error(
            f"{line.text.strip()[:60]!r} must have a cell for each column of the header, with the "
            "strand in one, and all its errors in another",
            line.number,
        )
    errors = []
    for text in named.get("errors", "").upper().split():
        if (match := _ERROR.fullmatch(text)) is None:
            raise source.error(f"{text[:40]!r} is not an error: {_FORM}", line.number)
        errors.append((int(match[1]), match[2]))
    return ProfileRow(line.number, strand, errors)


def _cells(line: Line, separator: str) -> list[str]:
    csv.field_size_limit(max(csv.field_size_limit(), len(line.text)))
    [cells] = csv.reader([line.text], delimiter=separator, skipinitialspace=True)
    return [unicodedata.normalize("NFKC", cell).strip() for cell in cells]
