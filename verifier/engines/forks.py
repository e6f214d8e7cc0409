"""Python tasks on several cores. Forked processes run the very objects that this one holds."""

import os
import pickle
import select
import signal
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from typing import BinaryIO, Generic, NoReturn, Self, TypeVar

from codec.forking import CAN_FORK, ctrl_c_blocked

T = TypeVar("T")

_PATIENCE = 30.0  # seconds, after which this process does a helper's tasks itself


class Forks(Generic[T]):
    """From `start` on, `jobs` - 1 helpers take tasks, and this process joins them in `results`.

    A helper only saves time. If it dies or a task raises there, the task runs again here.
    """

    def __init__(self, tasks: Sequence[Callable[[], T]], ends: Callable[[T], bool]) -> None:
        self._tasks, self._ends = tasks, ends
        self._helpers: dict[int, BinaryIO] = {}
        self._tickets: BinaryIO | None = None

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """End the helpers, whatever they are doing."""
        for process, answers in self._helpers.items():
            with suppress(OSError):  # the caller's own handler may have reaped it
                os.kill(process, signal.SIGKILL)
                os.waitpid(process, 0)
            answers.close()
        self._helpers.clear()
        if self._tickets is not None:
            self._tickets.close()

    def start(self, jobs: int) -> None:
        """The last task is taken first, so list the long ones last."""
        helpers = min(jobs, len(self._tasks)) - 1
        if self._tickets is not None or helpers < 1 or not CAN_FORK:
            return
        reader, writer = os.pipe()  # each ticket in it is read by one process
        os.write(writer, bytes(reversed(range(min(len(self._tasks), 256)))))
        os.close(writer)
        self._tickets = os.fdopen(reader, "rb", buffering=0)
        with suppress(OSError):  # there may be no room for another process
            for _ in range(helpers):
                self._fork()

    def results(self) -> Iterator[T]:
        """In the tasks' order, up to the first that `ends` them, however many cores there are."""
        done = self._work()
        for answers in self._helpers.values():
            if select.select([answers], [], [], _PATIENCE)[0]:
                with suppress(EOFError, pickle.UnpicklingError):
                    done |= pickle.load(answers)
        for at, task in enumerate(self._tasks):
            yield (result := done[at] if at in done else task())
            if self._ends(result):
                return

    def _work(self) -> dict[int, T]:
        done: dict[int, T] = {}
        while self._tickets is not None and (ticket := self._tickets.read(1)):
            done[ticket[0]] = self._tasks[ticket[0]]()
            if self._ends(done[ticket[0]]):
                self._tickets.read()  # so that nobody starts another
        return done

    def _fork(self) -> None:
        reader, writer = os.pipe()
        with ctrl_c_blocked():
            try:
                # A helper takes none of the locks that the caller's other threads could hold.
                with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
                    process = os.fork()
                if process == 0:
                    self._help(reader, writer)
                self._helpers[process] = os.fdopen(reader, "rb")
            finally:
                os.close(writer)

    def _help(self, reader: int, writer: int) -> NoReturn:
        try:
            os.close(reader)
            with os.fdopen(writer, "wb") as answers:
                pickle.dump(self._work(), answers)
        finally:
            os._exit(0)
