"""Source changes, and the files that list them."""

import tomllib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

Edit = tuple[str, str, str]
"""A file below `codec/`, a text that it holds once, and what takes its place."""

LISTS = Path(__file__).parent


@dataclass(frozen=True)
class Change:
    """`code` names the code that it is tried on, at n=150.

    `message` and `bursts` show that it breaks the bare kernels: each burst (at, removed, foreign)
    puts foreign ℓ-mers for so many sent ones. Or else the message's word is confusable with that
    of `neighbour`, or matches `forbidden` against the code's limits. `checked` uses `encode` and
    `decode` with their checks, and the codes of `before` are built first. `harmless` says why a
    change breaks nothing. CI runs the `quick` ones.
    """

    name: str
    kind: str
    code: dict[str, Any]
    edits: list[Edit]
    origin: str = ""
    message: str | None = None
    bursts: list[tuple[int, int, list[str]]] = field(default_factory=list)
    neighbour: str | None = None
    forbidden: str | None = None
    checked: bool = False
    before: list[dict[str, Any]] = field(default_factory=list)
    harmless: str | None = None
    quick: bool = False


def load(folder: Path = LISTS) -> list[Change]:
    """The changes of every list in a folder. A list's name is their origin."""
    return [
        Change(**entry, origin=path.stem)
        for path in sorted(folder.glob("*.toml"))
        for entry in tomllib.loads(path.read_text(encoding="utf-8"))["change"]
    ]


def edited(edits: list[Edit], package: Path) -> dict[Path, str]:
    """The new text of each file that the edits touch."""
    texts: dict[Path, str] = {}
    for name, old, new in edits:
        path = package / name
        text = texts.get(path) or path.read_text(encoding="utf-8")
        if text.count(old) != 1:
            raise ValueError(f"{name} holds {old!r} {text.count(old)} times: it must hold it once")
        texts[path] = text.replace(old, new)
    return texts
