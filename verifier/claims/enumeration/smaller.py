"""The decoder of a code too long to enumerate, enumerated at the largest k that time allows."""

import math
from dataclasses import replace

import codec
from codec.code import Code
from verifier.claims.enumeration import estimate
from verifier.claims.enumeration.checks import enumerate_decoder
from verifier.claims.enumeration.compiled import CompiledSweep
from verifier.results import Check, Verdict
from verifier.run import Run
from verifier.subjects import subject

SECONDS = 10.0
_OVERRUN = 3


def enumerate_smaller(code: Code, errors: int, literal: bool, run: Run) -> Check | None:
    """None if no k fits the time, or if the code is not one that its name would build."""
    rebuilt = _at(code, code.k)
    if rebuilt is None or subject.parts_hash(rebuilt) != subject.parts_hash(code):
        return None
    budget = min(SECONDS, run.remaining / (_OVERRUN + 1))
    # Nothing beats a fifth of a microsecond a message.
    k = min(code.k, int(math.log(max(1.0, budget * run.jobs * 5e6), code.q)))
    while k and not run.expired:
        smaller, excess = _at(code, k), 1.0
        if smaller is not None:
            sweep = CompiledSweep(smaller, "decoder", errors, literal=literal)
            excess = estimate.seconds(sweep, run.jobs) / budget
            if excess <= 1:
                check = enumerate_decoder(
                    sweep, replace(run.within(_OVERRUN * budget), checkpoint=None)
                )
                if check.verdict is not Verdict.UNDECIDED:
                    return check
        k = max(k > 1, k - max(1, int(math.log(min(max(excess, 1.0), 1e30), code.q))))
    return None


def _at(code: Code, k: int) -> Code | None:
    try:
        return codec.build(
            code.name, strict=False, t=code.t, k=k, **code.setting.as_dict(), **code.options
        )
    except codec.ParameterError:
        return None
