"""`power-sum`: power sums of the sharp check patterns, in a tail that the channel cannot harm."""

from contextlib import suppress
from dataclasses import replace
from typing import Any

from codec.construction import Bound, Construction, Regime
from codec.parameters import Request
from codec.parts.clean import clean_tail
from codec.parts.density import density
from codec.parts.numbers import prime_from
from codec.parts.rules import sharp_rule
from codec.parts.tails import classical_tail
from codec.spec.alphabet import to_digits
from codec.spec.channel import Channel
from codec.spec.digests import Measure, PowerSums
from codec.spec.errors import ParameterError
from codec.spec.numbers import width

SHARP_REGIME: Regime = {
    Channel.DELETION: (Bound(0, 2), Bound(-2)),
    Channel.EDIT: (Bound(-1, 2), Bound(1, 3)),
}


def _parts(asked: Request, k: int) -> dict[str, Any]:
    setting, t = asked.setting, asked.t
    rule, left = sharp_rule(setting.channel, setting.ell, t), to_digits(setting.left, setting.q)
    patterns = density(rule, setting.q, left).most(rule, left, k)
    p = prime_from(max(patterns, 2 * t) + 1)
    digest = PowerSums(degree=t, patterns=patterns, modulus=p, measure=Measure.GAP)
    # A classical tail can be pumped, which blurs the message's end. The digest must then pin it
    # down as `sidon`'s does.
    pinned = replace(digest, measure=Measure.ASSIGNED, count_modulus=t + 1, total_modulus=t + 1)
    tail = classical_tail(asked.tail, setting.channel, setting.q, t, width(pinned.size, setting.q))
    if asked.tail is None:
        with suppress(ParameterError):
            clean = clean_tail(rule, setting, digest.size)
            if clean.length <= tail.length:
                return {"rule": rule, "digest": digest, "tail": clean}
    return {"rule": rule, "digest": pinned, "tail": tail}


POWER_SUM = Construction(SHARP_REGIME, _parts, accepts=("tail",))
