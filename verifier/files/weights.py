"""Weights: typed as a list, or in a file as a list, a column or FASTA."""

import re
from fractions import Fraction
from itertools import dropwhile, islice

from verifier.errors import InputError
from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.fastx import read_fastx
from verifier.files.margins import is_a_total
from verifier.files.omissions import Omissions
from verifier.files.records import at_most
from verifier.files.sections import one_section
from verifier.files.source import Line, Source
from verifier.files.table import read_table

_NUMBERS = Cells(None)
_ITEM = re.compile(r'[^\s,;|\[\]{}()"]+')
_GROUPED = re.compile(r"[1-9][0-9]{0,2}(?:([,.'’\s])[0-9]{3})(?:\1[0-9]{3})*")


def typed_weights(text: str) -> list[int]:
    """The weights of `--weights 1,2,5`."""
    return [_number(item, f"weights={text!r}") for item in _ITEM.findall(text)]


def read_weights(
    source: Source, column: str | None = None, section: str | None = None
) -> list[int]:
    """The weights of a file, in its order."""
    left = Omissions()
    weights = _weights(one_section(source, _NUMBERS, section, left)[0], column, left)
    left.warn(source.name)
    return weights


def _weights(source: Source, column: str | None, left: Omissions) -> list[int]:
    if records := read_fastx(source, _NUMBERS):
        lines = [Line(record.lines[0], record.text) for record in records]
    elif column is not None or not (lines := _running_list(source)):
        table = read_table(source, _NUMBERS, [] if column is None else [column], left).records()
        weights = [_number(record.text, record.place) for record in table]
        if not is_a_total(table[-1].label):
            return weights
        if weights.pop() != sum(weights):
            raise InputError(
                f"{table[-1].place}: this looks like a total, but is not the sum of the other "
                "weights: remove the row, or give it another name"
            )
        left.parts.append(f"line {table[-1].lines[0]}, a row of totals")
        return weights
    items = ((number, item[0]) for number, text in lines for item in _ITEM.finditer(text))
    return [_number(item, f"{source.name}, line {line}") for line, item in at_most(items, source)]


def _running_list(source: Source) -> list[Line]:
    """The lines of a list that runs along one line or wraps over several. A table gives none."""
    kept = at_most(
        (line for line in source.lines() if line.text.lstrip()[0] != "#"), source, spare=1
    )
    lines = list(dropwhile(_is_text, kept))
    if not lines or any(len(_items(line)) > 1 and not _is_numbers(line) for line in lines[1:]):
        return []
    if not any(re.search(r"[,;\t]", line.text) for line in kept[: -len(lines)][-1:]):
        _check_not_grouped(source, lines)
    label = _items(lines[0])[:1]
    if len(lines) == 1 and _NUMBERS.is_label("".join(label)):
        return [Line(lines[0].number, lines[0].text.replace(label[0], "", 1))]
    return lines if _runs_on(lines) else []


def _is_text(line: Line) -> bool:
    """A title or a header. `w1,5` is a row of a table, and a lone bracket opens a list."""
    items = _items(line)
    return (
        bool(items)
        and 2 * sum(map(_NUMBERS.resembles, items)) < len(items)
        and not (_NUMBERS.resembles(items[0]))
    )


def _is_numbers(line: Line) -> bool:
    return _NUMBERS.resembles(_items(line)[0])


def _runs_on(lines: list[Line]) -> bool:
    """Rows of one width are a table, unless brackets or commas carry the list from line to line."""
    *widths, last = (len(_items(line)) for line in lines)
    *commas, trailing = (line.text.rstrip().endswith(",") for line in lines)
    if not widths:
        return last > 2 or (last == 2 and _is_numbers(lines[0]))
    bracketed = lines[0].text.lstrip().startswith(("[", "{"))
    return bracketed or (all(commas) and not trailing) or min(widths) > max(last, 4)


def _items(line: Line) -> list[str]:
    return [item[0] for item in islice(_ITEM.finditer(line.text), 1000)]


def _check_not_grouped(source: Source, lines: list[Line]) -> None:
    """In a column, `1,308` is one weight or two, and nothing says which."""
    grouped = [line for line in lines if _GROUPED.fullmatch(line.text.strip())]
    plain = any(line.text.strip().isdigit() for line in lines)
    if grouped and (plain or len(grouped) == len(lines) > 1):
        raise source.error(
            f"{grouped[0].text.strip()!r} could be one weight or several: write one weight a line "
            "without thousands separators, or give --column",
            grouped[0].number,
        )


def _number(text: str, place: str) -> int:
    """A spreadsheet's `12.0` is 12. Its `1.2E+15` has lost digits, and `1.000` may be 1000."""
    if len(text) > limits.MAX_DIGITS:
        raise InputError(f"{place}: a weight has more digits than the limit of {limits.MAX_DIGITS}")
    if plain := re.fullmatch(r"\+?([0-9]+)(?:[.,]00?)?", text):
        return int(plain[1])
    if power := re.fullmatch(r"[0-9](?:\.([0-9]+))?[eE]\+?([0-9]{1,3})", text):
        value = Fraction(text)
        if value.denominator == 1 and int(power[2]) <= len(power[1] or "") and value < 2**53:
            return int(value)
    raise InputError(
        f"{place}: {text!r} is not a weight: it must be a whole number from 0, in plain digits"
    )
