"""Progress on standard error: a bar on a terminal, and elsewhere a plain line now and then."""

import sys
import threading
import time
from contextlib import suppress
from typing import Any, Self

from tqdm import tqdm

from verifier.helpers.wording import counted, duration, number, printable
from verifier.run import Run

TICK = 0.2
ESTIMATE_AFTER = 0.3
LINE_EVERY = 10.0


def say(text: str, run: Run) -> None:
    """One line, above the bar if there is one. The work goes on if nobody reads it."""
    if run.progress:
        with suppress(OSError):
            tqdm.write(printable(text), file=sys.stderr)
            sys.stderr.flush()


class Progress:
    """Work of a known `total`, of which an earlier run finished `done`. Or a count of `unit`s.

    A thread does the drawing, so that a step which takes minutes does not look like a hang.
    """

    def __init__(
        self,
        label: str,
        total: int | None,
        run: Run,
        *,
        done: int = 0,
        unit: str = "",
        rate: bool = False,
    ) -> None:
        self._label, self._total, self._run, self._unit = printable(label), total, run, unit
        self._done = self._resumed = done
        self._began, self._rate = time.monotonic(), rate
        self._ended = threading.Event()
        self._thread = threading.Thread(target=self._show, daemon=True)

    def __enter__(self) -> Self:
        if self._run.progress:
            self._thread.start()
        return self

    def __exit__(self, *_: object) -> None:
        self._ended.set()
        if self._run.progress:
            self._thread.join()

    def advance(self, count: int = 1) -> None:
        """Note that `count` more are finished."""
        self._done += count

    def count(self, unit: str, done: int) -> None:
        """Go on to count something else, of which there are `done` now."""
        self._unit, self._done, self._rate = unit, done, False

    def _show(self) -> None:
        estimated, due = False, LINE_EVERY
        with self._bar() as bar:
            while not self._ended.wait(TICK):
                elapsed = time.monotonic() - self._began
                if (
                    self._total
                    and not estimated
                    and elapsed >= ESTIMATE_AFTER
                    and self._done > self._resumed
                ):
                    # Short work says nothing, so that its verdict is not lost among such lines.
                    if self._left(elapsed) >= min(LINE_EVERY, self._run.remaining):
                        say(self._line(elapsed), self._run)
                    estimated = True
                if not bar.disable:
                    if not self._total:
                        bar.set_description_str(self._line(elapsed), refresh=False)
                    bar.update(self._done - bar.n)
                elif elapsed >= due:
                    say(self._line(elapsed), self._run)
                    due = elapsed + LINE_EVERY

    def _bar(self) -> "tqdm[Any]":
        return tqdm(
            desc=self._label,
            total=self._total,
            initial=self._done,
            file=sys.stderr,
            disable=not sys.stderr.isatty(),
            leave=False,
            delay=TICK,
            miniters=0,
            bar_format="{l_bar}{bar}| {elapsed}<{remaining}" if self._total else "{desc}",
        )

    def _left(self, elapsed: float) -> float:
        done = self._done
        return elapsed * max(0, (self._total or 0) - done) / (done - self._resumed)

    def _line(self, elapsed: float) -> str:
        done, total = self._done, self._total
        if not total:
            count = f"{counted(done, self._unit)} in " * bool(self._unit)
            rate = f", {number(round(done / elapsed))} a second" * bool(self._rate and done)
            return f"{self._label}: {count}{duration(elapsed)} so far{rate}"
        line = f"{self._label}: {number(done)} of {number(total)} ({done / total:.0%})"
        if done == self._resumed:
            return f"{line} after {duration(elapsed)}"
        left = self._left(elapsed)
        late = ", which is past the time limit" if left > self._run.remaining else ""
        return f"{line}, about {duration(left)} to go{late}"


def heartbeat(label: str, run: Run) -> Progress:
    """Signs of life during work whose length is unknown, such as one solver query."""
    return Progress(label, None, run)
