"""Where a strand holds its adapters without errors, and how far they match."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

MOST_CUTS = 200
"""In the length of one strand."""
STUB = 6
"""So many symbols of an adapter make a border. Real reads keep about eight of the right one."""
_SHORT_STUB = 4
"""So many make one where the other border is sure, and exactly n symbols away."""
_CHANCE = 5
"""A lead of so many symbols may be other sequence that happens to start like an adapter."""


class Crowded(Exception):
    """Periodic adapters fit a periodic read nearly everywhere."""

    def __str__(self) -> str:
        return "the adapters fit the strand in too many places"


class Match(NamedTuple):
    """How far the full adapters match, outward from a word, with both sides summed.

    `broken` counts the sides that stop at a wrong symbol, and not at the strand's or the adapter's
    end. `word` is the length of what lies between them.
    """

    length: int
    broken: int
    word: int

    def beats(self, other: "Match") -> bool:
        """Whether it goes further, and not just by chance or by taking symbols from the word."""
        lead = self.length - other.length - max(0, other.word - self.word)
        return lead > (_CHANCE if self.broken > other.broken else 0)


@dataclass(frozen=True)
class Flanks:
    """The adapters in full, which stand n symbols apart, give or take t."""

    left: str
    right: str
    ell: int
    n: int
    t: int

    def cuts(self, strand: str) -> list[tuple[slice, bool]]:
        """Where a word may be, and whether under ℓ symbols of an adapter say so."""
        if ends := self.at_ends(strand):
            return [(ends[0], False)]
        whole = self._furthest(strand) if self.ell == 1 else self._between(strand, self.ell)
        found: dict[tuple[int, int], bool] = {}
        most = MOST_CUTS * (1 + len(strand) // (self.n + 2 * self.ell))
        for cuts, is_stub in ((whole, False), (self._stubs(strand), True)):
            for cut in cuts:
                found.setdefault((cut.start, cut.stop), is_stub)
                if len(found) > most:
                    raise Crowded
        return [(slice(*borders), is_stub) for borders, is_stub in found.items()]

    def at_ends(self, strand: str) -> list[slice]:
        """Where the word is, if the strand's ends are adapters, whole or short."""
        cuts = [
            slice(len(left), len(strand) - len(right))
            for left in (self.left[-self.ell :], self.left)
            for right in (self.right[: self.ell], self.right)
            if strand.startswith(left) and strand.endswith(right)
        ]
        return sorted((cut for cut in cuts if self._off(cut) <= self.t), key=self._off)

    def match(self, strand: str, cut: slice) -> Match:
        """How far the adapters match around this cut."""
        (left, left_breaks), (right, right_breaks) = self._sides(strand, cut)
        return Match(left + right, left_breaks + right_breaks, cut.stop - cut.start)

    def _sides(self, strand: str, cut: slice) -> list[tuple[int, bool]]:
        before = strand[max(0, cut.start - len(self.left)) : cut.start][::-1]
        after = strand[cut.stop : cut.stop + len(self.right)]
        left, right = _shared(before, self.left[::-1]), _shared(after, self.right)
        return [(left, left < len(before)), (right, right < len(after))]

    def _off(self, cut: slice) -> int:
        return int(abs(cut.stop - cut.start - self.n))

    def _furthest(self, strand: str) -> list[slice]:
        """One symbol of an adapter is found nearly anywhere, so at ℓ=1 the rest of it decides."""
        starts = (at + 1 for at, symbol in enumerate(strand) if symbol == self.left[-1])
        found = [
            (self.match(strand, cut := slice(start, stop)), cut)
            for start in starts
            for stop in range(start + max(0, self.n - self.t), start + self.n + self.t + 1)
            if strand.startswith(self.right[0], stop)
        ]
        best = max((match for match, _ in found), default=Match(0, 0, 0))
        by_chance = best.broken and best.length <= 2 * _CHANCE
        return [cut for match, cut in found if by_chance or not best.beats(match)]

    def _between(self, strand: str, size: int) -> Iterator[slice]:
        """Wherever so many symbols of each adapter stand a word apart."""
        for at in places(strand, self.left[-size:]):
            start = at + size
            for stop in range(start + max(0, self.n - self.t), start + self.n + self.t + 1):
                if strand.startswith(self.right[:size], stop):
                    yield slice(start, stop)

    def _stubs(self, strand: str) -> Iterator[slice]:
        """Where an adapter is cut short, by the end of the molecule or by a basecaller's trimming.

        With under `STUB` symbols of one, the word must have its full length. Chance is then ruled
        out by the strand's end, or by more of the other adapter.
        """
        if min(len(self.left), len(self.right)) < STUB:
            return
        if self.ell != STUB:
            yield from self._between(strand, STUB)
        starts = [at + STUB for at in places(strand, self.left[-STUB:])]
        starts += [at - self.n for at in places(strand, self.right[:STUB])]
        for cut in (slice(at, at + self.n) for at in starts if 0 <= at <= len(strand) - self.n):
            (short, breaks), (long, _) = sorted(self._sides(strand, cut))
            is_long = short + long >= 2 * STUB
            if (is_long and short >= _SHORT_STUB) if breaks else (is_long or short):
                yield cut


def places(strand: str, part: str) -> Iterator[int]:
    """Each place at which the part starts."""
    at = -1
    while (at := strand.find(part, at + 1)) >= 0:
        yield at


def _shared(flank: str, adapter: str) -> int:
    return next((at for at, symbol in enumerate(flank) if symbol != adapter[at]), len(flank))
