"""The file of a codebook or a pool, found by the SHA-256 that its report states."""

import hashlib
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from verifier import files
from verifier.errors import InputError
from verifier.files.limits import MAX_BYTES
from verifier.replay.findings import Finding, NotRepeated, within_the_limit
from verifier.replay.frame import Part
from verifier.run import Run
from verifier.subjects.messages import Pool
from verifier.witnesses.fields import Json, Unsettled, count_of, demand

Read = TypeVar("Read")


@dataclass(frozen=True)
class Inputs:
    """The files that the user has `given`, and the report's own `folder`."""

    given: Sequence[Path]
    folder: Path | None
    _read: dict[str, Any] = field(default_factory=dict)

    def findings(self, parts: list[Part]) -> Iterator[Finding]:
        """A line for each given file: whether the report is about it."""
        places = (place for part in parts for place in (part.details, part.document))
        names = {each["sha256"]: each["name"] for at in places for each in at.get("inputs", ())}
        for path in self.given:
            if (own := _hash(path)) is None:
                raise InputError(f"input={str(path)!r}: it must be a file that can be read")
            if own in names:
                yield Finding(f"{path} is the report's {names[own]}, by its SHA-256.", True)
            else:
                yield Finding(f"{path} is none of the report's files: its SHA-256 differs.", None)

    def codebook(self, part: Part, run: Run) -> files.Codebook:
        """The words, read as they were."""
        stated = part.first["parameters"]

        def read(source: files.Source, asked: Json) -> files.Codebook:
            ways: Json = {key: asked.get(key) for key in ("section", "group")}
            ways |= {key: bool(stated.get(key)) for key in ("pairs", "both_strands")}
            q, columns = count_of(stated, "q"), asked.get("columns", ())
            return files.read_codebook(source, q, columns, **ways)

        return self._once(part, "words", read, run)

    def pool(self, part: Part, q: int, k: int, run: Run) -> Pool:
        """The messages, which must be those whose hash the report has."""

        def read(source: files.Source, asked: Json) -> Pool:
            place = asked.get("columns", ()), asked.get("section")
            return Pool.of(files.read_messages(source, q, *place, k).texts, q, k)

        pool = self._once(part, "messages", read, run)
        same = pool.fingerprint["pool_sha256"] == part.first.get("pool_sha256")
        demand(same, "its file holds other messages than it states")
        return pool

    def _once(
        self, part: Part, holds: str, read: Callable[[files.Source, Json], Read], run: Run
    ) -> Read:
        """Several checks of a part need its file, and only the last part's is kept."""
        if part.name not in self._read:
            entries = [e for e in part.details.get("inputs", ()) if e.get("holds") == holds]
            if not entries:
                raise NotRepeated(f"the report neither holds the {holds} nor names their file")
            path = self._found(entries[0], holds)
            work = partial(_quietly, read, path, entries[0])
            found = within_the_limit(work, f"reading {path}", run)
            self._read.clear()
            self._read[part.name] = found
        kept: Read = self._read[part.name]
        return kept

    def _found(self, entry: Json, holds: str) -> Path:
        name, folders = Path(entry["name"]), [Path()]
        folders += [] if self.folder is None else [self.folder, self.folder.resolve().parent]
        named = [folder / name for folder in folders]
        for path in dict.fromkeys([*self.given, *named, *(at / name.name for at in folders)]):
            if _hash(path) == entry["sha256"]:
                return path
        for path in (path for path in named if _hash(path)):
            raise Unsettled(
                f"{path} is not the file that was checked, since its SHA-256 differs: check it "
                "anew, or give the earlier one with --input"
            )
        raise NotRepeated(f"the {holds} are in {name}, which is not at hand: give it with --input")


def _quietly(read: Callable[[files.Source, Json], Read], path: Path, entry: Json) -> Read:
    """What was left out of the file is in the report's notes."""
    with warnings.catch_warnings(action="ignore", category=files.SkippedLineWarning):
        return read(files.load(str(path.absolute())), entry)


def _hash(path: Path) -> str | None:
    """Anyone may have written the report's name, so only a plain file is opened."""
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= MAX_BYTES:
            with path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
    return None
