"""Codebooks, messages, words and reads."""

import re
from collections import Counter
from dataclasses import replace
from itertools import islice

from codec import alphabet
from verifier.errors import InputError
from verifier.files import limits
from verifier.files.cells import Cells
from verifier.files.fastx import read_fastx
from verifier.files.records import Record, at_most
from verifier.files.rows import PREAMBLE
from verifier.files.source import Source
from verifier.files.table import read_table

SEPARATORS = re.compile(r"[,;|\t]")


def read_words(
    source: Source, q: int, column: str | None = None, *, length: int | None = None
) -> list[Record]:
    """Every word, checked and in the alphabet's own symbols. Messages must have `length` k."""
    records = read_fastx(source, Cells(q)) or read_table(source, Cells(q), column)
    return [_checked(record, q, length) for record in records]


def read_codebook(source: Source, q: int, column: str | None = None) -> list[tuple[str, str]]:
    """Names and words. A name that is used twice gets its line, so that a witness is clear."""
    words = read_words(source, q, column)
    if len(words) < 2:
        raise source.error("it has one word, which certifies nothing: a codebook needs two or more")
    uses = Counter(word.name for word in words)
    return [
        (word.name if uses[word.name] == 1 else f"{word.name} (line {word.lines[0]})", word.text)
        for word in words
    ]


def read_messages(source: Source, q: int, column: str | None, k: int | None) -> list[str]:
    """Messages of k symbols, or without k of as many as most of them have."""
    records = read_words(source, q, column, length=k)
    if k is None:
        [(usual, _)] = Counter(len(record.text) for record in records).most_common(1)
        records = [_checked(record, q, usual) for record in records]
    return [record.text for record in records]


def read_reads(source: Source, q: int, ell: int, column: str | None = None) -> list[Record]:
    """Reads or strands, unchecked: a bad one must not stop the others, and keeps its place."""
    if records := read_fastx(source, Cells(q)):
        return records
    if column is not None or _is_table(source, q, ell):
        return read_table(source, Cells(q), column)
    lines = at_most((line for line in source.lines() if line.text.lstrip()[0] != "#"), source)
    if lines and _is_header(lines[0].text, Cells(q)):
        del lines[0]
    if not lines:
        raise source.error("it has only comments or a header, and no read")
    return [Record(source.name, "", (n,), SEPARATORS.sub(" ", text)) for n, text in lines]


def _is_header(text: str, cells: Cells) -> bool:
    return text.strip().isalpha() and cells.is_label(text)


def _is_table(source: Source, q: int, ell: int) -> bool:
    """Commas or tabs may also part the ℓ-mers of a read, but then no cell holds two of them."""
    rows = [SEPARATORS.split(line.text.strip(), 100) for line in islice(source.lines(), PREAMBLE)]
    cells = [cell.strip('" ') for row in rows if len(row) > 1 for cell in row]
    return any(len(cell) >= 2 * ell and Cells(q).valid(cell) for cell in cells) and (
        2 * sum(len(row) > 1 for row in rows) > len(rows)
    )


def _checked(record: Record, q: int, length: int | None) -> Record:
    word = alphabet.tidy(record.text, q)
    if len(word) > limits.MAX_WORD:
        raise InputError(
            f"{record.place}: the word has {len(word):,} symbols: the limit is {limits.MAX_WORD:,}"
        )
    if alphabet.first_foreign(word, q) is not None:
        raise InputError(record.foreign(q))
    if length not in (None, len(word)):
        raise InputError(
            f"{record.place}: the message has {len(word):,} symbols: it must have k={length}"
        )
    return record if word == record.text else replace(record, lines=record.lines[:1], text=word)
