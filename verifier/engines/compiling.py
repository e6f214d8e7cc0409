"""Telling the user that a long silence is compilation."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from numba.core import event

from codec.kernels.pipeline import why_stock
from verifier.engines.progress import say
from verifier.run import Run


class _Announcer(event.Listener):  # type: ignore[misc]
    said = False

    def __init__(self, run: Run) -> None:
        self.run = run

    def on_start(self, _: Any) -> None:
        if self.run.progress and not _Announcer.said:
            _Announcer.said = True
            say("compiling the kernels; later runs will load them from the cache", self.run)
            if reason := why_stock():
                say(f"this takes longer on numba's stock pipeline, used since {reason}", self.run)

    def on_end(self, _: Any) -> None:
        return


@contextmanager
def announcing(run: Run) -> Iterator[None]:
    """Say so, once, if numba compiles anything meanwhile."""
    with event.install_listener("numba:compile", _Announcer(run)):
        yield
