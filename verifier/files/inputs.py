"""The files that a report rests on, each with its name and the SHA-256 of its bytes."""

import os
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path
from typing import Any

Input = dict[str, Any]

_FOLDERS = re.compile(r"""(?<![\w.~)/\\])(?:[A-Z]:)?[/\\]+(?:[^\s/\\'"][^/\\'":\n]*[/\\]+)+""")
_RECORD: ContextVar[list[Input] | None] = ContextVar("inputs", default=None)


@contextmanager
def recording() -> Iterator[list[Input]]:
    """A list of the files that are read meanwhile. Within another recording, it is that one's."""
    found = [] if (outer := _RECORD.get()) is None else outer
    token = _RECORD.set(found)
    try:
        yield found
    finally:
        _RECORD.reset(token)


def note_input(name: str, sha256: str, path: Path | None) -> None:
    """Add a file to the recording, if there is one. Standard input has no `path`."""
    entry = {"name": name, "sha256": sha256, "path": path}
    if (found := _RECORD.get()) is not None and entry not in found:
        found.append(entry)


def describe_input(name: str, **facts: Any) -> None:
    """Say more of a file that was noted."""
    for entry in _RECORD.get() or ():
        if entry["name"] == name:
            entry.update(facts)


def paths_of(found: Iterable[Input]) -> list[Path]:
    """Where the files are, so that nothing is written over them."""
    return [entry["path"] for entry in found if entry["path"] is not None]


def stated_inputs(found: list[Input]) -> dict[str, Any]:
    """The key of a report, which one without files lacks."""
    stated = [entry | {"name": stated_name(entry["name"])} for entry in found]
    for entry in stated:
        del entry["path"]
    return {"inputs": stated} if stated else {}


def stated_name(name: str | os.PathLike[str]) -> str:
    """A file's name for a report, which others will read. A full path would tell whose it is.

    >>> stated_name("/home/someone/kit.csv"), stated_name(Path.cwd() / "kits" / "kit.csv")
    ('kit.csv', 'kits/kit.csv')
    """
    path, here = Path(os.path.expanduser(name)), Path.cwd()
    if not path.is_absolute():
        return os.fspath(name)
    if path.is_relative_to(here) and here not in Path(os.path.expanduser("~")).parents:
        return path.relative_to(here).as_posix()
    return path.name


def without_folders(text: str) -> str:
    """A message for a report, with each full path in it cut to the file's own name.

    >>> without_folders("No such file: '/home/some one/tables/gf4.npy', for 1/2 of them")
    "No such file: 'gf4.npy', for 1/2 of them"
    """
    return _FOLDERS.sub("", text)
