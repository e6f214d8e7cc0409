"""The streams and the Ctrl-C of a process that is `porecert` and nothing else."""

import atexit
import codecs
import io
import os
import signal
import socket
import sys
import threading
import time
from contextlib import suppress
from typing import TextIO

from verifier.commands.console import Exit

GRACE = 0.6
interrupted = threading.Event()

_SPELLED = "porecert-spelled"
_SPELLINGS = {
    "ℓ": "l", "ψ": "psi", "δ": "delta", "μ": "mu", "κ": "kappa", "Σ": "sum", "θ": "theta",
    "≤": "<=", "≥": ">=", "≠": "!=", "−": "-", "–": "-", "×": "x", "·": ".", "…": "...", "→": "->",
}  # fmt: skip


def take_over() -> TextIO:
    """Return the real standard output, and send all else that is written there to standard error.

    That is done on the file descriptors, for a plug-in's C code and child processes too.
    """
    codecs.register_error(_SPELLED, _spell)
    _watch_for_interrupt()
    for name in ("stdin", "stdout", "stderr"):
        if getattr(sys, name) is None:  # closed by the caller, as in `2>&-`
            setattr(sys, name, open(os.devnull, "r+"))  # noqa: SIM115
    if not (isinstance(sys.stdout, io.TextIOWrapper) and isinstance(sys.stderr, io.TextIOWrapper)):
        return sys.stdout
    sys.stderr.reconfigure(errors=_SPELLED)
    out = os.fdopen(os.dup(sys.stdout.fileno()), "w", encoding=sys.stdout.encoding, errors=_SPELLED)
    os.dup2(sys.stderr.fileno(), sys.stdout.fileno())
    atexit.register(_close_quietly, out, sys.stderr)
    return out


def _close_quietly(out: TextIO, messages: TextIO) -> None:
    """Python changes the exit code if it cannot flush a stream whose reader has gone."""
    with suppress(OSError):
        out.close()
    try:
        messages.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), messages.fileno())


def _spell(error: UnicodeError) -> tuple[str, int]:
    """ASCII for the notation that a terminal cannot show."""
    assert isinstance(error, UnicodeEncodeError)
    unshown = error.object[error.start : error.end]
    return "".join(_SPELLINGS.get(c, ascii(c)[1:-1]) for c in unshown), error.end


def _watch_for_interrupt() -> None:
    """Python sees Ctrl-C only between calls, and a compiler, a sort or a plug-in may take long.

    The signal also wakes a thread, which ends the process if it has not ended by itself.
    """
    if threading.current_thread() is not threading.main_thread():
        return
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.detach(), warn_on_full_buffer=False)

    def watch() -> None:
        while (number := receiver.recv(1)) and number[0] != signal.SIGINT:
            pass
        if number:
            interrupted.set()
            time.sleep(GRACE)
            os._exit(Exit.INTERRUPTED)

    threading.Thread(target=watch, daemon=True).start()
