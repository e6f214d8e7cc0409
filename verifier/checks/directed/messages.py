"""The directed tests of the paper's kind of code: its messages, and the counters they drive."""

from bisect import bisect_right
from collections.abc import Callable
from itertools import product

from codec.code import Code
from codec.spec.alphabet import to_digits
from codec.spec.clean import Clean
from codec.spec.patterns import Pattern
from codec.spec.tails import VarshamovTenengolts
from verifier.checks.directed.attacks import Attacks, Groups, Use
from verifier.checks.directed.bursts import Strand
from verifier.checks.directed.ranks import Ranks
from verifier.checks.directed.shapes import Shapes
from verifier.checks.directed.spread import Allowance, spread
from verifier.checks.directed.strings import Pieces
from verifier.checks.directed.sums import new_values
from verifier.checks.directed.tandem import Pump

_ALL = 256  # messages, up to which each is taken
_MOVE = "move of the ranking table"


class OnPatterns(Attacks):
    """It also notes the counters of check patterns, of a digest's sums and of a ranking table."""

    code: Code

    def __init__(self, code: Code, errors: int, allowance: Allowance, turn: int = 0) -> None:
        super().__init__(code, errors, allowance, turn)
        self.cut, self.patterns = code.head, list[Pattern]()

    def note_word(self, message: bytes, strand: Strand) -> None:
        code, end = self.code, self.code.ell + self.cut
        if code.digest is not None:
            self.patterns = code.rule.patterns(to_digits(strand.text[:end], code.q))
            self.ranges.note("count of patterns", len(self.patterns))
            for at, entry in enumerate(code.digest.entries(self.patterns, end)[2:]):
                self.ranges.note("value of a sum", (at, entry))
        elif isinstance(code.tail, Clean):
            moves, seen, state = code.tail.automaton.moves.data, self.ranges.seen[_MOVE], 0
            for move in code.tail.path(message):
                seen.add((state, move))
                state = moves[state, move]

    def note_change(self, pump: Pump) -> None:
        super().note_change(pump)
        at = bisect_right(self.patterns, pump.at + self.code.ell - 2, key=lambda found: found[1])
        if at < len(self.patterns):
            self.ranges.note("index of a pumped pattern", at + 1)
            self.ranges.note("period of a pumped pattern", self.patterns[at][2])

    def bounds(self) -> dict[str, int]:
        code, digest, bounds = self.code, self.code.digest, {}
        if digest is not None:
            most = Pieces(code, code.k).most_patterns
            if most is None:
                most = min(digest.patterns, code.ell + code.k - min(code.rule.thresholds) + 1)
            bounds["count of patterns"] = max(0, most) + 1
            bounds["index of a pumped pattern"] = max(0, most)
            bounds["value of a sum"] = len(digest.body) * digest.modulus
            bounds["vector of changes"] = code.channel.choose(deletion=2, edit=3) ** self.errors - 1
        elif isinstance(code.tail, Clean):
            bounds[_MOVE] = sum(map(len, code.tail.automaton.options))
        return bounds | super().bounds()


def groups(code: Code, errors: int, allowance: Allowance) -> Groups:
    """The test messages for whatever parts the code has."""
    tail, q, k = code.tail, code.q, code.k
    ranks = Ranks(tail, q) if isinstance(tail, Clean) and not code.head else None
    size, message_for = _steering(code, ranks)
    shapes = Shapes(code, errors, size, allowance)
    pieces = shapes.pieces
    yield Use.FEW, (bytes([0]) * k, bytes([q - 1]) * k)
    for family in (shapes.counts, shapes.indices, shapes.lengths, shapes.starts, shapes.edges):
        yield Use.FEW, map(message_for, family())
    yield Use.FEW, map(message_for, shapes.adapters())
    if ranks is not None:  # the message is not in the word, so it gets them apart
        yield Use.FEW, Shapes(code, errors, k, allowance).adapters()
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
    plain = [message_for(pieces.text().done()) or bytes(k)]
    yield from ((Use.EVERY_PLACE, plain), (Use.ARRANGEMENTS, plain))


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
