"""Hashes of source code, which bind reports, checkpoints, workers and the kernel cache, and of a
code's words, which bind a code file and a report."""

import warnings
from collections.abc import Callable, Iterable, Iterator
from functools import cache, partial
from hashlib import sha256, shake_256
from itertools import product
from pathlib import Path
from typing import Any

from codec.spec.alphabet import from_digits, symbols
from codec.spec.errors import ParameterError, UnsafeCodeWarning

_PROBES, _FEW_PROBES, _LONG = 32, 4, 10_000
_FRESH = 32  # of 256: how often a periodic probe takes a new symbol
_ALL, _MANY_PROBES, _SHORT = 4096, 256, 500

Probes = Callable[[int, int], Iterable[str]]


def hash_folder(folder: Path) -> str:
    """SHA-256 of the names and contents of all Python files below a folder."""
    digest = sha256()
    for name in sorted(path.relative_to(folder).as_posix() for path in folder.rglob("*.py")):
        text = (folder / name).read_bytes().replace(b"\r\n", b"\n")
        digest.update(f"{name}\0{len(text)}\0".encode() + text)
    return digest.hexdigest()


@cache
def source_hash() -> str:
    """The hash of the `codec` package."""
    return hash_folder(Path(__file__).parent)


def probes(q: int, length: int, count: int | None = None) -> Iterator[str]:
    """Fixed strings. Three in four are full of periodic runs, which random strings seldom hold."""
    for number in range(count or (_PROBES if length <= _LONG else _FEW_PROBES)):
        drawn, period = shake_256(f"fingerprint {number}".encode()).digest(length), number % 4
        digits = bytearray()
        for at, byte in enumerate(drawn):
            repeats = 0 < period <= at and byte >= _FRESH
            digits.append(digits[at - period] if repeats else byte % q)
        yield from_digits(bytes(digits), q)


def many_probes(q: int, length: int) -> Iterator[str]:
    """For a report: every string if they are few, and else more probes than a code file takes."""
    if length <= _ALL.bit_length() and q**length <= _ALL:
        return map("".join, product(symbols(q), repeat=length))
    return probes(q, length, _MANY_PROBES if length <= _SHORT else None)


def hash_answers(strings: Iterable[str], answer: Callable[[str], str | None]) -> str:
    """SHA-256 of a line for each string: its answer, or nothing."""
    lines = (f"{answer(probe) or ''}\n" for probe in strings)
    return sha256("".join(lines).encode(errors="backslashreplace")).hexdigest()


def words_hash(code: Any, asked: Probes = probes) -> str:
    """The fingerprint of a built-in code's words."""
    with warnings.catch_warnings(action="ignore", category=UnsafeCodeWarning):
        return hash_answers(asked(code.q, code.k), partial(_word, code))


def _word(code: Any, message: str) -> str | None:
    try:
        return str(code.encode(message, check=False))
    except ParameterError:  # `screened` has no salt for it
        return None
