"""Suites, code files and reports, in whatever encoding an editor or a shell left them."""

import json
import re
import tomllib
from collections import Counter
from contextlib import suppress
from pathlib import Path
from typing import Any

from codec.code_file import FILE_NAME, CodeFile
from codec.spec.errors import ParameterError
from verifier.errors import InputError
from verifier.files.source import Source, exists, load

_SUITE = "a suite"
_SMALL = 2**16  # bytes; a larger file of another name is not searched for an order
_OF_AN_ORDER = (r"^ *\[ *order *\]", r"^ *fingerprint *=")


def load_report(name: str) -> Source:
    """A report, or the `report.json` of the folder that `--out` wrote."""
    inside = f"{name}/report.json"
    return load(inside if exists(inside, Path()) else name)


def read_json(source: Source) -> dict[str, Any]:
    """A JSON object."""
    _check_is_text(source, "a report")
    try:
        document = json.loads(source.text, object_pairs_hook=_without_repeats)
    except (ValueError, RecursionError) as error:
        raise source.error(f"it is not a JSON report: {error}") from None
    if not isinstance(document, dict):
        raise source.error("it is not a report, which is a JSON object with a list of checks")
    return document


def _check_is_text(source: Source, wanted: str) -> None:
    if source.sheets:
        raise source.error(
            f"it is a workbook, and not {wanted}; to check its words, use porecert codebook"
        )


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """A person would read the first of two values, and Python the last."""
    if len(found := dict(pairs)) < len(pairs):
        [(key, _)] = Counter(key for key, _ in pairs).most_common(1)
        raise ValueError(f"an object has the key {key!r} twice, and may have it only once")
    return found


def read_code_file(source: Source) -> CodeFile:
    """A code file, whose code is not built yet."""
    return CodeFile.parsed(read_toml(source, "a code file"), source.name)


def code_file_at(path: Path) -> CodeFile | None:
    """The code file at this path, if there is one that can be read."""
    with suppress(InputError, ParameterError):
        if path.is_file():
            return read_code_file(load(str(path.absolute()), noted=False))
    return None


def is_an_order(path: Path) -> bool:
    """Whether this is the code file of an order, even a damaged one or one of a later format."""
    with suppress(InputError, OSError, ValueError):
        if path.is_file() and (path.name == FILE_NAME or path.stat().st_size <= _SMALL):
            text = load(str(path.absolute()), noted=False).text
            return all(re.search(pattern, text, re.MULTILINE) for pattern in _OF_AN_ORDER)
    return False


def read_toml(source: Source, wanted: str = _SUITE) -> dict[str, Any]:
    """A TOML document."""
    _check_is_text(source, wanted)
    try:
        return tomllib.loads(source.text.replace("\xa0", " "))
    except (ValueError, RecursionError) as error:
        curly = any(quote in source.text for quote in "“”‘’")
        hint = '; it has curly quotes, where TOML needs plain ones (")' if curly else ""
        if wanted == _SUITE and "[[" not in source.text:
            hint += "; to check a file of words, use porecert codebook"
        raise source.error(f"it is not valid TOML: {error}{hint}") from None
