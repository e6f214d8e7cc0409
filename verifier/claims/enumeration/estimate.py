"""The work of a sweep, in symbols handled. It is counted, so every machine finds the same."""

import math
import random

from verifier.claims.enumeration.blackbox import BlackBoxSweep
from verifier.claims.enumeration.cases import patterns_up_to
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.claims.enumeration.screened import ScreenedSweep
from verifier.claims.enumeration.words import MAX_BLACK_BOX_WORDS
from verifier.engines.progress import say
from verifier.errors import InputError
from verifier.helpers.wording import duration
from verifier.run import Run
from verifier.subjects.cost import call_work, screening_work
from verifier.subjects.subject import Codec, is_builtin, setting_of

MAX_MESSAGES = 2**62
MOST = 5e11
"""The most work that is ever spent unasked."""
PER_SECOND = 6e7
"""About what one core does. It turns work into words for people, and a time limit into work."""

_HOPELESS = 30 * 86400.0
_CORES = 2  # that a time limit is taken to be for
_TRIAL = 30_000_000
_TRIED = 512
_BEYOND_ALL = 10**300  # and still a float


def work(sweep: CompiledSweep | BlackBoxSweep) -> float:
    """For the whole sweep, from a trial of the kernels or else from a formula.

    It is infinite where only the formula's bound is known and that is of no use: a failure could
    still end such a sweep at once. Where every read of a pool is decoded, the formula is exact.
    """
    if sweep.size > MAX_MESSAGES:
        return math.inf
    each = call_work(sweep.code)
    if isinstance(sweep, ScreenedSweep):
        return _of_screened(sweep, each)
    tried = isinstance(sweep, CompiledSweep) or sweep.reducible >= 0
    done, calls = _trial(sweep, _TRIAL // each) if tried else (0, 0)
    per_message = each * (calls // done if done else max(calls, _most_calls(sweep)))
    useless = per_message > _TRIAL and sweep.size * per_message > MOST
    decoded = isinstance(sweep, BlackBoxSweep) or sweep.errors <= sweep.code.t
    exact = sweep.pool is not None and sweep.errors > sweep.reducible and decoded
    return math.inf if useless and not exact else float(sweep.size * per_message)


def foretell(code: Codec, total: float, run: Run, advice: str) -> None:
    """Say how long so much work will take, or refuse it if it is hopeless and has no bound."""
    time = total / PER_SECOND / (run.jobs if is_builtin(code) else 1)
    bounded = math.isfinite(run.remaining) or run.checkpoint or run.scheduler
    if _HOPELESS < time < math.inf and not bounded:
        raise InputError(
            f"k={code.k}: enumeration would take about {duration(time)}, and the limit "
            f"without a timeout or a checkpoint is {duration(_HOPELESS)}. {advice}"
        )
    if 1 <= time < math.inf:
        say(f"enumerating every message will take about {duration(time)}", run)


def budget(usual: float, run: Run, *, share: float) -> float:
    """The usual work, or less if that would take over this share of the time limit."""
    return min(usual, run.timeout * share * PER_SECOND * _CORES)


def _of_screened(sweep: ScreenedSweep, each: int) -> float:
    """Past its t the decoder refuses the very first read."""
    code = sweep.code
    if sweep.label == "code":
        return sweep.size * screening_work(code) if sweep.size <= MAX_BLACK_BOX_WORDS else math.inf
    reads = patterns_up_to(code.setting, code.n, min(sweep.errors, code.t))
    return float(min(sweep.size * (screening_work(code) + each * reads), _BEYOND_ALL))


def _trial(sweep: CompiledSweep | BlackBoxSweep, allowance: int) -> tuple[int, int]:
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
    return reads * literal + sweep.size * (not sweep.listing and sweep.pool is None) + 1
