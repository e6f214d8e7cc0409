"""From a file or standard input to plain text: decode it, and even out the line ends."""

import codecs
import math
import os
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import NamedTuple, TypeVar

from verifier.errors import InputError
from verifier.files import foreign, limits
from verifier.files.pieces import Damage, located, unpacked

Piece = TypeVar("Piece", str, bytes)

ZIP = b"PK\x03\x04"
# UTF-32's mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WINDOWS_1252 = {
    0xDC00 + byte: bytes([byte]).decode("cp1252", "replace") for byte in range(128, 256)
}
_INVISIBLE = "\ufeff\u200b\u2060"
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029", "\f")


class Empty(InputError):
    """A file with nothing in it."""

    def __init__(self, name: str) -> None:
        super().__init__(f"{name}: it is empty")


class Line(NamedTuple):
    """A line and its number, from 1."""

    number: int
    text: str


@dataclass(frozen=True)
class Source:
    """Text whose lines end in LF. `folder` is where the files that it names are looked for.

    A workbook has no text but that of its `sheets`, each of which has a `title`.
    """

    name: str
    text: str
    folder: Path = Path()
    sheets: tuple["Source", ...] = ()
    title: str = ""

    def lines(self) -> Iterator[Line]:
        """The lines that are not blank, one at a time."""
        number, at = 1, 0
        for match in re.finditer(r"[^\n]+", self.text):
            number, at = number + match.start() - at, match.end()
            if at - match.start() > limits.MAX_ENTRY:
                raise self.error(
                    f"longer than the limit of {limits.MAX_ENTRY:,} characters", number
                )
            if not match[0].isspace():
                yield Line(number, match[0])

    def error(self, problem: str, line: int | None = None) -> InputError:
        """Bad input, with the place where it is."""
        return InputError(f"{self.name}{'' if line is None else f', line {line}'}: {problem}")


def exists(name: str, folder: Path) -> bool:
    """Whether there is such a file. A name that no file could have is no error."""
    return os.path.exists(folder / os.path.expanduser(name))


def load(name: str, folder: Path = Path(), *, noted: bool = True) -> Source:
    """Read a file, or standard input for `-`. If `noted`, it is an input of the report."""
    path, shown = located(name, folder)
    start, pieces = unpacked(path, shown, noted=noted)
    return gathered(start, pieces, shown, folder if path is None else path.parent)


def gathered(start: bytes, pieces: Iterable[bytes], name: str, folder: Path = Path()) -> Source:
    """A file that is already open."""
    if start.startswith(ZIP):
        return _workbook(b"".join(limited(pieces, name)), name, folder)
    return whole(name, texts(start, limited(pieces, name), name), folder)


def limited(pieces: Iterable[Piece], name: str) -> Iterator[Piece]:
    """Reading stops at the limit, so that a small packed file cannot fill the memory."""
    size = 0
    for piece in pieces:
        limits.check_bytes(size := size + len(piece), name)
        yield piece


def whole(name: str, parts: Iterable[str], folder: Path = Path()) -> Source:
    """All of a file's text at once."""
    text = "".join(parts)
    if text.count("\n") > limits.MAX_LINES:
        raise InputError(f"{name}: it has more lines than the limit of {limits.MAX_LINES:,}")
    if not text or text.isspace():
        raise Empty(name)
    return Source(name, text, folder)


def texts(
    start: bytes, pieces: Iterable[bytes], name: str, most: float = math.inf
) -> Iterator[str]:
    """The text in whole lines, as soon as they have come. None may have over `most` characters."""
    held: list[str] = []
    size = 0
    for text in _decoded(start, pieces, name):
        # A carriage return may be the start of a longer line end.
        cut = text.rfind("\n") + 1 or max(map(text.rstrip("\r").rfind, _LINE_ENDS)) + 1
        if cut:
            yield from _checked("".join([*held, text[:cut]]), name)
            held, size = [], 0
        held.append(text[cut:])
        if (size := size + len(held[-1])) > most:
            raise Damage(name, f"a line is longer than the limit of {most:,} characters")
    yield from _checked("".join(held).removesuffix("\x1a"), name)  # the end-of-file mark of DOS


def _workbook(data: bytes, name: str, folder: Path) -> Source:
    from verifier.files.workbook import read_sheets  # it brings openpyxl with it

    sheets = tuple(
        replace(whole(f"{name}, sheet {title!r}", _checked(text, name), folder), title=title)
        for title, text in read_sheets(data, name).items()
        if text.strip(f"\n\t {_INVISIBLE}")
    )
    if not sheets:
        raise Empty(name)
    return Source(name, "", folder, sheets)


def _decoded(start: bytes, pieces: Iterable[bytes], name: str) -> Iterator[str]:
    """Without a sign of UTF-16 or UTF-32 it is UTF-8, and Windows-1252 for the bytes that are not.

    Symbols are ASCII, so a wrong guess at the code page can change a name but never a word.
    """
    if fault := foreign.of_bytes(start):
        raise InputError(f"{name}: {fault}")
    encoding = _wide_encoding(start)
    errors = "strict" if encoding else "surrogateescape"
    try:
        for text in codecs.iterdecode(pieces, encoding or "utf-8", errors):
            yield text if encoding or text.isascii() else text.translate(_WINDOWS_1252)
    except UnicodeError:
        raise Damage(name, f"it starts as {encoding} text, but is damaged") from None


def _wide_encoding(start: bytes) -> str | None:
    encoding = next((known for mark, known in _MARKS.items() if start.startswith(mark)), None)
    if encoding is None and b"\0" in (start := start[:200]):
        odd, even = start[1::2].count(0), start[::2].count(0)
        if max(odd, even) >= len(start) // 4:
            return "utf-16-le" if odd > even else "utf-16-be"
    return encoding


def _checked(text: str, name: str) -> Iterator[str]:
    """The lines before any binary data are still given."""
    text, binary, _ = text.partition("\0")
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    for end in _LINE_ENDS:
        text = text.replace(end, "\n")
    if "```" in text:  # pasted from Markdown
        text = re.sub(r"(?m)^```\w* *$", "", text)
    yield text[: text.rfind("\n") + 1] if binary else text
    if binary:
        raise Damage(name, "it holds binary data, and must be text (gzipped or not)")
