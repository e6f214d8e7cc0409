"""From a file or standard input to plain text: unpack, decode and even out the line ends."""

import bz2
import codecs
import gzip
import io
import lzma
import os
import re
import sys
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from verifier.errors import InputError
from verifier.files import foreign, limits, workbook

_UNPACKERS: dict[bytes, Callable[[io.BytesIO], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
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
_ZIP = b"PK\x03\x04"
_INVISIBLE = "\ufeff\u200b\u2060"
_LINE_ENDS = ("\r\r\n", "\r\n", "\r", "\x85", "\u2028", "\u2029", "\f")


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


def load(name: str, folder: Path = Path()) -> Source:
    """Read a file, or standard input for `-`."""
    path = folder / os.path.expanduser(name)
    shown = "standard input" if name == "-" else str(path)
    try:
        data = _standard_input() if name == "-" else _file(path)
    except FileNotFoundError:
        raise InputError(f"{shown}: there is no such file") from None
    except IsADirectoryError:
        raise InputError(f"{shown}: it is a folder, and must be a file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise InputError(f"{shown}: it cannot be read: {reason}") from None
    data = _unpacked(data, shown)
    if data.startswith(_ZIP):
        return _workbook(data, shown, path.parent)
    return Source(shown, _text(_decoded(data, shown), shown), path.parent)


def _workbook(data: bytes, name: str, folder: Path) -> Source:
    sheets = tuple(
        Source(f"{name}, sheet {title!r}", _text(text, name), folder, title=title)
        for title, text in workbook.read_sheets(data, name).items()
        if text.strip(f"\n\t {_INVISIBLE}")
    )
    if not sheets:
        raise InputError(f"{name}: it is empty")
    return Source(name, "", folder, sheets)


def _standard_input() -> bytes:
    if hasattr(sys.stdin, "buffer"):
        return sys.stdin.buffer.read(limits.MAX_BYTES + 1)
    return sys.stdin.read(limits.MAX_BYTES + 1).encode()


def _file(path: Path) -> bytes:
    with path.open("rb") as stream:
        return stream.read(limits.MAX_BYTES + 1)


def _unpacked(data: bytes, name: str) -> bytes:
    """Unpacking stops at the limit, so that a small file cannot fill the memory."""
    unpack = next((opener for magic, opener in _UNPACKERS.items() if re.match(magic, data)), None)
    if unpack is not None and len(data) <= limits.MAX_BYTES:
        try:
            with unpack(io.BytesIO(data)) as stream:
                data = stream.read(limits.MAX_BYTES + 1)
        except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
            raise InputError(f"{name}: the packed file is damaged or cut short: {error}") from None
    limits.check_bytes(len(data), name)
    return data


def _decoded(data: bytes, name: str) -> str:
    if fault := foreign.of_bytes(data):
        raise InputError(f"{name}: {fault}")
    encoding = next((known for mark, known in _MARKS.items() if data.startswith(mark)), None)
    if encoding is None and b"\0" in (start := data[:200]):
        encoding = "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        if max(start[1::2].count(0), start[::2].count(0)) < len(start) // 4:
            encoding = None
    try:
        return data.decode(encoding) if encoding else _mixed(data)
    except UnicodeDecodeError:
        raise InputError(f"{name}: it starts as {encoding} text, but is damaged") from None


def _mixed(data: bytes) -> str:
    """UTF-8, and Windows-1252 for the bytes that are not.

    Symbols are ASCII, so a wrong guess at the code page can change a name but never a word.
    """
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode(errors="surrogateescape").translate(_WINDOWS_1252)


def _text(text: str, name: str) -> str:
    if "\0" in text:
        raise InputError(f"{name}: it holds binary data, and must be text (gzipped or not)")
    for mark in _INVISIBLE:
        text = text.replace(mark, "")
    for end in _LINE_ENDS:
        text = text.replace(end, "\n")
    text = text.removesuffix("\x1a")  # the end-of-file mark of DOS
    if "```" in text:  # pasted from Markdown
        text = re.sub(r"(?m)^```\w* *$", "", text)
    if text.count("\n") > limits.MAX_LINES:
        raise InputError(f"{name}: it has more lines than the limit of {limits.MAX_LINES:,}")
    if not text or text.isspace():
        raise InputError(f"{name}: it is empty")
    return text
