"""The messages that a user will order, for a check on those alone."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import sha256
from itertools import islice
from os import PathLike

from codec import alphabet
from verifier.errors import InputError
from verifier.files.limits import MAX_RECORDS
from verifier.helpers.forms import spelled


@dataclass(frozen=True)
class Pool:
    """Distinct messages, in the order given. `repeats` more were given, and are left out."""

    messages: tuple[str, ...] = field(repr=False)
    repeats: int = 0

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
        return cls(distinct, len(messages) - len(distinct))

    @property
    def size(self) -> int:
        """The number of distinct messages."""
        return len(self.messages)

    @cached_property
    def sha256(self) -> str:
        """Of the messages, one to a line."""
        return sha256("".join(f"{message}\n" for message in self.messages).encode()).hexdigest()


def _checked(message: str | bytes, what: str, q: int, k: int) -> str:
    text = alphabet.checked(spelled(message, q) if isinstance(message, bytes) else message, q, what)
    if len(text) != k:
        raise InputError(f"{what} has {len(text):,} symbols: it must have k={k}")
    return text
