"""How long a sweep would take, from a short trial."""

import math
import random
import time
from functools import partial

from verifier.engines.alarm import stoppable
from verifier.engines.sweep import Sweep

MAX_MESSAGES = 2**62
_TRIAL = 0.15
_PATIENCE = 3.0


def seconds_per_message(sweep: Sweep) -> float:
    """On one core. Batches start at scattered messages, since the first ones are not typical."""
    sweep.prepare()
    rng, spent, done, batch = random.Random(0), 0.0, 0, 1
    while spent < _TRIAL and done < sweep.size:
        low, began = rng.randrange(sweep.size - batch + 1), time.perf_counter()
        outcome = stoppable(partial(sweep.scan, low, low + batch, sweep.errors), _PATIENCE)
        spent, done = spent + time.perf_counter() - began, done + outcome.done
        batch = min(2 * batch, sweep.size)
    return spent / done if done else math.inf


def seconds(sweep: Sweep, jobs: int) -> float:
    """For the whole sweep. It is infinite if one message alone outlasts the trial's patience."""
    if sweep.size > MAX_MESSAGES:
        return math.inf
    return seconds_per_message(sweep) * sweep.size / (jobs if sweep.threaded else 1)
