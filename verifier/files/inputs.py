"""The files that a report rests on, each with its name and the SHA-256 of its bytes."""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

Input = dict[str, Any]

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


def note_input(name: str, sha256: str) -> None:
    """Add a file to the recording, if there is one."""
    entry = {"name": name, "sha256": sha256}
    if (found := _RECORD.get()) is not None and entry not in found:
        found.append(entry)


def describe_input(name: str, **facts: Any) -> None:
    """Say more of a file that was noted."""
    for entry in _RECORD.get() or ():
        if entry["name"] == name:
            entry.update(facts)


def stated_inputs(found: list[Input]) -> dict[str, Any]:
    """The key of a report, which one without files lacks."""
    return {"inputs": list(found)} if found else {}
