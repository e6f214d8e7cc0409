"""Building a code or reading a file within the time limit, and with a sign of life."""

import sys
from collections.abc import Callable
from contextvars import copy_context
from functools import partial
from typing import TypeVar

from codec.spec.errors import ParameterError
from verifier.engines.progress import heartbeat
from verifier.helpers.alarm import answered
from verifier.run import Run

GRACE = 2.0
"""Seconds past the limit, so that a short one still gives a report with the code's parameters."""
_TURN = 2e-4  # seconds that abandoned work may keep Python's lock, each time that the rest waits

Result = TypeVar("Result")


def in_time(work: Callable[[], Result], doing: str, run: Run) -> tuple[Result, ...]:
    """The work's result alone, or nothing if the time ran out. Such work is left to its thread."""
    with heartbeat(doing, run):
        try:
            if not (done := answered(partial(copy_context().run, work), run.remaining + GRACE)):
                sys.setswitchinterval(min(sys.getswitchinterval(), _TURN))
            return done
        except ParameterError as error:  # the advice in its text may be sought only now
            told = answered(partial(str, error), run.remaining + GRACE)
            if told:
                raise
            raise ParameterError(error.args[0]) from None
        except ValueError as error:
            if "signal only works in main thread" not in str(error):
                raise
        return (work(),)  # a plug-in that sets a signal's handler as it loads
