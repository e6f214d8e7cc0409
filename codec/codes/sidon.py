"""The codes on B_t weights: `sidon`, `sidon-printed` (Theorems 15 and 19) and `doubled`."""

from dataclasses import replace
from typing import Any

from codec.construction import PAPER_REGIME, Construction
from codec.parameters import Request
from codec.parts.numbers import prime_from, primitive_polynomial
from codec.parts.rules import paper_rule
from codec.parts.tails import classical_tail
from codec.parts.weights import within_limits
from codec.spec.channel import Channel
from codec.spec.digests import BoseChowla, Digest, GivenWeights, Measure
from codec.spec.errors import ParameterError
from codec.spec.numbers import width

_MAX_FIELD_BITS = 200  # a primitive element needs the factors of p^t - 1


def _sidon(asked: Request, k: int, count_modulus: int | None = None) -> dict[str, Any]:
    """A cut at the message's end can destroy up to t patterns, so their count is kept mod t + 1."""
    setting, t = asked.setting, asked.t
    rule = paper_rule(setting.channel, setting.ell, t)
    patterns = k + len(rule.thresholds) + 1
    p = prime_from(patterns + (t == 1))  # Z_(p-1) has only p - 1 elements
    shared: dict[str, Any] = {
        "degree": t,
        "patterns": patterns,
        "measure": Measure.ASSIGNED,
        "count_modulus": count_modulus or t + 1,
        "total_modulus": t + 1,
    }
    digest: Digest
    if asked.weights is not None:
        modulus = asked.modulus or p**t - 1
        digest = within_limits(GivenWeights(weights=asked.weights, modulus=modulus, **shared))
    elif p**t < 2**_MAX_FIELD_BITS:
        digest = BoseChowla(modulus=p, polynomial=primitive_polynomial(p, t), **shared)
    else:
        raise ParameterError(f"k={k} needs GF({p}^{t}): the limit is 2^{_MAX_FIELD_BITS} elements")
    tail = classical_tail(asked.tail, setting.channel, setting.q, t, width(digest.size, setting.q))
    return {"rule": rule, "digest": digest, "tail": tail}


def _printed(asked: Request, k: int) -> dict[str, Any]:
    """The count's parity alone, and the decoders of the paper's proofs."""
    if asked.tail not in (None, "repetition"):
        raise ParameterError(f"tail={asked.tail!r}: sidon-printed has only tail='repetition'")
    return {**_sidon(replace(asked, tail="repetition"), k, count_modulus=2), "printed": True}


def _doubled(asked: Request, k: int) -> dict[str, Any]:
    """Proposition 16: the words of `sidon` for 2t deletions, against t edits."""
    deletion = replace(asked.setting, channel=Channel.DELETION)
    return _sidon(replace(asked, setting=deletion, t=2 * asked.t), k)


_OPTIONS = ("tail", "weights", "modulus")
SIDON = Construction(PAPER_REGIME, _sidon, _OPTIONS)
PRINTED = Construction(PAPER_REGIME, _printed, _OPTIONS)
DOUBLED = Construction({Channel.EDIT: PAPER_REGIME[Channel.EDIT]}, _doubled, _OPTIONS)
