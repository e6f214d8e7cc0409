"""The bytes of a file or of standard input, unpacked, a piece at a time."""

import bz2
import gzip
import io
import lzma
import os
import re
import sys
import time
import warnings
import zlib
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from hashlib import sha256
from itertools import chain
from pathlib import Path
from typing import Any

from verifier.errors import InputError
from verifier.files.inputs import note_input
from verifier.files.omissions import SkippedLineWarning

_PIECE = 2**16
_START = 512
_UNPACKERS: dict[bytes, Callable[[Any], Any]] = {
    rb"\x1f\x8b": gzip.open,
    rb"BZh[1-9](1AY&SY|\x17rE8P)": bz2.open,
    rb"\xfd7zXZ\x00": lzma.open,
}
# BAM is packed in blocks, the last of which is empty. See the SAM specification, section 4.1.
_BLOCKS = rb"(?s)\x1f\x8b\x08\x04.{8}BC"
_LAST_BLOCK = b"\x03" + bytes(9)


class Damage(InputError):
    """A fault in the middle of a file. Whoever counts the lines or the reads can say where."""

    def __init__(self, name: str, problem: str) -> None:
        super().__init__(f"{name}: {problem}")
        self.problem = problem


class Piped(io.RawIOBase):
    """Pieces as a file, for a library that reads one. A call waits for one piece at most."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self._pieces, self._rest = filter(None, pieces), memoryview(b"")

    def readable(self) -> bool:
        """It is."""
        return True

    def read(self, size: int = -1, /) -> bytes:
        """Nothing means the end."""
        if size < 0:
            return self.readall()
        rest = self._rest or memoryview(next(self._pieces, b""))
        self._rest = rest[size:]
        return bytes(rest[:size])

    def readinto(self, buffer: Any, /) -> int:
        """As `read`."""
        data = self.read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def located(name: str, folder: Path) -> tuple[Path | None, str]:
    """The path, which is None for standard input, and what messages call it."""
    path = folder / os.path.expanduser(name)
    return (None, "standard input") if name == "-" else (path, str(path))


def read_bytes(name: str, most: int) -> bytes:
    """A file just as it is, packed or not, or standard input for `-`."""
    path, shown = located(name, Path())
    data = bytearray()
    for piece in _raw(path, shown):
        data += piece
        if len(data) > most:
            raise InputError(f"{shown}: it has more than the limit of {most:,} bytes: split it")
    note_input(shown, sha256(data).hexdigest(), path)
    return bytes(data)


def unpacked(path: Path | None, name: str, *, noted: bool = False) -> tuple[bytes, Iterator[bytes]]:
    """Enough of the start to tell the kind of file, and all the pieces, that one among them.

    A file that is `noted` becomes an input of the report, once its last piece is taken.
    """
    raw = _raw(path, name)
    start, pieces = _with_start(_hashed(raw, path, name) if noted else raw)
    unpack = next((opener for magic, opener in _UNPACKERS.items() if re.match(magic, start)), None)
    if unpack is None:
        return start, pieces
    if re.match(_BLOCKS, start):
        pieces = _to_the_last_block(pieces, name)
    return _with_start(_unpacking(unpack, pieces, name))


def _hashed(pieces: Iterator[bytes], path: Path | None, name: str) -> Iterator[bytes]:
    digest = sha256()
    for piece in pieces:
        digest.update(piece)
        yield piece
    note_input(name, digest.hexdigest(), path)


def _with_start(pieces: Iterator[bytes]) -> tuple[bytes, Iterator[bytes]]:
    start = b""
    while len(start) < _START and b"\n" not in start and (piece := next(pieces, b"")):
        start += piece
    return start, chain([start], pieces)


def _raw(path: Path | None, name: str) -> Iterator[bytes]:
    try:
        if path is None:
            yield from _standard_input()
        else:
            with path.open("rb", buffering=0) as stream:
                yield from iter(lambda: stream.read(_PIECE), b"")
    except FileNotFoundError:
        raise InputError(f"{name}: there is no such file") from None
    except IsADirectoryError:
        raise InputError(f"{name}: it is a folder, and must be a file") from None
    except (OSError, ValueError) as error:
        reason = getattr(error, "strerror", None) or error
        raise Damage(name, f"it cannot be read: {reason}") from None


def _standard_input() -> Iterator[bytes]:
    """Past the buffer, whose lock a waiting thread would hold when the process wants to end."""
    stream: Any = getattr(sys.stdin, "buffer", sys.stdin)
    stream = getattr(stream, "raw", stream)
    while (piece := stream.read(_PIECE)) not in (b"", ""):
        if piece is None:  # a pipe that does not block, and is empty for now
            time.sleep(0.01)
        else:
            yield piece.encode() if isinstance(piece, str) else piece


def _unpacking(unpack: Callable[[Any], Any], pieces: Iterator[bytes], name: str) -> Iterator[bytes]:
    try:
        with unpack(io.BufferedReader(Piped(pieces))) as stream:
            yield from iter(lambda: stream.read1(_PIECE), b"")
        deque(pieces, 0)  # whatever follows the packed data is part of the file's hash
    except (OSError, EOFError, zlib.error, lzma.LZMAError) as error:
        raise Damage(name, f"the packed file is damaged or cut short: {error}") from None


def _to_the_last_block(pieces: Iterator[bytes], name: str) -> Iterator[bytes]:
    """A writer that is stopped leaves whole blocks, which unpack without a fault."""
    end = b""
    for piece in pieces:
        end = (end + piece)[-len(_LAST_BLOCK) :]
        yield piece
    if end != _LAST_BLOCK:
        doubt = f"{name}: it lacks the block that ends such a file, and may be cut short"
        warnings.warn(doubt, SkippedLineWarning, stacklevel=1)
