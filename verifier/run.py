"""The resources that one command may use: time, cores, a checkpoint, a cluster and modules."""

import math
import sys
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from pathlib import Path

from codec import parameters
from verifier.errors import InputError
from verifier.helpers.alarm import interruptible

# Every timer can count this far, with room to spare: 31 years, or 24 days on Windows.
_LONGEST_WAIT = min(1e9, threading.TIMEOUT_MAX / 2)


@dataclass(frozen=True)
class Run:
    """`deadline` is on the monotonic clock. Progress goes to standard error only if `progress`.

    With `trust_checkpoint`, the checkpoint's shards count even if other source finished them.
    `timeout` is the limit as it was asked for: plans go by that, and never by the time left.
    `allow` names the modules that may be imported if a report or a code file names them.
    """

    deadline: float = math.inf
    jobs: int = 1
    progress: bool = False
    checkpoint: Path | None = None
    scheduler: str | None = None
    trust_checkpoint: bool = False
    timeout: float = math.inf
    allow: tuple[str, ...] = ()

    @classmethod
    def start(
        cls,
        *,
        timeout: float | None = None,
        jobs: int | None = None,
        progress: bool = False,
        checkpoint: str | Path | None = None,
        scheduler: str | None = None,
        trust_checkpoint: bool = False,
        allow: str | Iterable[str] = (),
    ) -> "Run":
        """Start the clock. By default there is no time limit and every core is used."""
        timeout = math.inf if timeout is None else _in_range(timeout)
        if not timeout > 0:
            raise InputError(f"timeout={timeout}: it must be a number of seconds above 0")
        if trust_checkpoint and checkpoint is None:
            raise InputError("--trust-checkpoint goes with --checkpoint: name the file to reuse")
        return cls(
            time.monotonic() + timeout,
            parameters.cores(jobs),
            progress,
            None if checkpoint is None else Path(checkpoint),
            scheduler,
            trust_checkpoint,
            timeout,
            (allow,) if isinstance(allow, str) else tuple(allow),
        )

    @property
    def remaining(self) -> float:
        """Seconds left, which is infinite without a time limit, and else fits any timer."""
        if self.deadline == math.inf:
            return math.inf
        return max(0.0, min(_in_range(self.deadline) - time.monotonic(), _LONGEST_WAIT))

    @property
    def expired(self) -> bool:
        """Whether the time is up."""
        return self.remaining == 0

    def interruptible(self, call: Callable[[], object], cancel: Callable[[], object]) -> object:
        """Make a long call into C, which `cancel()` ends from another thread if Ctrl-C comes."""
        return interruptible(call, cancel)

    def within(self, seconds: float) -> "Run":
        """The same run, given at most `seconds` from now."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + _in_range(seconds)))


def _in_range(seconds: float) -> float:
    """An integer may be too large for a float."""
    most = sys.float_info.max
    return min(max(seconds, -most), most) if isinstance(seconds, int) else seconds
