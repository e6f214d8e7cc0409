"""What is the same wherever this project forks a process."""

import signal
import sys
from collections.abc import Iterator
from contextlib import contextmanager

CAN_FORK = sys.platform == "linux"  # macOS has the call, but its libraries do not survive it


@contextmanager
def ctrl_c_blocked() -> Iterator[None]:
    """It stays blocked in a process that is forked here: the caller gets it, and ends that one."""
    blocked = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, blocked)
