"""The messages of a cover, by family, for whatever parts a code has."""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum
from itertools import product
from typing import NamedTuple

from codec.alphabet import from_digits
from codec.code import Code
from codec.parts.clean import Clean
from codec.parts.tails import VarshamovTenengolts
from verifier.claims.cover import salts
from verifier.claims.cover.ranks import Ranks
from verifier.claims.cover.shapes import Shapes
from verifier.claims.cover.spread import Allowance, spread
from verifier.claims.cover.sums import new_values

_ALL = 256  # messages, up to which each is taken


class Use(Enum):
    """Each message gets every pump. Beyond that it gets a few errors, or many of one kind."""

    FEW = "few"
    VECTORS = "vectors"
    TILES = "tiles"
    PLACES = "places"
    ARRANGEMENTS = "arrangements"


class Trial(NamedTuple):
    """A message, and what it is for."""

    message: str
    use: Use


def trials(code: Code, errors: int) -> Iterator[Trial]:
    """No message comes twice for one use."""
    seen: set[Trial] = set()
    for use, family in _of_screened(code) if code.screened else _families(code, errors):
        for digits in filter(None, family):
            if (trial := Trial(from_digits(digits, code.q), use)) not in seen:
                seen.add(trial)
                yield trial


def _families(code: Code, errors: int) -> Iterator[tuple[Use, Iterable[bytes | None]]]:
    tail, q, k = code.tail, code.q, code.k
    ranks = Ranks(tail, q) if isinstance(tail, Clean) and not code.head else None
    size, message_for = _steering(code, ranks)
    shapes = Shapes(code, errors, size)
    allowance, pieces = shapes.allowance, shapes.pieces
    yield Use.FEW, (bytes([0]) * k, bytes([q - 1]) * k)
    for family in (shapes.counts, shapes.indices, shapes.lengths, shapes.starts, shapes.edges):
        yield Use.FEW, map(message_for, family())
    yield Use.FEW, map(message_for, shapes.adapters())
    if ranks is not None:  # the message is not in the word, so it gets them apart
        yield Use.FEW, Shapes(code, errors, k).adapters()
    halves = spread(range(1, k), ((0, q - 1), (q - 1, 0)), most=allowance.most(400, 2))
    yield Use.FEW, (bytes([a]) * at + bytes([b]) * (k - at) for at, (a, b) in halves)
    if code.digest is not None:
        yield Use.FEW, new_values(code, code.digest, shapes)
    if ranks is not None:
        yield from ((Use.FEW, ranks.ends(allowance)), (Use.FEW, ranks.moves(allowance)))
    if k <= _ALL and q**k <= allowance.most(_ALL):
        yield Use.FEW, map(bytes, product(range(q), repeat=k))
    yield Use.VECTORS, map(message_for, shapes.vectors())
    yield Use.TILES, map(message_for, shapes.tiles())
    yield Use.PLACES, map(message_for, (*shapes.periodic(), pieces.dense))
    yield Use.ARRANGEMENTS, [message_for(pieces.text().done()) or bytes(k)]


def _of_screened(code: Code) -> Iterator[tuple[Use, Iterable[bytes | None]]]:
    allowance, q, k = Allowance.of(code), code.q, code.k
    steered = salts.by_stretch(code, allowance.some(64, 4))
    yield Use.FEW, (bytes([symbol]) * k for symbol in (0, q - 1))
    yield from ((Use.FEW, salts.by_rank(code)), (Use.FEW, salts.by_salt(code, allowance)))
    if k <= _ALL and q**k <= allowance.most(_ALL // 4):
        yield Use.FEW, map(bytes, product(range(q), repeat=k))
    yield from ((Use.FEW, steered[4:]), (Use.TILES, steered[2:4]), (Use.PLACES, steered[:2]))
    yield Use.ARRANGEMENTS, [next(filter(None, steered), bytes(k))]


def _steering(code: Code, ranks: Ranks | None) -> tuple[int, Callable[[bytes], bytes | None]]:
    """How much of a word can be chosen, and the message that comes nearest to such a choice."""
    if ranks is not None:
        return code.n, ranks.nearest
    if code.head or not isinstance(code.tail, VarshamovTenengolts):
        return code.k, bytes
    checks, differential = {code.q**j for j in range(code.tail.checks)}, code.tail.differential

    def payload(word: bytes) -> bytes:
        y = ((a - b * differential) % code.q for a, b in zip(word, word[1:] + b"\0", strict=True))
        return bytes(digit for at, digit in enumerate(y, 1) if at not in checks)[: code.k]

    return code.n, payload
