"""What a command gives back: its result, its messages and its exit code."""

import json
import sys
from contextlib import suppress
from enum import IntEnum
from typing import TextIO

from verifier.errors import InputError
from verifier.helpers.wording import printable

_LONGEST_MESSAGE = 1000


class Exit(IntEnum):
    """The last two are what a shell reports for SIGINT and SIGPIPE."""

    OK = 0
    REFUTED = 1
    BAD_INPUT = 2
    UNDECIDED = 3
    INTERNAL = 4
    INTERRUPTED = 130
    CLOSED_PIPE = 141


class OutputError(InputError):
    """Standard output could not be written. A broken pipe elsewhere is a crash, and not this."""


def write(out: TextIO, text: str) -> None:
    """Give a result, ending in one line break."""
    try:
        out.write(text.removesuffix("\n") + "\n")
        out.flush()
    except OSError as error:
        raise OutputError(f"standard output cannot be written: {error.strerror}") from error


def write_json(out: TextIO, text: str) -> None:
    """Give JSON, in ASCII so that no terminal's encoding can change it."""
    write(out, text if text.isascii() else "".join(map(_escaped, text)))


def tell(text: str) -> None:
    """One line on standard error. It may quote a user's file, so it is made harmless."""
    if len(text) > _LONGEST_MESSAGE:
        text = f"{text[: _LONGEST_MESSAGE // 2]} ... {text[-_LONGEST_MESSAGE // 2 :]}"
    with suppress(OSError):
        print(f"porecert: {printable(text)}", file=sys.stderr, flush=True)


def _escaped(character: str) -> str:
    return character if character.isascii() else json.dumps(character)[1:-1]
