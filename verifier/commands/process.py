"""The streams and the exit of a process that is `porecert` and nothing else."""

import atexit
import codecs
import ctypes
import io
import os
import sys
from contextlib import suppress
from typing import Any, TextIO

_SPELLED = "porecert-spelled"
_SPELLINGS = {
    "ℓ": "l", "ψ": "psi", "δ": "delta", "μ": "mu", "κ": "kappa", "Σ": "sum", "θ": "theta",
    "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "×": "x", "·": ".", "…": "...", "→": "->",
}  # fmt: skip

_ENDED = (
    b"porecert: a library ended the process, as some do when memory runs out. Nothing was "
    b"certified or refuted\n"
)


def guard_exit(status: int) -> None:
    """End with this status if C code calls `exit`: OpenBLAS gives it 1 when it lacks memory.

    Only glibc can take the handler back before Python, which it needs, is gone.
    """
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # each would reserve memory, for nothing
    libc = ctypes.CDLL(None) if sys.platform == "linux" else None
    if libc is None or not hasattr(libc, "gnu_get_libc_version"):
        return
    guarded = {os.getpid()}

    @ctypes.CFUNCTYPE(None, ctypes.c_void_p)  # type: ignore[untyped-decorator]
    def handler(_: object) -> None:
        if os.getpid() in guarded:
            try:
                os.write(2, _ENDED)
            finally:
                os._exit(status)

    def release() -> None:
        guarded.clear()
        libc["__cxa_finalize"](handler)

    libc["__cxa_atexit"](handler, None, handler)  # the last argument only names the handler
    atexit.register(release)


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
