"""Messages for `screened`, chosen by their salts and by their words' stretches."""

import random
from collections.abc import Iterator

from codec.alphabet import to_digits
from codec.code import Code
from codec.parts.numbers import in_base
from verifier.claims.cover.spread import Allowance, indices
from verifier.subjects import subject
from verifier.subjects.steering import steered_message


def by_salt(code: Code, allowance: Allowance) -> Iterator[bytes]:
    """Among evenly spaced messages, the first with each salt, and any that has none."""
    tail, place, seen = subject.salted(code), subject.place_of(code), set[int | None]()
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
    tail = subject.salted(code)
    return [tail.payload_of(number * tail.salts) for number in (0, code.q**code.k - 1)]


def by_stretch(code: Code, count: int) -> list[bytes | None]:
    """Those whose words keep up one period after another, each until the ban would apply."""
    found = (steered_message(code, random.Random(seed)) for seed in range(count))
    return [None if message is None else to_digits(message, code.q) for message in found]
