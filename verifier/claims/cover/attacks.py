"""The errors of a cover: which bursts each message gets."""

from collections.abc import Iterator, Sequence
from math import prod
from typing import TypeVar

from codec.code import Code
from verifier.claims.cover.bursts import Burst, Foreign, Strand, kinds
from verifier.claims.cover.messages import Use
from verifier.claims.cover.pumps import Pump, pump_sets, pumps_of
from verifier.claims.cover.ranges import Ranges
from verifier.claims.cover.shapes import compositions
from verifier.claims.cover.spread import Allowance, cycled, indices, spread

Attack = Iterator[list[Burst]]
Kind = tuple[int, int]
T = TypeVar("T")

_FOREIGN = tuple(Foreign)
SPACINGS = range(4)  # one kept ℓ-mer between two bursts, two, up to 2ℓ, and more
_SETS = {Use.VECTORS: 12, Use.TILES: 150, Use.PLACES: 40}


class Attacks:
    """`turn` counts the attacks made, so that each takes other values of what it leaves free."""

    def __init__(self, code: Code, errors: int, ranges: Ranges) -> None:
        self.code, self.errors, self.ranges, self.turn = code, errors, ranges, 0
        self.allowance = Allowance.of(code)
        self.kinds = [kinds(code.channel, cost) for cost in range(errors + 1)]
        self.costs = [compositions(total, 64 // max(1, errors)) for total in range(errors + 1)]

    def on(self, strand: Strand, use: Use, number: int) -> Attack:
        """No error, every pump, sets of pumps, and then what the message is for."""
        code, allowance = self.code, self.allowance
        pumps = pumps_of(strand.text, code.channel, code.ell, self.errors)
        self.ranges.note_strand(strand.text, pumps)
        yield []
        singles = ([pumps[at]] for at in indices(len(pumps), allowance.most(128, 2), number))
        sets = pump_sets(pumps, self.errors, allowance.most(_SETS.get(use, 2)), number)
        for chosen in (*singles, *sets):
            self.ranges.note_pumps(chosen)
            yield [strand.pumped(pump) for pump in chosen]
        if not self.errors:
            return
        yield from self._around(strand, pumps, allowance.most(100 if use is Use.TILES else 2))
        if use in (Use.PLACES, Use.ARRANGEMENTS):
            many = use is Use.ARRANGEMENTS
            yield from self._places(strand, allowance.some(5000 if many else 250, 2), number)
            yield from self._arrangements(strand, allowance.some(8000 if many else 200), many)
        if use is Use.ARRANGEMENTS and self.errors > 1:
            yield from self._distances(strand)

    def _around(self, strand: Strand, pumps: list[Pump], count: int) -> Attack:
        """Bursts at the ends of a stretch and inside it, by turns with a pump of it and without."""
        for _ in range(count):
            self.turn += 1
            pump = cycled(pumps, self.turn) if pumps else None
            marks = [self.code.head, *((pump.start, pump.end, pump.end) if pump else ())]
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
                    places = 1, strand.last, self.code.head, self._pick(range(strand.last), 1)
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
