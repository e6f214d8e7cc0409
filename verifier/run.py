"""The resources that one command may use: time, cores, a checkpoint and a cluster."""

import math
import os
import time
from dataclasses import dataclass, replace
from pathlib import Path

from codec.parameters import whole
from verifier.errors import InputError

MAX_JOBS = 1024


@dataclass(frozen=True)
class Run:
    """`deadline` is on the monotonic clock. Progress goes to standard error only if `progress`.

    With `trust_checkpoint`, the checkpoint's shards count even if other source finished them.
    `timeout` is the limit as it was asked for: plans go by that, and never by the time left.
    """

    deadline: float = math.inf
    jobs: int = 1
    progress: bool = False
    checkpoint: Path | None = None
    scheduler: str | None = None
    trust_checkpoint: bool = False
    timeout: float = math.inf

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
    ) -> "Run":
        """Start the clock. By default there is no time limit and every core is used."""
        if timeout is not None and not timeout > 0:
            raise InputError(f"timeout={timeout}: it must be a number of seconds above 0")
        if trust_checkpoint and checkpoint is None:
            raise InputError("--trust-checkpoint goes with --checkpoint: name the file to reuse")
        return cls(
            math.inf if timeout is None else time.monotonic() + timeout,
            _cores() if jobs is None else whole("jobs", jobs, 1, MAX_JOBS),
            progress,
            None if checkpoint is None else Path(checkpoint),
            scheduler,
            trust_checkpoint,
            math.inf if timeout is None else timeout,
        )

    @property
    def remaining(self) -> float:
        """Seconds left, which is infinite without a time limit."""
        return max(0.0, self.deadline - time.monotonic())

    @property
    def expired(self) -> bool:
        """Whether the time is up."""
        return self.remaining == 0

    def within(self, seconds: float) -> "Run":
        """The same run, given at most `seconds` from now."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
