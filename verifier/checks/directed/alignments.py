"""The further errors in the tests of `screened`, whose decoder aligns the read with a word."""

from collections.abc import Iterator
from itertools import product

from codec.channel import isi
from codec.code import Code
from codec.spec.alphabet import symbols, to_digits
from codec.spec.channel import Channel
from codec.spec.patterns import periodic_runs
from verifier.checks.directed.attacks import SPACINGS, Attack, Attacks, Kind, Use
from verifier.checks.directed.bursts import Burst, Strand
from verifier.checks.directed.ranges import shapes_within
from verifier.checks.directed.spread import indices, spread
from verifier.checks.periodic import salted

SHAPE = "shape of the errors"
BASE_ERROR = "wrong, lost or extra symbol"
_AT_THE_BAN = "period of a stretch one short of the ban"


class Alignments(Attacks):
    """The true alignment depends only on the errors' shape: the kinds of their bursts, in order."""

    code: Code

    def further(self, strand: Strand, use: Use, number: int) -> Attack:
        if use is Use.SHAPES:
            return self._shapes(strand)
        if use is Use.BASES and strand.editing and self.errors >= strand.ell:
            return self._bases(strand)
        return super().further(strand, use, number)

    def note_word(self, message: bytes, strand: Strand) -> None:
        code, tail = self.code, salted(self.code)
        digits = to_digits(strand.text, code.q)
        self.ranges.note("salt", (tail.rank(digits[code.ell : -code.ell]) or 0) % tail.salts)
        for period, length in enumerate(code.rule.thresholds, 1):
            if length == period + 1 or any(periodic_runs(digits, period, length - 1)):
                self.ranges.note(_AT_THE_BAN, period)

    def bounds(self) -> dict[str, int]:
        code = self.code
        bounds = {"salt": salted(code).salts, _AT_THE_BAN: len(code.rule.thresholds)}
        bounds[SHAPE] = shapes_within(code.channel, self.errors)[-1] - 1
        if code.channel is Channel.EDIT and self.errors >= code.ell:
            bounds[BASE_ERROR] = code.q * (2 * code.n + 1)
        return bounds | super().bounds()

    def _arrangements(self, strand: Strand, most: int, whole: bool) -> Attack:
        """Never whole: at these budgets there are billions, and the shapes stand in for them."""
        return super()._arrangements(strand, most, False)

    def _shapes(self, strand: Strand) -> Attack:
        for shape in dict.fromkeys([*self._short_shapes(), *self._spread_shapes()]):
            self.turn += 1
            spacings = [self._pick(SPACINGS, 40 + i) for i in range(1, len(shape))]
            bursts = self._laid(strand, shape, spacings, self._pick(range(strand.last + 1), 1))
            if bursts := bursts or self._laid(strand, shape, [0] * len(spacings), 1):
                self.ranges.note(SHAPE, shape)
                yield bursts

    def _short_shapes(self) -> Iterator[tuple[Kind, ...]]:
        costs = range(1, self.errors + 1)
        pairs = [
            pair
            for first, second in product(costs, repeat=2)
            if first + second <= self.errors
            for pair in product(self.kinds[first], self.kinds[second])
        ]
        yield from ((kind,) for cost in costs for kind in self.kinds[cost])
        yield from (pairs[at] for at in indices(len(pairs), self.allowance.some(6000)))

    def _spread_shapes(self) -> Iterator[tuple[Kind, ...]]:
        ways = shapes_within(self.code.channel, self.errors)
        for rank in indices(ways[-1] - 1, self.allowance.some(8400)):
            shape, left, rank = [], self.errors, rank + 1
            while rank:  # the list that ends here comes first
                rank, cost = rank - 1, 1
                while rank >= (block := len(self.kinds[cost]) * ways[left - cost]):
                    rank, cost = rank - block, cost + 1
                at, rank = divmod(rank, ways[left - cost])
                shape.append(self.kinds[cost][at])
                left -= cost
            yield tuple(shape)

    def _bases(self, strand: Strand) -> Attack:
        """One wrong, lost or extra symbol of the word, at every place."""
        text, ell, letters = strand.text, strand.ell, symbols(self.code.q)
        changes = [(1, ""), *product((0, 1), letters)]
        places = range(ell, len(text) - ell + 1)
        for at, (gone, new) in spread(places, changes, most=self.allowance.most(6000)):
            if at + gone in places and text[at : at + gone] != new:
                self.ranges.note(BASE_ERROR, (at, gone, new))
                read = isi(text[:at] + new + text[at + gone :], ell)
                yield [Burst(1, strand.last - 1, read[1:-1])]
