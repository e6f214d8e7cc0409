"""Shards and tasks on Dask distributed. Without a scheduler, Dask is never imported."""

from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import contextmanager
from functools import partial
from typing import TypeVar
from uuid import uuid4

from verifier.engines import worker
from verifier.engines.connection import POLL, Connection, connect, pickled
from verifier.engines.ledger import Shard
from verifier.engines.sweep import Sweep
from verifier.engines.threads import Scanned
from verifier.helpers.alarm import detached
from verifier.helpers.sources import sources
from verifier.run import Run

Item = TypeVar("Item")
Result = TypeVar("Result")


def map_tasks(
    function: Callable[[Item], Result],
    items: Iterable[Item],
    run: Run,
    ends: Callable[[Result], bool] = lambda _: False,
) -> list[Result]:
    """`function(item)` for each item, in order: in this process, or on the run's cluster.

    No item is begun after a result that `ends` the work. A `Run` held by the function or an item
    reaches the worker with the time that it has left.
    """
    todo = list(items)
    results: dict[int, Result] = {}
    if run.scheduler is None:
        for at, item in enumerate(todo):
            results[at] = function(item)
            if ends(results[at]):
                break
        return list(results.values())
    running: dict[Future[Result], int] = {}
    with connect(run) as cluster:
        cluster.on_each(sources)
        while len(results) < len(todo):
            # One task a process, since a task that waited in a queue would get stale time.
            slots = len(cluster.workers())
            while (at := len(results) + len(running)) < len(todo) and len(running) < slots:
                running[cluster.submit(partial(worker.task, function, todo[at]))] = at
            for future in wait(running, POLL, FIRST_COMPLETED).done:
                results[running.pop(future)] = future.result()
                if ends(future.result()):
                    del todo[len(results) + len(running) :]
    return [results[at] for at in range(len(todo))]


class ClusterPool:
    """Dask runs a dead worker's shard again elsewhere, and each shard has one future."""

    def __init__(self, sweep: Sweep, cluster: Connection) -> None:
        self._cluster, self._threaded = cluster, sweep.threaded
        self._token, self._pickled = uuid4().hex, pickled(sweep)

    @property
    def slots(self) -> int:
        """Two shards a thread, to hide the round trip."""
        threads = self._cluster.workers().values()
        return 2 * (sum(threads) if self._threaded else len(threads))

    def prepare(self) -> None:
        self._cluster.on_each(partial(worker.prepare, self._token, self._pickled))

    def submit(self, shard: Shard) -> Future[Scanned]:
        return detached(partial(self._scanned, shard))

    def _scanned(self, shard: Shard) -> Scanned:
        """A sweep may hold a large pool, so it goes along only to a worker that lacks it."""
        scan = partial(worker.scan, self._token, shard)
        found: Scanned | None = self._cluster.submit(scan).result()
        return found or self._cluster.submit(partial(scan, self._pickled)).result()

    def stop(self) -> None:
        self._cluster.broadcast(partial(worker.stop, self._token))


@contextmanager
def cluster_pool(sweep: Sweep, run: Run) -> Iterator[ClusterPool]:
    """The run's cluster, as a place to scan one sweep."""
    with connect(run) as cluster:
        yield ClusterPool(sweep, cluster)
