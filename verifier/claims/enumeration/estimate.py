"""The work of a sweep, in symbols handled. It is counted, so every machine finds the same."""

import math
import random

from verifier.claims.enumeration.blackbox import BlackBoxSweep
from verifier.claims.enumeration.cases import patterns_up_to
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.run import Run
from verifier.subjects.cost import call_work
from verifier.subjects.subject import setting_of

MAX_MESSAGES = 2**62
MOST = 5e11
"""The most work that is ever spent unasked."""
PER_SECOND = 6e7
"""About what one core does. It turns work into words for people, and a time limit into work."""

_CORES = 2  # that a time limit is taken to be for
_TRIAL = 30_000_000
_TRIED = 512


def work(sweep: CompiledSweep | BlackBoxSweep) -> float:
    """For the whole sweep, from a trial of the kernels or else from a formula.

    It is infinite where only the formula's bound is known and that is of no use: a failure could
    still end such a sweep at once.
    """
    if sweep.size > MAX_MESSAGES:
        return math.inf
    each = call_work(sweep.code)
    done, calls = _trial(sweep, _TRIAL // each) if isinstance(sweep, CompiledSweep) else (0, 0)
    per_message = each * (calls // done if done else max(calls, _most_calls(sweep)))
    useless = per_message > _TRIAL and sweep.size * per_message > MOST
    return math.inf if useless else float(sweep.size * per_message)


def budget(usual: float, run: Run, *, share: float) -> float:
    """The usual work, or less if that would take over this share of the time limit."""
    return min(usual, run.timeout * share * PER_SECOND * _CORES)


def _trial(sweep: CompiledSweep, allowance: int) -> tuple[int, int]:
    """Messages finished and calls made, on scattered messages: the first ones are not typical."""
    rng, done, calls = random.Random(0), 0, 0
    scattered = (int(rng.random() * sweep.size) for _ in range(_TRIED))
    for index in range(sweep.size) if sweep.size <= _TRIED else scattered:
        if calls >= allowance:
            break
        finished, made = sweep.trial(index, allowance - calls)
        done, calls = done + finished, calls + made
    return done, calls


def _most_calls(sweep: CompiledSweep | BlackBoxSweep) -> int:
    """For one message: its literal reads, and its rivals where they are not listed."""
    reads = patterns_up_to(setting_of(sweep.code), sweep.code.n, sweep.errors)
    if isinstance(sweep, BlackBoxSweep):
        return reads
    literal = sweep.label == "decoder" and sweep.errors > sweep.reducible
    return reads * literal + sweep.size * (not sweep.listing) + 1
