"""Hashes that tie each word to its name or its message, so that `diff` sees one change hands."""

from collections.abc import Iterable, Sequence
from hashlib import sha256
from typing import Any

MOST_LISTED = 10_000
_DIGITS = 12

Entry = tuple[str, str]
"""A name or a message, and its word."""


def hash_lines(lines: Iterable[str]) -> str:
    """The SHA-256 of the sorted lines, so that their order does not count."""
    digest = sha256()
    for line in sorted(lines):
        digest.update(f"{line}\n".encode(errors="backslashreplace"))
    return digest.hexdigest()


def hashed(entries: Sequence[Entry], *, listed: bool = True) -> dict[str, Any]:
    """A check's keys: one hash of all entries, and if they are `listed` and few, one of each."""
    keys: dict[str, Any] = {"entries_sha256": hash_lines(map("\t".join, entries))}
    if listed and len(entries) <= MOST_LISTED:
        keys["entries"] = sorted(f"{_short(name)} {_short(word)}" for name, word in entries)
    return keys


def new_pairings(old: list[str], new: list[str], *, of_known_words: bool) -> int:
    """How many known names have a word that they did not have, perhaps only among the old words."""
    before, after = ({tuple(entry.split()) for entry in entries} for entries in (old, new))
    names, words = {name for name, _ in before}, {word for _, word in before}
    moved = [word for name, word in after - before if name in names]
    return sum(word in words for word in moved) if of_known_words else len(moved)


def _short(text: str) -> str:
    return hash_lines([text])[:_DIGITS]
