"""The word of `screened`: the first of a message's candidates that passes the screen."""

from dataclasses import dataclass
from hashlib import shake_256
from typing import Any

import numpy as np

from codec.errors import DefinitionError, ParameterError
from codec.kernels import layout
from codec.parts.clean import Clean
from codec.parts.numbers import in_base
from codec.parts.screen import Screen
from codec.parts.tails import Place, Tail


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

    def fields(self) -> dict[str, Any]:
        return {"tail": layout.SALTED, "checks": self.screen.check.size}

    def table(self) -> layout.Table:
        check = self.screen.check
        return np.concatenate([check.remainder, check.rows.ravel()], dtype=np.int32)


def _number(digits: bytes, q: int) -> int:
    number = 0
    for digit in digits:
        number = number * q + digit
    return number
