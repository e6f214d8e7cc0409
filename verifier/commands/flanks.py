"""Where a strand holds its adapters without errors, and in which direction they match further."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from codec import DecodeError

_MOST_CUTS = 200
_CROWDED = "the adapters fit the strand in too many places"
_CHANCE = 5
"""A lead of so many symbols may be other sequence that happens to start like an adapter."""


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

    def around(self, word: str) -> str:
        """A word between the ℓ symbols of each adapter that a code counts."""
        return self.left[-self.ell :] + word + self.right[: self.ell]

    def trimmed(self, strand: str, cut: slice) -> str:
        """The same, from a strand that holds them."""
        return strand[cut.start - self.ell : cut.stop + self.ell]

    def cuts(self, strand: str) -> list[slice]:
        """Where the word may be. Periodic adapters can be found in several places."""
        inside = self._furthest if self.ell == 1 else self._anywhere
        return self.at_ends(strand)[:1] or inside(strand)

    def at_ends(self, strand: str) -> list[slice]:
        """Where the word is, if the strand's ends are adapters, whole or short."""
        cuts = [
            slice(len(left), len(strand) - len(right))
            for left in (self.left[-self.ell :], self.left)
            for right in (self.right[: self.ell], self.right)
            if strand.startswith(left) and strand.endswith(right)
        ]
        return sorted((cut for cut in cuts if self._off(cut) <= self.t), key=self._off)

    def match(self, strand: str, cuts: list[slice]) -> Match:
        """That of the cut at which the adapters match furthest."""
        matches = (self._match(strand, cut) for cut in cuts)
        return max(matches, key=lambda match: (match.length, -match.broken))

    def _match(self, strand: str, cut: slice) -> Match:
        before = strand[max(0, cut.start - len(self.left)) : cut.start][::-1]
        after = strand[cut.stop : cut.stop + len(self.right)]
        left, right = _shared(before, self.left[::-1]), _shared(after, self.right)
        broken = (left < len(before)) + (right < len(after))
        return Match(left + right, broken, cut.stop - cut.start)

    def _off(self, cut: slice) -> int:
        return int(abs(cut.stop - cut.start - self.n))

    def _furthest(self, strand: str) -> list[slice]:
        """One symbol of an adapter is found nearly anywhere, so at ℓ=1 the rest of it decides."""
        starts = (at + 1 for at, symbol in enumerate(strand) if symbol == self.left[-1])
        found = [
            (self._match(strand, cut := slice(start, stop)), cut)
            for start in starts
            for stop in range(start + max(0, self.n - self.t), start + self.n + self.t + 1)
            if strand.startswith(self.right[0], stop)
        ]
        best = max((match for match, _ in found), default=Match(0, 0, 0))
        by_chance = best.broken and best.length <= 2 * _CHANCE
        cuts = [cut for match, cut in found if by_chance or not best.beats(match)]
        if len(cuts) > _MOST_CUTS:
            raise DecodeError(_CROWDED)
        return sorted(cuts, key=self._off)

    def _anywhere(self, strand: str) -> list[slice]:
        """Wherever the adapters stand a word apart, as in a strand with further flanks."""
        cuts: dict[str, slice] = {}
        right = self.right[: self.ell]
        for match in re.finditer(f"(?={self.left[-self.ell :]})", strand):
            start = match.start() + self.ell
            for stop in range(start + max(0, self.n - self.t), start + self.n + self.t + 1):
                if strand.startswith(right, stop):
                    cuts.setdefault(strand[start:stop], slice(start, stop))
            if len(cuts) > _MOST_CUTS:
                raise DecodeError(_CROWDED)
        return sorted(cuts.values(), key=self._off)


def _shared(flank: str, adapter: str) -> int:
    return next((at for at, symbol in enumerate(flank) if symbol != adapter[at]), len(flank))
