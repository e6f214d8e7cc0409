"""Scanning shards on this machine's cores."""

import time
from concurrent.futures import Future
from functools import partial
from queue import SimpleQueue
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from verifier.engines.ledger import Shard
from verifier.engines.sweep import Outcome, Sweep
from verifier.helpers.alarm import detached, fulfil

Scanned = tuple[Outcome, float]
"""What a scan found, and the seconds that it took."""


class Pool(Protocol):
    """Somewhere to scan the shards of one sweep."""

    @property
    def slots(self) -> int:
        """How many shards to have under way. It raises if the pool is gone for good."""

    def prepare(self) -> None:
        """Get the kernels ready wherever they will run."""

    def submit(self, shard: Shard) -> Future[Scanned]:
        """Start a scan."""

    def stop(self) -> None:
        """Ask every scan under way to return."""


class Threads:
    """Each thread has its next shard waiting. One that slept between shards would change cores."""

    def __init__(self, sweep: Sweep, jobs: int) -> None:
        self._sweep, self._stop = sweep, np.zeros(1, np.int64)
        self._threads = jobs if sweep.threaded else 1
        self._queue: SimpleQueue[tuple[Shard, Future[Scanned]] | None] = SimpleQueue()
        self.slots = 2 * jobs if sweep.threaded else 1

    def prepare(self) -> None:
        self._sweep.prepare()
        for _ in range(self._threads):
            detached(self._work)

    def submit(self, shard: Shard) -> Future[Scanned]:
        future: Future[Scanned] = Future()
        self._queue.put((shard, future))
        return future

    def stop(self) -> None:
        self._stop[0] = 1
        for _ in range(self._threads):
            self._queue.put(None)

    def _work(self) -> None:
        for shard, future in iter(self._queue.get, None):
            fulfil(future, partial(timed_scan, self._sweep, shard, self._stop))


def timed_scan(sweep: Sweep, shard: Shard, stop: NDArray[np.int64]) -> Scanned:
    """Timed where it runs, so that waiting in a queue does not shrink the next shard."""
    began = time.perf_counter()
    return sweep.scan(*shard, stop), time.perf_counter() - began
