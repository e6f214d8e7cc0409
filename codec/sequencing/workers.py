"""Mapping a function over a stream on several cores, in order and in bounded memory."""

import multiprocessing
import os
import sys
import threading
import warnings
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from contextlib import suppress
from itertools import islice
from queue import Empty, Full, Queue
from typing import Any, Generic, Self, TypeVar

from codec.forking import CAN_FORK, ctrl_c_blocked

State = TypeVar("State")
Item = TypeVar("Item")
Result = TypeVar("Result")

_ALONE = 200
"""Items that this process does first: a short job needs no others, and kernels compile once."""
_BATCH = 200


class Workers(Generic[State]):
    """Forked processes, each with its own copy of `state`. They start when a job proves long."""

    def __init__(self, state: State, jobs: int) -> None:
        can_fork = CAN_FORK and not multiprocessing.current_process().daemon
        self._state, self._jobs = state, jobs if can_fork else 1
        self._pool: ProcessPoolExecutor | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._pool is not None:
            self._pool.shutdown(cancel_futures=True)

    def map(
        self, function: Callable[[State, Item], Result], items: Iterable[Item]
    ) -> Generator[Result, None, None]:
        """Each result as soon as it and those before it are known, even if `items` then blocks."""
        rest = iter(items)
        for item in islice(rest, _ALONE if self._jobs > 1 else None):
            yield function(self._state, item)
        if not (following := list(islice(rest, 1))):
            return
        pending: deque[Future[list[Result]]] = deque([self._submit(function, following)])
        with _Feed(rest) as feed:
            while pending or not feed.ended:
                if batch := feed.take(_BATCH, wait=not pending):
                    pending.append(self._submit(function, batch))
                if pending and (not batch or len(pending) > 2 * self._jobs):
                    yield from pending.popleft().result()

    def _submit(
        self, function: Callable[[State, Item], Result], batch: list[Item]
    ) -> Future[list[Result]]:
        if self._pool is not None:
            return self._pool.submit(_run, function, batch)
        context = multiprocessing.get_context("fork")
        self._pool = ProcessPoolExecutor(self._jobs, context, _start, (self._state,))
        # A worker takes none of the locks that the caller's other threads could hold.
        quiet = warnings.catch_warnings(action="ignore", category=DeprecationWarning)
        with ctrl_c_blocked(), quiet:
            return self._pool.submit(_run, function, batch)


class _Feed(Generic[Item]):
    """A thread draws the items, so that a pipe with nothing in it holds up no result.

    What the items' iterator raises is raised at the end, after the results before it.
    """

    def __init__(self, items: Iterator[Item]) -> None:
        self._items, self._queue = items, Queue[tuple[Item] | None](2 * _BATCH)
        self._error: BaseException | None = None
        self.ended = self._closed = False

    def __enter__(self) -> Self:
        threading.Thread(target=self._draw, daemon=True).start()
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        self._closed = True
        if kind is None and self._error is not None:
            raise self._error

    def take(self, most: int, *, wait: bool) -> list[Item]:
        """The items that are there. With `wait` that is at least one, unless they have ended."""
        batch: list[Item] = []
        with suppress(Empty):
            while len(batch) < most and not self.ended:
                drawn = self._queue.get(block=wait and not batch)
                batch += drawn or ()
                self.ended = drawn is None
        return batch

    def _draw(self) -> None:
        try:
            for item in self._items:
                if not self._put((item,)):
                    return
        except BaseException as error:
            self._error = error
        self._put(None)

    def _put(self, drawn: tuple[Item] | None) -> bool:
        while not self._closed:
            with suppress(Full):
                self._queue.put(drawn, timeout=0.1)
                return True
        return False


def _start(state: object) -> None:
    """In a worker, whose own process object holds the state: the caller's process keeps none.

    Another thread may have held a stream's lock at the fork, so the old streams are never flushed.
    """
    vars(multiprocessing.current_process()).update(state=state, streams=(sys.stdout, sys.stderr))
    sys.stdout = sys.stderr = open(2, "w", 1, errors="replace", closefd=False)  # noqa: SIM115
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    """A parent that is killed cannot end its workers, which would keep its pipes open for ever."""
    if (parent := multiprocessing.parent_process()) is not None:
        parent.join()
        os._exit(0)


def _run(function: Callable[[Any, Item], Result], batch: list[Item]) -> list[Result]:
    state = vars(multiprocessing.current_process())["state"]
    return [function(state, item) for item in batch]
