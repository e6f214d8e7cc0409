"""The files of reads that a user names, with folders opened."""

import os
import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from verifier.errors import InputError
from verifier.files.omissions import Omissions
from verifier.files.pieces import located
from verifier.helpers.wording import listed

_READS = re.compile(r".+\.(fastq|fq|fasta|fa|fna|u?bam)(\.(gz|bgz|bz2|xz))?", re.IGNORECASE)


class File(NamedTuple):
    """Standard input has no `path`."""

    path: Path | None
    name: str


def files_of_reads(names: Sequence[str], folder: Path) -> list[File]:
    """In the order given, and within a folder by name, with 2 before 10."""
    found: list[File] = []
    for path, name in (located(name, folder) for name in names):
        if path is not None and not os.path.exists(path):
            raise InputError(f"{name}: there is no such file")
        found += _within(path) if path is not None and path.is_dir() else [File(path, name)]
    seen: set[str | None] = set()
    for path, name in found:
        if (real := None if path is None else os.path.realpath(path)) in seen:
            raise InputError(f"{name}: it is given twice, and its reads must count only once")
        seen.add(real)
    return found


def _within(folder: Path) -> list[File]:
    every, left = sorted(_walk(folder, set()), key=_in_order), Omissions()
    reads = [path for path in every if _READS.fullmatch(path.name)]
    others = [str(path.relative_to(folder)) for path in every if not _READS.fullmatch(path.name)]
    if not reads:
        held = f", only {listed(others, 5)}" * bool(others)
        raise InputError(f"{folder}: the folder has no file named .fastq, .fasta or .bam{held}")
    if others:
        left.parts.append(f"{listed(others, 5)}, not named .fastq, .fasta or .bam")
    if len({path.suffix.lower().endswith("bam") for path in reads}) > 1:
        left.doubts.append(
            "It has both BAM and FASTQ or FASTA. If they hold the same reads, each counts twice: "
            "name only one kind."
        )
    left.warn(str(folder))
    return [File(path, str(path)) for path in reads]


def _walk(folder: Path, visited: set[str]) -> Iterator[Path]:
    """Links are followed, but to no folder twice. Hidden files are the system's own."""
    visited.add(os.path.realpath(folder))
    try:
        paths = sorted(path for path in folder.iterdir() if not path.name.startswith("."))
    except OSError as error:
        raise InputError(f"{folder}: it cannot be read: {error.strerror}") from None
    for path in paths:
        if not path.is_dir():
            yield path
        elif os.path.realpath(path) not in visited:
            yield from _walk(path, visited)


def _in_order(path: Path) -> list[tuple[str, int]]:
    return [(text, int(digits or -1)) for text, digits in re.findall(r"(\D*)(\d*)", str(path))]
