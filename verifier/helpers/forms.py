"""The forms in which people write a codec, brought to one: strings in, and ℓ-mers back."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product
from typing import Any

from codec.channel import complete
from codec.parameters import MAX_K, whole
from codec.spec.alphabet import from_digits, symbols, to_digits
from verifier.errors import InputError

SYMBOLS_IN_A_BYTE = {2: 8, 4: 4, 16: 2}


@dataclass(frozen=True)
class Form:
    """`strands` is on if the decoder takes a word. With `message_bytes`, messages are bytes."""

    q: int = 4
    strands: bool = False
    message_bytes: int | None = None

    @classmethod
    def of(cls, made: Any, q: int, name: str) -> "Form":
        """`decode` comes first: a `decode_strand` beside it may be only one of its steps."""
        size = getattr(made, "message_bytes", None)
        if size is not None:
            size = whole(f"{name}: message_bytes", size, 1, MAX_K // symbols_in_a_byte(q))
        return cls(q, not _has(made, "decode") and _has(made, "decode_strand"), size)

    def lacking(self, made: Any) -> list[str]:
        """The members that a codec of this form needs, and that this one does not have."""
        sizes = ("n",) if self.message_bytes else ("k", "n")
        calls = ("encode",) if self.strands else ("encode", "decode")
        return [key for key in sizes if not hasattr(made, key)] + [
            key for key in calls if not _has(made, key)
        ]

    def k(self, made: Any) -> Any:
        """The symbols of a message."""
        return self.message_bytes * symbols_in_a_byte(self.q) if self.message_bytes else made.k

    def encode(self, made: Any, message: str) -> Any:
        """Whatever the codec's encoder returns."""
        if not self.message_bytes:
            return made.encode(message)
        digits = from_digits(to_digits(message, self.q), 36)
        return made.encode(int(digits, self.q).to_bytes(self.message_bytes))

    def decode(self, made: Any, read: Sequence[str]) -> Any:
        """Whatever its decoder returns, with bytes as symbols."""
        ell = len(read[0]) if self.strands else 0
        result = (
            made.decode_strand(complete(read)[ell:-ell])
            if self.strands
            else made.decode(list(read))
        )
        if not self.message_bytes:
            return result
        if not isinstance(result, bytes | bytearray | memoryview):
            raise TypeError(
                f"the decoder gave {result!r:.200}, and with message_bytes it must give bytes"
            )
        return spelled(bytes(result), self.q)


def symbols_in_a_byte(q: int) -> int:
    """Or an error, where a byte is no whole number of symbols."""
    if q not in SYMBOLS_IN_A_BYTE:
        raise InputError(f"q={q}: messages are bytes only at q=2, 4 or 16")
    return SYMBOLS_IN_A_BYTE[q]


def spelled(data: bytes, q: int) -> str:
    """Bytes as symbols, high bits first.

    >>> spelled(bytes([0b00011011, 255]), 4)
    'ACGTTTTT'
    """
    return "".join(map(_spellings(q).__getitem__, data))


@cache
def _spellings(q: int) -> list[str]:
    return ["".join(letters) for letters in product(symbols(q), repeat=symbols_in_a_byte(q))]


def _has(made: Any, name: str) -> bool:
    return callable(getattr(made, name, None))
