"""`screened`: a word is the first of its message's candidates that passes a screen.

The proved claims rest on the screen alone, and on the message being a function of the word.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from hashlib import shake_256

from codec.spec.alphabet import first_foreign, to_digits
from codec.spec.clean import Clean
from codec.spec.errors import DefinitionError, ImplementationError, ParameterError
from codec.spec.limits import Limits, reverse_complement
from codec.spec.neighbours import LinearCheck, NeighbourSearch
from codec.spec.numbers import in_base
from codec.spec.specification import Specification
from codec.spec.tails import Place, Tail


@dataclass(frozen=True)
class Screen:
    """The ban is the code's rule. Without a `search`, it leaves room for one burst only."""

    check: LinearCheck
    limits: Limits
    search: NeighbourSearch | None

    def passes(self, word: bytes, place: Place) -> bool:
        """Whether the encoder may write this word."""
        low = len(place.before)
        return (
            self.limits.kept(place.before + word + place.after, low, low + len(word))
            and self.admits(word, place)
            and self._is_forward(word, place)
            and next(self.neighbours(word, place), None) is None
        )

    def admits(self, word: bytes, place: Place) -> bool:
        """Whether a word passes the check and the ban, as those that the decoder finds do."""
        low, strand = len(place.before), place.before + word + place.after
        return self.check.passes(word) and not place.rule.touches(strand, low, low + len(word))

    def neighbours(self, word: bytes, place: Place) -> Iterator[bytes]:
        """The other admitted words that the search reaches. One may come more than once."""
        if self.search is not None:
            for strand in self.search.near(place.before + word + place.after, self.check):
                other = strand[len(place.before) : -len(place.after)]
                if other != word and self.admits(other, place):
                    yield other

    def _is_forward(self, word: bytes, place: Place) -> bool:
        """Of a word and its reverse complement, at most one is ever written."""
        other = reverse_complement(word)
        return place.q != 4 or word < other or not self.admits(other, place)


def drawn(purpose: str, index: int, digits: int) -> int:
    """A fixed number that looks random, and is far larger than any of so many digits."""
    return int.from_bytes(shake_256(f"screened {purpose} {index}".encode()).digest(digits + 8))


def candidate(ranking: Clean, screen: Screen, rank: int) -> bytes:
    """The check symbols, and then the string of this rank."""
    body = ranking.spelled(ranking.path(in_base(rank, screen.check.q, ranking.digits)))
    return screen.check.completed(body)


@dataclass(frozen=True, kw_only=True, eq=False)
class Salted(Tail):
    """Each message has `salts` candidates, among the strings that `ranking` counts."""

    name = "salted"
    ranking: Clean
    salts: int
    screen: Screen

    @property
    def length(self) -> int:
        return self.screen.check.size + self.ranking.length

    def write(self, payload: bytes, place: Place) -> bytes:
        for salt in range(self.salts):
            word = self.salted(payload, salt)
            if self.screen.passes(word, place):
                if self.payload(word) != payload:  # or two messages could share a word
                    raise DefinitionError("the word's rank does not give its message back")
                return word
        raise ParameterError(
            f"none of the message's {self.salts:,} salts gives a word that passes the screen: "
            "change the message, or loosen the limits"
        )

    def salted(self, payload: bytes, salt: int) -> bytes:
        """The payload's candidate for one salt."""
        q = self.screen.check.q
        number = _number(payload, q) + drawn("key", salt, self.digits)
        return candidate(self.ranking, self.screen, number % q**self.digits * self.salts + salt)

    def payload(self, word: bytes) -> bytes | None:
        """The payload of which this word is a candidate, if the check is right."""
        rank = self.rank(word)
        return None if rank is None else self.payload_of(rank)

    def rank(self, word: bytes) -> int | None:
        """The rank of what follows the check symbols, if it is some candidate's."""
        rank = self.ranking.rank(word[self.screen.check.size :])
        return (
            None if rank is None or rank >= self.salts * self.screen.check.q**self.digits else rank
        )

    def payload_of(self, rank: int) -> bytes:
        """The payload that has a candidate of this rank."""
        q, (number, salt) = self.screen.check.q, divmod(rank, self.salts)
        return in_base(number - drawn("key", salt, self.digits), q, self.digits)


@dataclass(frozen=True)
class Screened(Specification):
    """The implementation proposes each word, which is then checked without trying other salts.

    A sent word passed the whole screen, so no other admitted word is confusable with it. A decoded
    word therefore need only be admitted.
    """

    tail: Salted

    def word_of(self, message: str, proposal: str | None) -> str:
        q = self.setting.q
        if proposal is not None and len(proposal) == self.n and first_foreign(proposal, q) is None:
            word, payload = to_digits(proposal, q), to_digits(message, q)
            if self.tail.screen.admits(word, self.place) and self.tail.payload(word) == payload:
                return proposal
        raise ImplementationError(
            "the kernels' word breaks the ban or the check, or holds another message"
        )

    def may_send(self, word: str) -> bool:
        return self.tail.screen.passes(to_digits(word, self.setting.q), self.place)


def _number(digits: bytes, q: int) -> int:
    number = 0
    for digit in digits:
        number = number * q + digit
    return number
