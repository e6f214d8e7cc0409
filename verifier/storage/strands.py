"""What `store` and `simulate` both do with a code: load it, and encode many messages."""

import os
from collections.abc import Generator, Sequence
from contextlib import closing
from pathlib import Path
from typing import Any

import codec
from codec.code import Code
from codec.code_file import CodeFile, is_code_file
from codec.sequencing.adapters import Adapters
from codec.sequencing.workers import Workers
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.families.black_box import BlackBox
from verifier.helpers.factories import no_messages
from verifier.helpers.wording import shortened
from verifier.plugin import Plugin
from verifier.run import Run
from verifier.subjects import code_files, subject

Given = Code | Plugin | str | os.PathLike[str]
"""A code, or the path of its code file."""


def opened(given: Any, run: Run) -> tuple[CodeFile | None, Code | Plugin]:
    """The code file, if a path was given, and the code."""
    if is_code_file(given):
        file, code = code_files.opened(given, Path(), {}, run)
        return file, usable(code)
    if isinstance(given, str):
        raise InputError(f"code={given!r}: it must be a code, or the path of a code file (.toml)")
    return None, usable(given)


def usable(code: Any) -> Code | Plugin:
    """A code with messages, inside its regime. Any other object is taken as a black box."""
    if isinstance(code, Construction):
        raise no_messages(code.name)
    if not subject.is_builtin(code):
        return BlackBox.of(code).code
    for unmet in code.unmet:
        raise codec.ParameterError(unmet)
    return code


def adapters_of(code: Code | Plugin) -> tuple[str, str]:
    """In full, as the decoder looks for them."""
    full = Adapters.of(code, None, None, None)
    return full.left, full.right


def words_of(code: Code | Plugin, messages: Sequence[str], jobs: int) -> Generator[str, None, None]:
    """In order, on several cores."""
    with Workers(code, jobs) as workers, closing(workers.map(_word, messages)) as words:
        yield from words


def _word(code: Code | Plugin, message: str) -> str:
    """With `screened`, the specification's search for neighbours would take ten times as long."""
    try:
        if isinstance(code, Plugin):
            return code.word(message)
        return code.encode(message, check=not code.screened)
    except (codec.ParameterError, InputError) as error:
        raise InputError(f"the message {shortened(message, 200)}: {error}") from None
