"""The screen: what every word of `screened` has passed. The code's distance rests on it alone."""

from collections.abc import Iterator
from dataclasses import dataclass

from codec.limits import Limits, reverse_complement
from codec.parts.cyclic import LinearCheck
from codec.parts.rivals import RivalSearch
from codec.parts.tails import Place


@dataclass(frozen=True)
class Screen:
    """The ban is the code's rule. Without a `search`, it leaves room for one burst only."""

    check: LinearCheck
    limits: Limits
    search: RivalSearch | None

    def passes(self, word: bytes, place: Place) -> bool:
        """Whether the encoder may write this word."""
        low = len(place.before)
        return (
            self.limits.kept(place.before + word + place.after, low, low + len(word))
            and self.admits(word, place)
            and self._is_forward(word, place)
            and next(self.rivals(word, place), None) is None
        )

    def admits(self, word: bytes, place: Place) -> bool:
        """Whether a word passes the check and the ban, as those that the decoder finds do."""
        low, strand = len(place.before), place.before + word + place.after
        return self.check.passes(word) and not place.rule.touches(strand, low, low + len(word))

    def rivals(self, word: bytes, place: Place, most: int | None = None) -> Iterator[bytes]:
        """The other admitted words that the search reaches. One may come more than once."""
        if self.search is not None:
            for strand in self.search.near(place.before + word + place.after, self.check, most):
                other = strand[len(place.before) : -len(place.after)]
                if other != word and self.admits(other, place):
                    yield other

    def _is_forward(self, word: bytes, place: Place) -> bool:
        """Of a word and its reverse complement, at most one is ever written."""
        other = reverse_complement(word)
        return place.q != 4 or word < other or not self.admits(other, place)
