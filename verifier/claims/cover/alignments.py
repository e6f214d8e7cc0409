"""The further errors of a cover of `screened`, whose decoder aligns the read with a word."""

from collections.abc import Iterator
from itertools import product

from codec.alphabet import symbols
from codec.channel import isi
from verifier.claims.cover.attacks import SPACINGS, Attack, Attacks, Kind
from verifier.claims.cover.bursts import Burst, Strand
from verifier.claims.cover.messages import Use
from verifier.claims.cover.ranges import BASE_ERROR, SHAPE, shapes_within
from verifier.claims.cover.spread import indices, spread


class Alignments(Attacks):
    """The true alignment depends only on the errors' shape: the kinds of their bursts, in order."""

    def on(self, strand: Strand, use: Use, number: int) -> Attack:
        yield from super().on(strand, use, number)
        if use is Use.ARRANGEMENTS and self.errors:
            yield from self._shapes(strand)
        if use is Use.ARRANGEMENTS and strand.editing and self.errors >= strand.ell:
            yield from self._bases(strand)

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
