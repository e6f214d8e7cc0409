"""The decoder of a code too long to enumerate, enumerated at the largest k that a budget allows."""

import math
from dataclasses import replace

import codec
from codec.code import Code
from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.checks import enumerate_decoder
from verifier.claims.enumeration.compiled import CompiledSweep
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
            sweep = _largest(code, errors, literal, estimate.budget(WORK, run, share=0.25))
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
