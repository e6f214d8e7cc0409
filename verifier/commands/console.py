"""What a command gives back: its result, its messages and its exit code."""

import errno
import json
import os
import stat
import sys
import threading
from contextlib import AbstractContextManager, nullcontext, suppress
from enum import IntEnum
from typing import TextIO

from verifier.commands import interrupt
from verifier.errors import InputError
from verifier.helpers.wording import printable

_LONGEST_MESSAGE = 1000
_telling, _told_of_signal = threading.Lock(), threading.Event()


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


class ClosedPipe(OutputError):
    """The reader of standard output went away."""


def write(out: TextIO, text: str) -> None:
    """Give a result, ending in one line break. None is given after Ctrl-C."""
    interrupt.check()
    try:
        out.write(text.removesuffix("\n") + "\n")
        out.flush()
    except OSError as error:
        kind = ClosedPipe if _is_closed_pipe(error, out) else OutputError
        raise kind(f"standard output cannot be written: {error.strerror}") from error


def write_json(out: TextIO, text: str) -> None:
    """Give JSON, in ASCII so that no terminal's encoding can change it."""
    write(out, text if text.isascii() else "".join(map(_escaped, text)))


def has_colour(out: TextIO) -> bool:
    """Whether a result may be in colour."""
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def tell(text: str) -> None:
    """One line on standard error. It may quote a user's file, so it is made harmless."""
    if len(text) > _LONGEST_MESSAGE:
        text = f"{text[: _LONGEST_MESSAGE // 2]} ... {text[-_LONGEST_MESSAGE // 2 :]}"
    with suppress(OSError), _above_any_bar():
        print(f"porecert: {printable(text)}", file=sys.stderr, flush=True)


def tell_interrupted() -> None:
    """Once for a signal, which both the command and the thread that would end it may report."""
    with _telling:
        if not _told_of_signal.is_set():
            tell("interrupted")
        if interrupt.came():
            _told_of_signal.set()


def _above_any_bar() -> AbstractContextManager[object]:
    bars = sys.modules.get("tqdm")  # a command that draws none need not load it
    return bars.tqdm.external_write_mode(sys.stderr, nolock=True) if bars else nullcontext()


def _is_closed_pipe(error: OSError, out: TextIO) -> bool:
    """Windows says EINVAL where others say EPIPE, but it says so of other faults too."""
    if error.errno == errno.EINVAL and sys.platform == "win32":
        with suppress(OSError):
            return stat.S_ISFIFO(os.fstat(out.fileno()).st_mode)
    return isinstance(error, BrokenPipeError)


def _escaped(character: str) -> str:
    return character if character.isascii() else json.dumps(character)[1:-1]
