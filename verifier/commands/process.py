"""The streams and the exit of a process that is `porecert` and nothing else."""

import atexit
import codecs
import ctypes
import io
import os
import sys
from contextlib import suppress
from typing import Any, TextIO

from verifier.helpers.alarm import has_abandoned_work

_SPELLED = "porecert-spelled"
_SPELLINGS = {
    "ℓ": "l", "ψ": "psi", "δ": "delta", "μ": "mu", "κ": "kappa", "Σ": "sum", "θ": "theta",
    "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "×": "x", "·": ".", "…": "...", "→": "->",
}  # fmt: skip

_ENDED = (
    b"porecert: a library ended the process, as some do when memory runs out. Nothing was "
    b"certified or refuted"
)


def guard_exit(status: int) -> None:
    """End with this status if C code calls `exit`: OpenBLAS gives it 1 when it lacks memory."""
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each would reserve memory, for nothing
    _exit_with(status, _ENDED)


def _exit_with(status: int, last_words: bytes = b"") -> None:
    """Have C's `exit` give this status, whatever it is called with. The latest call counts.

    The handlers are libc's own functions, since Python may be unable to run by then.
    """
    libc = ctypes.CDLL(None) if sys.platform == "linux" else None
    if libc is None or not hasattr(libc, "__cxa_atexit"):
        return
    at_exit, libc.strdup.restype = libc["__cxa_atexit"], ctypes.c_void_p
    at_exit(libc["_exit"], ctypes.c_void_p(status), None)
    at_exit(libc.fflush, None, None)
    if last_words and (kept := libc.strdup(last_words)):
        at_exit(libc.puts, ctypes.c_void_p(kept), None)  # `take_over` sends it to standard error


def end(status: int) -> None:
    """The command has ended by itself, with this status."""
    _exit_with(status)
    if has_abandoned_work():  # it could crash as the libraries unload, and change the status
        with suppress(OSError):
            sys.stderr.flush()
        os._exit(status)


def take_over() -> TextIO:
    """Return the real standard output, and send all else that is written there to standard error.

    That is done on the file descriptors, for a plug-in's C code and child processes too.
    """
    codecs.register_error(_SPELLED, _spell)
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, as in `2>&-`
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    if not (isinstance(sys.stdout, io.TextIOWrapper) and isinstance(sys.stderr, io.TextIOWrapper)):
        return sys.stdout
    sys.stderr.reconfigure(errors=_SPELLED)
    out = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding=sys.stdout.encoding, errors=_SPELLED)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    atexit.register(_close_quietly, out, sys.stdout, sys.stderr)
    if not sys.stderr.isatty():
        raw = _Unheard(sys.stderr.fileno(), "w", closefd=False)
        sys.stdout = sys.stderr = io.TextIOWrapper(
            io.BufferedWriter(raw), sys.stderr.encoding, _SPELLED, line_buffering=True
        )
    return out


class _Unheard(io.FileIO):
    """Standard error, which drops what it cannot write: a plug-in's `print` must not refute it."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data) or len(data)  # None: it would block
        except OSError:
            return len(data)


def _close_quietly(out: TextIO, *messages: TextIO) -> None:
    """Python changes the exit code if it cannot flush a stream whose reader has gone."""
    with suppress(OSError):
        out.close()
    for stream in messages:
        try:
            stream.flush()
        except OSError:
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _spell(error: UnicodeError) -> tuple[str, int]:
    """ASCII for the notation that a terminal cannot show."""
    assert isinstance(error, UnicodeEncodeError)
    unshown = error.object[error.start : error.end]
    return "".join(_SPELLINGS.get(c, ascii(c)[1:-1]) for c in unshown), error.end
