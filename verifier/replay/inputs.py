"""The file of a codebook or a pool, found by the hashes that its report states.

The hash of its bytes changes with its line ends or its encoding. Such a file is still the one that
was checked, if it gives the same words or messages.
"""

import hashlib
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any

from codec.spec.errors import ParameterError
from verifier import files
from verifier.errors import InputError
from verifier.files.limits import MAX_BYTES
from verifier.replay.findings import Finding, NotRepeated, within_the_limit
from verifier.replay.frame import Part
from verifier.run import Run
from verifier.subjects.messages import Pool
from verifier.witnesses.fields import Forged, Json, Unsettled, count_of, demand


@dataclass(frozen=True)
class Inputs:
    """The files that the user has `given`, and the report's own `folder`."""

    given: Sequence[Path]
    folder: Path | None
    _read: dict[str, tuple[Any, bool]] = field(default_factory=dict)

    def findings(self, parts: list[Part], run: Run) -> Iterator[Finding]:
        """A line for each given file: whether the report is about it."""
        places = (place for part in parts for place in (part.details, part.document))
        names = {each["sha256"]: each["name"] for at in places for each in at.get("inputs", ())}
        for path in self.given:
            if (own := _hash(path)) is None:
                raise InputError(f"input={str(path)!r}: it must be a file that can be read")
            if own in names:
                yield Finding(f"{path} is the report's {names[own]}, by its SHA-256.", True)
            elif entry := _entry_with_content_of(path, parts, run):
                yield Finding(f"{path} has the {entry['holds']} of {entry['name']}.", True)
            else:
                yield Finding(f"{path} is none of the report's files: its SHA-256 differs.", None)

    def codebook(self, part: Part, run: Run) -> tuple[files.Codebook, bool]:
        """The words, read as they were, and whether their file was saved again since."""
        return self._once(part, "words", run)

    def pool(self, part: Part, run: Run) -> Pool:
        """The messages, which must be those whose hash the report has."""
        pool: Pool = self._once(part, "messages", run)[0]
        demand(_is_as_stated(pool, part), "its file holds other messages than it states")
        return pool

    def _once(self, part: Part, holds: str, run: Run) -> tuple[Any, bool]:
        """Several checks of a part need its file, and only the last part's is kept."""
        if part.name not in self._read:
            entries = [e for e in part.details.get("inputs", ()) if e.get("holds") == holds]
            if not entries:
                raise NotRepeated(f"the report neither holds the {holds} nor names their file")
            found = self._found(part, entries[0], run)
            self._read.clear()
            self._read[part.name] = found
        return self._read[part.name]

    def _found(self, part: Part, entry: Json, run: Run) -> tuple[Any, bool]:
        name, folders = Path(entry["name"]), [Path()]
        folders += [] if self.folder is None else [self.folder, self.folder.resolve().parent]
        named = [folder / name for folder in folders]
        paths = [*self.given, *named, *(at / name.name for at in folders)]
        hashes = {path: own for path in dict.fromkeys(paths) if (own := _hash(path))}
        for path in hashes:
            if hashes[path] == entry["sha256"]:
                return _content(path, part, entry, run), False
        for path in hashes:
            if (content := _same_content(path, part, entry, run)) is not None:
                return content, True
        for path in named:
            if path in hashes:
                raise Unsettled(
                    f"{path} is not the file that was checked, since its entries differ: "
                    "check it anew, or give the earlier one with --input"
                )
        raise NotRepeated(
            f"the {entry['holds']} are in {name}, which is not at hand: give it with --input"
        )


def _entry_with_content_of(path: Path, parts: list[Part], run: Run) -> Json | None:
    """The report's entry for a file of these very words or messages."""
    with suppress(Unsettled):  # the time ran out
        for part in parts:
            entries: list[Json] = part.details.get("inputs", [])
            for entry in entries:
                if "holds" in entry and part.checks and _same_content(path, part, entry, run):
                    return entry
    return None


def _same_content(path: Path, part: Part, entry: Json, run: Run) -> files.Codebook | Pool | None:
    with suppress(InputError, ParameterError, Forged):
        if _is_as_stated(content := _content(path, part, entry, run), part):
            return content
    return None


def _is_as_stated(content: files.Codebook | Pool, part: Part) -> bool:
    """Releases before 0.4.0 did not hash a codebook's names."""
    if isinstance(content, Pool):
        return bool(content.fingerprint["pool_sha256"] == part.first.get("pool_sha256"))
    from verifier.codebook.order import hashes_of  # it brings numpy with it

    own = hashes_of(content)
    keys = (
        ["words_sha256", "entries_sha256"] if "entries_sha256" in part.first else ["words_sha256"]
    )
    return all(own.get(key) == part.first.get(key) for key in keys)


def _content(path: Path, part: Part, entry: Json, run: Run) -> files.Codebook | Pool:
    work = partial(_read, path, part.first["parameters"], entry)
    return within_the_limit(work, f"reading {path}", run)


def _read(path: Path, stated: Json, entry: Json) -> files.Codebook | Pool:
    """As it was read for the report, whose notes say what was left out of it."""
    q, columns, section = count_of(stated, "q"), entry.get("columns", ()), entry.get("section")
    with warnings.catch_warnings(action="ignore", category=files.SkippedLineWarning):
        source = files.load(str(path.absolute()))
        if entry["holds"] == "messages":
            k = count_of(stated, "k")
            return Pool.of(files.read_messages(source, q, columns, section, k).texts, q, k)
        ways = {key: bool(stated.get(key)) for key in ("pairs", "both_strands")}
        return files.read_codebook(
            source, q, columns, section=section, group=entry.get("group"), **ways
        )


def _hash(path: Path) -> str | None:
    """Anyone may have written the report's name, so only a plain file is opened."""
    with suppress(OSError, ValueError):
        if path.is_file() and path.stat().st_size <= MAX_BYTES:
            with path.open("rb") as stream:
                return hashlib.file_digest(stream, "sha256").hexdigest()
    return None
