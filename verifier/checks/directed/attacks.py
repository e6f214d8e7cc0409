"""The errors of the directed tests: which bursts each message gets."""

from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from functools import partial
from math import prod
from typing import TypeVar

from codec.spec.alphabet import from_digits
from codec.spec.channel import Channel
from verifier.checks.directed.bursts import Burst, Foreign, Strand, kinds
from verifier.checks.directed.ranges import Ranges, shapes_within
from verifier.checks.directed.shapes import compositions
from verifier.checks.directed.spread import Allowance, cycled, indices, spread
from verifier.checks.directed.tandem import Pump, pump_sets, pumps_of
from verifier.checks.directed.trials import Batch, Case
from verifier.subjects.subject import Codec

Attack = Iterator[list[Burst]]
Kind = tuple[int, int]
T = TypeVar("T")

_FOREIGN = tuple(Foreign)
SPACINGS = range(4)  # one kept ℓ-mer between two bursts, two, up to 2ℓ, and more
_BORDER = "border that a pumped stretch crosses"


class Use(Enum):
    """Each message gets every tandem change, and then a few errors or many of one kind."""

    FEW = "few"
    VECTORS = "vectors"
    TILES = "tiles"
    PLACES = "places"
    EVERY_PLACE = "every place"
    ARRANGEMENTS = "arrangements"
    SHAPES = "shapes"
    BASES = "bases"


Groups = Iterator[tuple[Use, Iterable[bytes | None]]]
"""Lists of messages, each with what they are for. None stands where no message was found."""
_SETS = {Use.VECTORS: 12, Use.TILES: 150, Use.PLACES: 40}


class Attacks:
    """`turn` counts the attacks made, so that each takes other values of what it leaves free.

    `cut` is where a word's message ends and its tail starts.
    """

    def __init__(self, code: Codec, errors: int, allowance: Allowance, turn: int = 0) -> None:
        self.code, self.errors, self.allowance, self.turn = code, errors, allowance, turn
        self.channel, self.ranges, self.cut = Channel(code.channel), Ranges(), 0
        self.kinds = [kinds(self.channel, cost) for cost in range(errors + 1)]
        self.costs = [compositions(total, 64 // max(1, errors)) for total in range(errors + 1)]

    def batch(self, use: Use, messages: Iterable[bytes | None]) -> Batch:
        """The cases of these messages, each once. They are made as they are needed."""

        def cases() -> Iterator[Case]:
            seen = set()
            for number, digits in enumerate(filter(None, messages)):
                if digits not in seen:
                    seen.add(digits)
                    yield Case(from_digits(digits, self.code.q), partial(reads, digits, number))

        def reads(digits: bytes, number: int, strand: Strand) -> Iterator[list[str]]:
            self.note_word(digits, strand)
            return map(strand.read, self.on(strand, use, number))

        return Batch(cases(), self.ranges)

    def note_word(self, message: bytes, strand: Strand) -> None:
        """Note the counters that this word drives. The attacks that follow are on it."""

    def note_change(self, pump: Pump) -> None:
        """Note those that one tandem duplication or deletion drives."""
        code = self.code
        self.ranges.tandem["tried"] += 1
        self.ranges.note("length of a pumped stretch", pump.end - pump.start)
        self.ranges.note("start of a pumped stretch", pump.start)
        for border in (code.ell, code.ell + self.cut, code.ell + code.n):
            if pump.start < border < pump.end:
                self.ranges.note(_BORDER, (border,))

    def bounds(self) -> dict[str, int]:
        """How many values each counter can have. Not every such value need occur."""
        errors, inner = self.errors, self.code.n + self.code.ell - 1
        return {
            _BORDER: 2 + bool(self.cut),
            "arrangement": shapes_within(self.channel, errors, spacings=4)[-1] - 1,
            "place of a burst": (inner + (self.channel is Channel.EDIT)) * (errors > 0),
            "distance of two bursts": (inner - 2) * (errors > 1),
        }

    def on(self, strand: Strand, use: Use, number: int) -> Attack:
        """No error, every tandem change, sets of them, and then what the message is for."""
        allowance = self.allowance
        pumps = pumps_of(strand.text, self.channel, self.code.ell, self.errors)
        self.ranges.tandem["listed"] += len(pumps)
        yield []
        singles = ([pumps[at]] for at in indices(len(pumps), allowance.most(128, 2), number))
        sets = pump_sets(pumps, self.errors, allowance.most(_SETS.get(use, 2)), number)
        for chosen in (*singles, *sets):
            self.ranges.note("vector of changes", tuple(pump.jump for pump in chosen))
            if len(chosen) == 1:
                self.note_change(chosen[0])
            yield [strand.pumped(pump) for pump in chosen]
        if self.errors:
            yield from self._around(strand, pumps, allowance.most(100 if use is Use.TILES else 2))
            yield from self.further(strand, use, number)

    def further(self, strand: Strand, use: Use, number: int) -> Attack:
        """The errors that only some messages get."""
        some = self.allowance.some
        if use is Use.PLACES:
            yield from self._places(strand, some(250, 2), number)
            yield from self._arrangements(strand, some(200), False)
        elif use is Use.EVERY_PLACE:
            yield from self._places(strand, some(5000, 2), number)
            yield from self._distances(strand) if self.errors > 1 else ()
        elif use is Use.ARRANGEMENTS:
            yield from self._arrangements(strand, some(8000), True)

    def _around(self, strand: Strand, pumps: list[Pump], count: int) -> Attack:
        """Bursts at the ends of a stretch and inside it, by turns with a pump of it and without."""
        for _ in range(count):
            self.turn += 1
            pump = cycled(pumps, self.turn) if pumps else None
            marks = [self.cut, *((pump.start, pump.end, pump.end) if pump else ())]
            near = self._pick(marks, 1) + self._pick(range(-self.code.ell - self.errors, 3), 2)
            at = near if self._pick(range(4), 3) else self._pick(range(strand.last), 4)
            fixed = [strand.pumped(pump)] if pump and self.turn % 2 else []
            left = self.errors - (pump.cost if pump and fixed else 0)
            if left:
                costs = self._pick(self.costs[left], 5)
                chosen = [self._pick(self.kinds[cost], 6 + i) for i, cost in enumerate(costs)]
                spacings = [self._pick(SPACINGS, 40 + i) for i in range(1, len(costs))]
                bursts = self._laid(strand, chosen, spacings, at) or []
                yield fixed + [burst for burst in bursts if all(_apart(burst, f) for f in fixed)]

    def _places(self, strand: Strand, most: int, number: int) -> Attack:
        """Each kind of burst at every place, and each kind of foreign ℓ-mer at both ends."""
        every = [kind for some in self.kinds[1:] for kind in some]
        ends = spread(every, _FOREIGN, (1, strand.last), most=most // 8, turn=number)
        for kind, how, end in ends:
            if kind[0] < strand.last:
                yield [strand.burst(min(end, strand.last - kind[0]), kind, how)]
        for at, kind in spread(range(1, strand.last + 1), every, most=most, turn=number):
            self.turn += 1
            if at + kind[0] <= strand.last:
                self.ranges.note("place of a burst", at)
                yield [strand.burst(at, kind, self._pick(_FOREIGN, 0))]

    def _arrangements(self, strand: Strand, most: int, whole: bool) -> Attack:
        """Every list of bursts by kind and spacing. Small lists go round again in other places."""
        lists = [costs for some in self.costs for costs in some]
        for (costs,) in spread(lists, most=most):
            factors = [*(self.kinds[cost] for cost in costs), *[SPACINGS] * (len(costs) - 1)]
            total, share = prod(map(len, factors)), max(1, most // len(lists))
            rounds = max(1, min(share // total, strand.last))
            for _ in range(rounds):
                for picks in spread(*factors, most=most if whole else share, turn=self.turn):
                    self.turn += 1
                    chosen, spacings = picks[: len(costs)], picks[len(costs) :]
                    places = 1, strand.last, self.cut, self._pick(range(strand.last), 1)
                    bursts = self._laid(strand, chosen, spacings, self._pick(places, 2))
                    if bursts is not None:
                        self.ranges.note("arrangement", picks)
                        yield bursts

    def _distances(self, strand: Strand) -> Attack:
        """Two bursts at every distance."""
        pair = self.kinds[1], self.kinds[1]
        cases = spread(range(1, strand.last - 2), *pair, most=self.allowance.some(1500, 2))
        for gap, first, second in cases:
            self.turn += 1
            at = self._pick(range(1, strand.last - gap - 1), 1)
            self.ranges.note("distance of two bursts", gap)
            places = (at, first), (at + first[0] + gap, second)
            yield [strand.burst(at, kind, self._pick(_FOREIGN, at)) for at, kind in places]

    def _laid(
        self, strand: Strand, chosen: Sequence[Kind], spacings: Sequence[int], at: int
    ) -> list[Burst] | None:
        """The bursts, from as near to `at` as they fit, if they do."""
        room, near = strand.last - 1 - sum(gone for gone, _ in chosen), 2 * self.code.ell
        gaps = [
            (1, 2, self._pick(range(3, near + 1), 80 + i), 0)[spacing]
            for i, spacing in enumerate(spacings)
        ]
        if far := gaps.count(0):
            widest = max(1, (room - sum(gaps)) // far)
            widths = range(min(widest, near + 1), widest + 1)
            widths = self._pick((widths, widths[-1:]), 120)
            gaps = [gap or self._pick(widths, 121 + i) for i, gap in enumerate(gaps)]
        if sum(gaps) > room:
            return None
        at, bursts = max(1, min(at, 1 + room - sum(gaps))), []
        same = self._pick((False, False, True), 160)  # the most junctions need one kind throughout
        for i, (kind, gap) in enumerate(zip(chosen, [*gaps, 0], strict=True)):
            bursts.append(strand.burst(at, kind, self._pick(_FOREIGN, 161 + i * (not same))))
            at += kind[0] + gap
        return bursts

    def _pick(self, options: Sequence[T], slot: int) -> T:
        return cycled(options, self.turn, slot)


def _apart(first: Burst, second: Burst) -> bool:
    return first.at > second.at + second.removed or second.at > first.at + first.removed
