"""Ctrl-C in a process that is `porecert` and nothing else.

A `KeyboardInterrupt` may be lost in a `__del__`, turned into another error by ctypes, or caught by
a plug-in. So the signal itself is remembered, and that decides how the command ends.
"""

import os
import signal
import socket
import sys
import threading
import time
from collections.abc import Callable
from typing import Any

GRACE = 0.6
_LAST_WORDS = 0.2

# No locks, since a signal's handler may run while this thread holds one.
_came = False
_raises = True


def came() -> bool:
    """Whether Ctrl-C was pressed since `watch`."""
    return _came


def check() -> None:
    """Call this before giving a result: after a lost interrupt it may be wrong."""
    if _came:
        raise KeyboardInterrupt


def stop_raising() -> None:
    """The command is ending, and nothing is left to catch a `KeyboardInterrupt`."""
    global _raises
    _raises = False


def watch(last_words: Callable[[], object], status: int) -> None:
    """Python sees Ctrl-C only between calls, and a compiler, a sort or a plug-in may take long.

    The signal also wakes a thread, which ends the process if it has not ended by itself.
    """
    global _raises
    if threading.current_thread() is not threading.main_thread():
        return
    _raises = True
    sys.unraisablehook = _until_interrupted(sys.unraisablehook)
    sys.excepthook = _until_interrupted(sys.excepthook)
    threading.excepthook = _until_interrupted(threading.excepthook)
    receiver, sender = socket.socketpair()
    sender.setblocking(False)
    signal.set_wakeup_fd(sender.detach(), warn_on_full_buffer=False)
    threading.Thread(target=_end_late, args=(receiver, last_words, status), daemon=True).start()
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:  # a background job ignores it
        signal.signal(signal.SIGINT, _handle)


def _handle(*_: object) -> None:
    """It raises once, so that a second Ctrl-C cannot break into the cleaning up."""
    global _came
    _came = True
    if _raises:
        stop_raising()
        raise KeyboardInterrupt


def _until_interrupted(hook: Callable[..., Any]) -> Callable[..., Any]:
    """An interrupt leaves half-made objects, whose errors are of no use to anyone."""
    return lambda *arguments: None if _came else hook(*arguments)


def _end_late(receiver: socket.socket, last_words: Callable[[], object], status: int) -> None:
    global _came
    while (number := receiver.recv(1)) and number[0] != signal.SIGINT:
        pass
    if not number:
        return
    _came = True
    time.sleep(GRACE)
    try:
        speaker = threading.Thread(target=last_words, daemon=True)  # a full pipe would block it
        speaker.start()
        speaker.join(_LAST_WORDS)
    finally:
        os._exit(status)
