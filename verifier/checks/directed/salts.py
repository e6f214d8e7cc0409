"""Messages for `screened`, chosen by their salts and by their words' periodic runs."""

import random
from collections.abc import Iterator
from itertools import product

from codec.code import Code
from codec.spec.alphabet import to_digits
from codec.spec.numbers import in_base
from verifier.checks.directed.attacks import Groups, Use
from verifier.checks.directed.spread import Allowance, indices
from verifier.checks.periodic import compiled_tail, steered_message

_ALL = 64  # messages, up to which each is taken


def groups(code: Code, allowance: Allowance) -> Groups:
    """The test messages, by what they are for."""
    q, k, steered = code.q, code.k, list(by_runs(code, range(4)))
    yield Use.FEW, [bytes(k), bytes([q - 1]) * k, *by_rank(code)]
    yield Use.FEW, by_salt(code, allowance)
    if k <= _ALL and q**k <= allowance.most(_ALL):
        yield Use.FEW, map(bytes, product(range(q), repeat=k))
    yield Use.FEW, by_runs(code, range(4, allowance.some(64, 4)))
    yield from ((Use.TILES, steered[2:]), (Use.PLACES, steered[:2]))
    for use in (Use.BASES, Use.EVERY_PLACE, Use.ARRANGEMENTS, Use.SHAPES):
        yield use, [next(filter(None, steered), bytes(k))]


def by_salt(code: Code, allowance: Allowance) -> Iterator[bytes]:
    """Among evenly spaced messages, the first with each salt, and any that has none."""
    tail, place, seen = compiled_tail(code), code.definition.place, set[int | None]()
    for number in indices(code.q**code.k, allowance.most(400, 4)):
        payload = in_base(number, code.q, code.k)
        passing = (
            s for s in range(tail.salts) if tail.screen.passes(tail.salted(payload, s), place)
        )
        if (salt := next(passing, None)) not in seen and len(seen) < allowance.most(40, 2):
            seen.add(salt)
            yield payload


def by_rank(code: Code) -> list[bytes]:
    """Those whose first candidates have the least rank and the greatest."""
    tail = compiled_tail(code)
    return [tail.payload_of(number * tail.salts) for number in (0, code.q**code.k - 1)]


def by_runs(code: Code, seeds: range) -> Iterator[bytes | None]:
    """Those whose words keep up one period after another, each until the ban would apply."""
    found = (steered_message(code, random.Random(seed)) for seed in seeds)
    return (None if message is None else to_digits(message, code.q) for message in found)
