"""Which ranges a cover reached, measured on the words that `encode` gave and the reads made."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Hashable
from typing import Any

from codec.alphabet import to_digits
from codec.code import Code
from codec.parameters import Channel
from codec.parts.clean import Clean
from codec.parts.rules import Pattern, stretches
from codec.parts.salted import Salted
from verifier.claims.cover.bursts import kinds
from verifier.claims.cover.pumps import Pump
from verifier.claims.cover.strings import Pieces

SHAPE = "shape of the errors"
BASE_ERROR = "wrong, lost or extra symbol"
_AT_THE_BAN = "period of a stretch one short of the ban"


def shapes_within(channel: Channel, errors: int, spacings: int = 1) -> list[int]:
    """For each budget, the lists of bursts by kind that fit it, the empty one among them.

    Each two bursts in a row count once for each of so many spacings.

    >>> shapes_within(Channel.DELETION, 3), shapes_within(Channel.EDIT, 2)
    ([1, 2, 4, 8], [1, 4, 18])
    """
    ways = [1]
    for budget in range(1, errors + 1):
        counts = ((len(kinds(channel, c)), ways[-c] - 1) for c in range(1, budget + 1))
        ways.append(1 + sum(own * (1 + spacings * rest) for own, rest in counts))
    return ways


class Ranges:
    """The values seen of each counter."""

    def __init__(self, code: Code, errors: int) -> None:
        self.code, self.errors = code, errors
        self.seen: defaultdict[str, set[Any]] = defaultdict(set)
        self.patterns: list[Pattern] = []
        self.pumps_listed = self.pumps_tried = 0

    def note(self, name: str, value: Hashable) -> None:
        """A counter has had this value."""
        self.seen[name].add(value)

    def note_message(self, message: str) -> None:
        """The moves that write the word, if the message is a rank."""
        tail, state = self.code.tail, 0
        if isinstance(tail, Clean) and not self.code.head:
            moves, seen = tail.automaton.moves.data, self.seen["move of the ranking table"]
            for move in tail.path(to_digits(message, self.code.q)):
                seen.add((state, move))
                state = moves[state, move]

    def note_strand(self, strand: str, pumps: list[Pump]) -> None:
        """The patterns and sums of a strand. Until the next one, pumps are taken to be its own."""
        code, cut = self.code, self.code.ell + self.code.head
        self.pumps_listed += len(pumps)
        if isinstance(code.tail, Salted):
            digits = to_digits(strand, code.q)
            self.note("salt", (code.tail.rank(digits[cut : -code.ell]) or 0) % code.tail.salts)
            for period, length in enumerate(code.rule.thresholds, 1):
                if length == period + 1 or any(stretches(digits, period, length - 1)):
                    self.note(_AT_THE_BAN, period)
        if code.digest is not None:
            self.patterns = code.rule.patterns(to_digits(strand[:cut], code.q))
            self.note("count of patterns", len(self.patterns))
            for at, entry in enumerate(code.digest.entries(self.patterns, cut)[2:]):
                self.note("value of a sum", (at, entry))

    def note_pumps(self, pumps: list[Pump]) -> None:
        """These are made in one read."""
        self.note("vector of changes", tuple(pump.jump for pump in pumps))
        if len(pumps) > 1:
            return
        code, (pump,) = self.code, pumps
        self.pumps_tried += 1
        self.note("length of a pumped stretch", pump.end - pump.start)
        self.note("start of a pumped stretch", pump.start)
        for border in {code.ell, code.ell + code.head, code.ell + code.n}:
            if pump.start < border < pump.end:
                self.note("border that a pumped stretch crosses", (border,))
        at = bisect_right(self.patterns, pump.at + code.ell - 2, key=lambda pattern: pattern[1])
        if at < len(self.patterns):
            self.note("index of a pumped pattern", at + 1)
            self.note("period of a pumped pattern", self.patterns[at][2])

    def as_rows(self) -> list[dict[str, Any]]:
        """For each counter, how many values it had, and `of` how many, where that is known."""
        bounds = self._bounds()
        rows = [{"name": "single pump", "reached": self.pumps_tried, "of": self.pumps_listed}]
        for name in dict.fromkeys([*bounds, *self.seen]):
            values = self.seen[name]
            row = {"name": name, "reached": len(values), "of": bounds.get(name)}
            if isinstance(next(iter(values), None), int):
                row |= {"least": min(values), "most": max(values)}
            rows.append(row)
        return [row for row in rows if row["reached"] or row["of"]]

    def _bounds(self) -> dict[str, int]:
        """What the parts allow. Not every such value need occur."""
        code, errors, digest, tail = self.code, self.errors, self.code.digest, self.code.tail
        bounds, inner = {}, code.n + code.ell - 1
        if digest is not None:
            most = Pieces(code, code.k).most_patterns
            if most is None:
                most = min(digest.patterns, code.ell + code.k - min(code.rule.thresholds) + 1)
            signs = 1 + (code.channel is Channel.EDIT)
            bounds["count of patterns"] = max(0, most) + 1
            bounds["index of a pumped pattern"] = max(0, most)
            bounds["value of a sum"] = len(digest.body) * digest.modulus
            bounds["vector of changes"] = (1 + signs) ** errors - 1
        elif isinstance(tail, Clean):
            bounds["move of the ranking table"] = sum(map(len, tail.automaton.options))
        elif isinstance(tail, Salted):
            bounds |= {"salt": tail.salts, _AT_THE_BAN: len(code.rule.thresholds)}
            bounds[SHAPE] = shapes_within(code.channel, errors)[-1] - 1
            if code.channel is Channel.EDIT and errors >= code.ell:
                bounds[BASE_ERROR] = code.q * (2 * code.n + 1)
        bounds["border that a pumped stretch crosses"] = 2 + bool(code.head)
        bounds["arrangement"] = shapes_within(code.channel, errors, spacings=4)[-1] - 1
        bounds["place of a burst"] = (inner + (code.channel is Channel.EDIT)) * (errors > 0)
        bounds["distance of two bursts"] = (inner - 2) * (errors > 1)
        return bounds
