"""The messages that a check is about: all of a code's, or the pool that a user will order."""

import random
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import islice
from os import PathLike
from typing import Any, ClassVar

from codec.spec import alphabet
from codec.spec.alphabet import symbols
from verifier.errors import InputError
from verifier.files.limits import MAX_RECORDS
from verifier.helpers.forms import spelled
from verifier.helpers.wording import counted, number


@dataclass(frozen=True)
class Messages:
    """All messages of k symbols, in lexicographic order."""

    q: int
    k: int
    are_all: ClassVar[bool] = True

    @property
    def size(self) -> int:
        """Their number."""
        return int(self.q**self.k)

    def at(self, index: int) -> str:
        """The message of this number."""
        return message_at(index, self.q, self.k)

    def some(self, most: int, rng: random.Random) -> Iterator[str]:
        """So many at random. They are distinct unless there are too many for that to matter."""
        if self.size < 2**62:
            return map(self.at, rng.sample(range(self.size), min(most, self.size)))
        return ("".join(rng.choices(symbols(self.q), k=self.k)) for _ in range(most))

    @property
    def stated(self) -> dict[str, Any]:
        """What a check about them adds to its parameters."""
        return {} if self.are_all else {"messages": self.size}

    @property
    def fingerprint(self) -> dict[str, Any]:
        """What ties a report or a checkpoint to them."""
        return {}

    @property
    def notes(self) -> tuple[str, ...]:
        """What a report says of how they were given."""
        return ()

    def __str__(self) -> str:
        return f"the {number(self.size)} messages"


@dataclass(frozen=True)
class Pool(Messages):
    """Distinct messages, in the order given. `repeats` more were given, and are left out."""

    messages: tuple[str, ...] = field(repr=False)
    repeats: int = 0
    are_all = False

    @classmethod
    def of(cls, given: Iterable[str | bytes], q: int, k: int) -> "Pool":
        """Checked, and in the alphabet's own symbols."""
        if isinstance(given, str | bytes | PathLike) or not isinstance(given, Iterable):
            raise InputError(
                f"messages={given!r:.80}: it must be a list of messages, one string each"
            )
        numbered = enumerate(islice(given, MAX_RECORDS + 1), 1)
        messages = [_checked(message, f"message {at}", q, k) for at, message in numbered]
        if not messages:
            raise InputError("messages is empty, and an empty pool certifies nothing")
        if len(messages) > MAX_RECORDS:
            raise InputError(f"there are more messages than the limit of {MAX_RECORDS:,}")
        distinct = tuple(dict.fromkeys(messages))
        return cls(q, k, distinct, len(messages) - len(distinct))

    @property
    def size(self) -> int:
        return len(self.messages)

    def at(self, index: int) -> str:
        return self.messages[index]

    @cached_property
    def fingerprint(self) -> dict[str, Any]:
        lines = "".join(f"{message}\n" for message in self.messages)
        return {"pool_sha256": sha256(lines.encode()).hexdigest()}

    @property
    def notes(self) -> tuple[str, ...]:
        note = f"The pool repeats messages: {self.repeats:,} of its entries are left out."
        return (note,) * bool(self.repeats)

    def __str__(self) -> str:
        return f"the pool's {counted(self.size, 'message')}"


def message_at(index: int, q: int, k: int) -> str:
    """Message number `index`, in lexicographic order.

    >>> message_at(6, 4, 3)
    'ACG'
    """
    letters, letter = [], symbols(q)
    while index:
        index, digit = divmod(index, q)
        letters.append(letter[digit])
    return "".join(reversed(letters)).rjust(k, letter[0])


def _checked(message: str | bytes, what: str, q: int, k: int) -> str:
    text = alphabet.checked(spelled(message, q) if isinstance(message, bytes) else message, q, what)
    if len(text) != k:
        raise InputError(f"{what} has {len(text):,} symbols: it must have k={k}")
    return text
