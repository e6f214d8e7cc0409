"""The decoder of a code too long to enumerate, enumerated at the largest affordable size."""

import math
from collections.abc import Iterator
from dataclasses import replace
from operator import ne

import codec
from codec.code import Code
from codec.codes.screened import SCREENED, level, window
from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.cases import patterns_up_to
from verifier.claims.enumeration.checks import enumerate_decoder
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.claims.enumeration.screened import ScreenedSweep
from verifier.engines.progress import heartbeat
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject

WORK = 6e8
_LAST_RESORT = 12  # times as much, where no k is cheaper


def enumerate_smaller(code: Code, errors: int, literal: bool, run: Run) -> Check:
    """Undecided if no k is enumerated, since the plan calls for one."""
    rebuilt = _at(code, code.k)
    if run.expired:
        reason = "the time ran out"
    elif rebuilt is None or subject.parts_hash(rebuilt) != subject.parts_hash(code):
        reason = f"its parts are not those that {code.name} builds, so it has no smaller form"
    else:
        with heartbeat("choosing a smaller k", run):
            budget = estimate.budget(WORK, run, share=0.25)
            sweep = (
                _scaled_down(code, errors, budget)
                if code.screened
                else _largest(code, errors, literal, budget)
            )
        if sweep is not None:
            return enumerate_decoder(sweep, replace(run, checkpoint=None))
        reason = "the smallest has too many reads" + " for --literal" * literal
    summary = f"The decoder was not enumerated at any k: {reason}."
    parameters = subject.parameters(code, errors)
    return Check("decoder", Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, parameters, summary)


def _largest(code: Code, errors: int, literal: bool, budget: float) -> CompiledSweep | None:
    # A message costs at least an encoding and a decoding of its two adapters.
    k = min(code.k, max(1, _digits(budget / (4 * code.ell), code.q)))
    cheapest, excess = None, math.inf
    while k > 0:
        step = 1
        if (smaller := _at(code, k)) is not None:
            cheapest = CompiledSweep(smaller, "decoder", errors, literal=literal)
            excess = estimate.work(cheapest) / budget
            if excess <= 1:
                break
            # The work falls faster than the number of messages, so a full step could overshoot.
            step = max(1, min(k - 1, _digits(excess, code.q) // 2))
        k -= step
    return cheapest if excess <= _LAST_RESORT else None


def _scaled_down(code: Code, errors: int, budget: float) -> ScreenedSweep | None:
    """`screened` at the largest t, then ℓ, then k that fit, and as like the code as can be.

    It gets the fewest check symbols and no limits, which leaves its decoder the most words to tell.
    """
    where, own = code.setting, _traits(code, code.t, code.ell)
    places = [(t, ell) for t in range(code.t, 0, -1) for ell in range(code.ell, 1, -1)]
    places.sort(key=lambda at: [*map(ne, _traits(code, *at), own)])
    for t, ell in places:
        if not any(SCREENED.unmet(where.channel, ell, t)):
            fitting = list(_fitting(code, ell, t, min(errors, t), budget))
            if fitting:
                return fitting[-1]
    return None


def _traits(code: Code, t: int, ell: int) -> tuple[bool, bool]:
    """Whether rivals are searched, and whether a burst can hide a symbol."""
    return level(code.channel, ell, t) < t, t >= ell


def _fitting(code: Code, ell: int, t: int, errors: int, budget: float) -> Iterator[ScreenedSweep]:
    where, shortest = replace(code.setting, ell=ell), window(code.channel, ell, t) + 3
    if patterns_up_to(where, shortest, errors) * code.q * shortest * t > budget:
        return
    for k in range(1, code.k + 1):
        try:
            smaller = codec.build(code.name, t=t, k=k, checks=0, **where.as_dict())
        except codec.ParameterError:
            return
        if estimate.work(sweep := ScreenedSweep(smaller, errors)) > budget:
            return
        yield sweep


def _digits(size: float, q: int) -> int:
    """The largest k with q^k ≤ size, in integers: logarithms differ between machines."""
    return next(k for k in range(1001) if k == 1000 or q ** (k + 1) > size)


def _at(code: Code, k: int) -> Code | None:
    try:
        return codec.build(
            code.name, strict=False, t=code.t, k=k, **code.setting.as_dict(), **code.options
        )
    except codec.ParameterError:
        return None
