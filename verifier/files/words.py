"""Messages and words."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from codec.spec import alphabet
from verifier.errors import InputError
from verifier.files import foreign, limits, marks
from verifier.files.cells import NEVER_COMPUTED, Cells
from verifier.files.fastx import read_fastx
from verifier.files.omissions import Omissions
from verifier.files.records import Record
from verifier.files.sections import one_section
from verifier.files.source import Source
from verifier.files.table import read_table


@dataclass(frozen=True)
class Messages:
    """`origin` says where in the file they stood, and `notes` what else a report should say."""

    texts: list[str]
    origin: dict[str, Any]
    notes: tuple[str, ...]


def read_words(
    source: Source,
    q: int,
    column: str | None = None,
    *,
    section: str | None = None,
    length: int | None = None,
) -> list[Record]:
    """Every word, checked and in the alphabet's own symbols. Messages must have `length` k."""
    left = Omissions()
    records, _ = _records(source, q, [] if column is None else [column], section, length, left)
    left.warn(source.name)
    return records


def read_messages(
    source: Source, q: int, columns: Sequence[str], section: str | None, k: int | None
) -> Messages:
    """Messages of k symbols, or without k of as many as most of them have."""
    left = Omissions()
    records, stated = _records(source, q, columns, section, k, left)
    if k is None:
        [(usual, _)] = Counter(len(record.text) for record in records).most_common(1)
        records = [checked(record, q, usual, left) for record in records]
    left.warn(source.name)
    return Messages([record.text for record in records], stated, left.notes)


def opened(
    source: Source, cells: Cells, section: str | None, left: Omissions
) -> tuple[Source, str | None]:
    """The section to read for words, and its name. A file of another kind is refused."""
    return one_section(of_this_kind(source), cells, section, left)


def of_this_kind(source: Source) -> Source:
    """The source, unless its start shows a kind of file that holds no sequences."""
    if fault := foreign.of_text(source.text):
        raise source.error(fault)
    return source


def origin(section: str | None, columns: list[str]) -> dict[str, Any]:
    """The keys by which a report says what was read."""
    return {key: value for key, value in (("section", section), ("columns", columns)) if value}


def checked(record: Record, q: int, length: int | None, left: Omissions) -> Record:
    """The record with its word alone, in the alphabet's own symbols."""
    size = len(record.text)
    fits = size <= limits.MAX_WORD and length in (None, size)
    if fits and alphabet.first_foreign(record.text, q) is None:
        return record
    word = alphabet.tidy(record.text, q)
    if q == 4 and alphabet.first_foreign(word, q) is not None:
        text, found = marks.without_marks(record.text)
        if text.strip():
            record, word = replace(record, text=text), alphabet.tidy(text, q)
            left.marks |= dict.fromkeys(found)
    if len(word) > limits.MAX_WORD:
        raise InputError(
            f"{record.place}: the word has {len(word):,} symbols: the limit is {limits.MAX_WORD:,}"
        )
    if alphabet.first_foreign(word, q) is not None:
        fault = _uncomputed(record.text) or (_not_dna(record.text) if q == 4 else None)
        raise InputError(f"{record.place}: {fault}" if fault else record.foreign(q))
    if length not in (None, len(word)):
        raise InputError(
            f"{record.place}: the message has {len(word):,} symbols: it must have k={length}"
        )
    return record if word == record.text else replace(record, lines=record.lines[:1], text=word)


def _uncomputed(text: str) -> str | None:
    return f"the formula {text[:40]!r} {NEVER_COMPUTED}" if text.startswith("=") else None


def _not_dna(text: str) -> str | None:
    if foreign.is_protein("".join(text.split("\n"))):
        return "this looks like a protein, and must be DNA or RNA"
    return marks.fault(text)


def _records(
    source: Source,
    q: int,
    columns: Sequence[str],
    section: str | None,
    length: int | None,
    left: Omissions,
) -> tuple[list[Record], dict[str, Any]]:
    part, section = opened(source, Cells(q), section, left)
    records = read_fastx(part, Cells(q))
    titles: list[str] = []
    if not records:
        table = read_table(part, Cells(q), columns, left)
        records, titles = table.records(), table.titles
    return [checked(record, q, length, left) for record in records], origin(section, titles)
