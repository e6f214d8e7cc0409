"""An order's folder, whose files may be all that is left of something that was paid for."""

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from codec.code_file import FILE_NAME, CodeFile, is_code_file
from verifier import files
from verifier.errors import InputError
from verifier.helpers import atomic

OLIGOS = "oligos.fasta"


def holds_already(folder: Path, order: CodeFile) -> bool:
    """Whether this very order is in the folder. Another order's files, or code's, are refused."""
    there = files.code_file_at(folder / FILE_NAME)
    if there == order:
        return (folder / OLIGOS).exists()
    for name in (OLIGOS,) if there == replace(order, order=None) else (OLIGOS, FILE_NAME):
        if os.path.lexists(folder / name):
            raise InputError(
                f"out={str(folder)!r}: its {name} is not this order's, and would be lost: choose "
                "another folder, or remove that file"
            )
    return False


def target(
    option: str, name: str | os.PathLike[str], inputs: Iterable[str | os.PathLike[str]] = ()
) -> Path:
    """The file that an option asks for, which must not replace an order's."""
    path = atomic.target(option, name, inputs=map(Path, inputs))
    code = path.with_name(FILE_NAME) if path.name == OLIGOS else path
    if is_code_file(code.name) and files.is_an_order(code):
        raise InputError(
            f"{option}={os.fspath(name)!r}: that is an order's file, and would be lost"
        )
    return path
