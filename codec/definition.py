"""Which specification a code's parts make. Its checks are in `codec/spec/specification.py`."""

from codec.spec.channel import Setting
from codec.spec.digests import Digest
from codec.spec.patterns import Rule
from codec.spec.screened import Salted, Screened
from codec.spec.specification import Specification
from codec.spec.tails import Tail


def define(
    setting: Setting, t: int, k: int, rule: Rule, digest: Digest | None, tail: Tail
) -> Specification:
    """A salted tail gets the specification that checks a proposed word against its screen."""
    if isinstance(tail, Salted):
        return Screened(setting, t, k, rule, digest, tail)
    return Specification(setting, t, k, rule, digest, tail)
