"""Running one call so that a time limit, or Ctrl-C, can end the wait for it."""

import math
import threading
from collections.abc import Callable
from concurrent.futures import Future, wait
from contextlib import suppress
from functools import partial
from queue import Empty, SimpleQueue
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

Result = TypeVar("Result")

_POLL = 0.05
_ABANDONED = "past the time limit"


def stoppable(call: "Callable[[NDArray[np.int64]], Result]", seconds: float) -> Result:
    """`call(stop)` in a thread of its own. `stop[0]` is set after `seconds`."""
    import numpy as np  # a refusal need not wait for it

    stop = np.zeros(1, np.int64)
    future = detached(partial(call, stop))
    try:
        wait([future], min(seconds, threading.TIMEOUT_MAX))
    finally:
        stop[0] = 1
    return future.result()


def interruptible(call: Callable[[], Result], cancel: Callable[[], object]) -> Result:
    """A long call into C, which `cancel()` ends from another thread if Ctrl-C comes.

    The call is over by the time that this returns or raises.
    """
    if threading.current_thread() is not threading.main_thread():
        return call()
    future: Future[Result] = Future()
    # An interrupt can leave a future's lock held, so the waiting is done without it.
    begun, over = threading.Lock(), list[None]()
    bell: SimpleQueue[None] = SimpleQueue()

    def work() -> None:
        if begun.acquire(blocking=False):
            fulfil(future, call)
            over.append(None)
            bell.put(None)

    try:
        threading.Thread(target=work, daemon=True).start()
        while not over:
            with suppress(Empty):
                bell.get(timeout=_POLL)
    except BaseException:
        running = not begun.acquire(blocking=False)
        while running and not over:
            with suppress(Empty, KeyboardInterrupt):
                cancel()  # again and again: one that comes too early is lost
                bell.get(timeout=_POLL)
        raise
    return future.result()


def answered(call: Callable[[], Result], seconds: float) -> tuple[Result, ...]:
    """The call's result alone, or nothing if it does not return within the time."""
    if math.isinf(seconds):
        return (call(),)
    future: Future[Result] = Future()
    (thread := threading.Thread(target=fulfil, args=(future, call), daemon=True)).start()
    if wait([future], seconds).done:
        return (future.result(),)
    thread.name = _ABANDONED
    return ()


def has_abandoned_work() -> bool:
    """Whether a call that was not `answered` still runs."""
    return any(thread.name == _ABANDONED for thread in threading.enumerate())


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
