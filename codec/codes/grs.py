"""`grs`: a GRS syndrome of the check patterns' lengths (Theorem 13, and the general framework)."""

from typing import Any

from codec.construction import PAPER_REGIME, Construction
from codec.parameters import Request
from codec.parts.numbers import prime_from
from codec.parts.rules import paper_rule
from codec.parts.tails import classical_tail
from codec.spec.digests import Measure, Syndrome
from codec.spec.numbers import width


def _parts(asked: Request, k: int) -> dict[str, Any]:
    setting, t = asked.setting, asked.t
    rule = paper_rule(setting.channel, setting.ell, t)
    patterns = k + len(rule.thresholds) + 1
    p = prime_from(patterns + 1)
    digest = Syndrome(
        degree=t,
        patterns=patterns,
        modulus=p,
        measure=Measure.LENGTH,
        shortest=min(rule.thresholds),
        radix=setting.q ** width(p, setting.q),
    )
    tail = classical_tail(asked.tail, setting.channel, setting.q, t, width(digest.size, setting.q))
    return {"rule": rule, "digest": digest, "tail": tail}


GRS = Construction(PAPER_REGIME, _parts, accepts=("tail",))
