"""Running one kernel call so that a time limit, or Ctrl-C, can stop it."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

import numpy as np

from codec.kernels.layout import Ints

Result = TypeVar("Result")


def stoppable(call: Callable[[Ints], Result], seconds: float) -> Result:
    """`call(stop)` in a thread of its own. `stop[0]` is set after `seconds`."""
    stop = np.zeros(1, np.int64)
    with ThreadPoolExecutor(1) as thread:
        future = thread.submit(call, stop)
        try:
            wait([future], seconds)
        finally:
            stop[0] = 1
        return future.result()
