"""Running one call so that a time limit, or Ctrl-C, can end the wait for it."""

import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from functools import partial
from typing import TypeVar

import numpy as np

from codec.kernels.layout import Ints

Result = TypeVar("Result")


def stoppable(call: Callable[[Ints], Result], seconds: float) -> Result:
    """`call(stop)` in a thread of its own. `stop[0]` is set after `seconds`."""
    stop = np.zeros(1, np.int64)
    future = detached(partial(call, stop))
    try:
        wait([future], min(seconds, threading.TIMEOUT_MAX))
    finally:
        stop[0] = 1
    return future.result()


def detached(call: Callable[[], Result]) -> Future[Result]:
    """`call()` in a daemon thread, so that a plug-in which never returns cannot block the exit."""
    future: Future[Result] = Future()
    threading.Thread(target=fulfil, args=(future, call), daemon=True).start()
    return future


def fulfil(future: Future[Result], call: Callable[[], Result]) -> None:
    """Give the future whatever `call()` returns or raises."""
    try:
        future.set_result(call())
    except BaseException as error:
        future.set_exception(error)
