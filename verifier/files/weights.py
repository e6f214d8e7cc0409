"""Weights: typed as a list, or in a file as a list, a column or FASTA."""

import re
from itertools import islice

from verifier.errors import InputError
from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.fastx import read_fastx
from verifier.files.records import at_most
from verifier.files.source import Line, Source
from verifier.files.table import read_table

_NUMBERS = Cells(None)
_ITEM = re.compile(r'[^\s,;|\[\]{}()"]+')
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([,.'’\s])[0-9]{3})(?:\1[0-9]{3})*")


def typed_weights(text: str) -> list[int]:
    """The weights of `--weights 1,2,5`."""
    return [_number(item, f"weights={text!r}") for item in _ITEM.findall(text)]


def read_weights(source: Source, column: str | None = None) -> list[int]:
    """The weights of a file, in its order."""
    if records := read_fastx(source, _NUMBERS):
        lines = [Line(record.lines[0], record.text) for record in records]
    elif column is not None or not (lines := _running_list(source)):
        table = read_table(source, _NUMBERS, column)
        return [_number(record.text, record.place) for record in table]
    items = ((number, item[0]) for number, text in lines for item in _ITEM.finditer(text))
    return [_number(item, f"{source.name}, line {line}") for line, item in at_most(items, source)]


def _running_list(source: Source) -> list[Line]:
    """The lines of a list that runs along one line or wraps over several. A table gives none."""
    lines = at_most(
        (line for line in source.lines() if line.text.lstrip()[0] != "#"), source, spare=1
    )
    _check_not_grouped(source, lines)
    if lines and len(_items(lines[0])) <= 1 and _NUMBERS.is_label(lines[0].text):
        del lines[0]
    if not lines or not all(
        _NUMBERS.resembles(item) for line in lines[:50] for item in _items(line)[:2]
    ):
        return []
    widths = [len(_items(line)) for line in lines]
    bracketed = lines[0].text.lstrip()[0] in "[{("
    continued = all(line.text.rstrip().endswith(",") for line in lines[:-1])
    continued = continued and not lines[-1].text.rstrip().endswith(",")
    wrapped = min(widths[:-1], default=0) >= 3 and widths[-1] < min(widths[:-1]) and max(widths) > 4
    return lines if len(lines) == 1 or bracketed or continued or wrapped else []


def _items(line: Line) -> list[str]:
    return [item[0] for item in islice(_ITEM.finditer(line.text), 1000)]


def _check_not_grouped(source: Source, lines: list[Line]) -> None:
    """In a column, `1,308` is one weight or two, and nothing says which."""
    texts = [line.text.strip() for line in lines]
    grouped = [line for line, text in zip(lines, texts, strict=True) if _GROUPED.fullmatch(text)]
    plain = sum(text.isdigit() for text in texts)
    if grouped and plain:
        raise source.error(
            f"{grouped[0].text.strip()!r} could be one weight or several: write one weight a line, "
            "without thousands separators",
            grouped[0].number,
        )


def _number(text: str, place: str) -> int:
    """A spreadsheet's `12.0` is 12. Its `1.2E+15` has lost digits, and `1.000` may be 1000."""
    match = re.fullmatch(r"\+?([0-9]+)(?:[.,]00?)?", text)
    if match is None:
        raise InputError(
            f"{place}: {text!r} is not a weight: it must be a whole number from 0, in plain digits"
        )
    if len(match[1]) > limits.MAX_DIGITS:
        raise InputError(f"{place}: a weight has more digits than the limit of {limits.MAX_DIGITS}")
    return int(match[1])
