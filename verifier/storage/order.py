"""The format of an order: how many strands a file needs, and the message of each.

docs/orders.md specifies it. A message holds a strand's number, a tag and one symbol of the erasure
code. They are mixed, so that a file of zeros gives unlike strands, and a wrong message a wrong tag.
"""

import math
import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from hashlib import sha256, shake_256
from typing import Any, Self

from codec.code_file import CodeFile
from codec.parameters import is_number, whole
from verifier.errors import InputError
from verifier.helpers.forms import spelled
from verifier.helpers.wording import counted

FORMAT = 1
MAX_STRANDS = 1_000_000
MAX_SPARE = 10
USUAL_SPARE = 0.2

_FEWEST_SPARE = 8
"""By default, since a share of a few strands is no margin."""
_NUMBER_BITS = 20
_FEWEST_TAG_BITS = 16
_SHORTEST = (_NUMBER_BITS + _FEWEST_TAG_BITS + 8) // 2
_LONGEST_BLOCK = 56_403  # symbols, by RFC 6330
_DIGITS = str.maketrans("ACGT", "0123")


@dataclass(frozen=True)
class Cut:
    """A file of `size` bytes, cut up for messages of k bases."""

    k: int
    size: int

    @staticmethod
    def fault(q: int, k: int) -> str | None:
        """Why a code cannot carry an order, if it cannot."""
        if q != 4:
            return f"q={q}: an order is of DNA, so q must be 4"
        if k < _SHORTEST:
            return f"k={k}: a strand's number, its tag and one byte need k={_SHORTEST} or more"
        return None

    @staticmethod
    def largest(k: int) -> int:
        """The most bytes that an order can hold, without any spare."""
        return MAX_STRANDS * Cut(k, 0).symbol_bytes

    @cached_property
    def symbol_bytes(self) -> int:
        """The bytes that one strand carries."""
        return (2 * self.k - _NUMBER_BITS - _FEWEST_TAG_BITS) // 8

    @cached_property
    def blocks(self) -> int:
        """Strand i belongs to block i mod this, and each block is a code of its own."""
        return -(-self._symbols // _LONGEST_BLOCK)

    @cached_property
    def needed(self) -> int:
        """The fewest strands that can give the file. So many hold it as it is."""
        return -(-self._symbols // self.blocks) * self.blocks

    @property
    def _symbols(self) -> int:
        return max(1, -(-self.size // self.symbol_bytes))


@dataclass(frozen=True)
class Order(Cut):
    """The `strands` that hold the file with this SHA-256."""

    sha256: str
    strands: int

    @classmethod
    def of(cls, data: bytes, k: int, spare: float | None) -> Self:
        """With `spare` more strands than are needed, as a share of those."""
        needed = Cut(k, len(data)).needed
        if spare is not None and not (is_number(spare) and 0 <= spare <= MAX_SPARE):
            raise InputError(
                f"spare={spare!r}: it must be a share from 0 to {MAX_SPARE}, as 0.2 is for 20%"
            )
        more = math.ceil(needed * Fraction(str(USUAL_SPARE if spare is None else spare)))
        strands = max(2, needed + (max(more, _FEWEST_SPARE) if spare is None else more))
        if strands > MAX_STRANDS:
            raise InputError(
                f"{counted(len(data), 'byte')} and their spare take {strands:,} strands, and an "
                f"order has at most {MAX_STRANDS:,}: split the file, and store each part"
            )
        return cls(k, len(data), sha256(data).hexdigest(), strands)

    @classmethod
    def stated_in(cls, file: CodeFile) -> Self:
        """The order of a code file that `store` wrote."""
        if not isinstance(stated := file.order, dict):
            raise InputError(
                f"{file.place}: it has no [order], with a file's size and hash: give the "
                "code.toml that store wrote beside the oligos"
            )
        if stated.get("format") != FORMAT:
            raise InputError(
                f"{file.place}: its order has format={stated.get('format')!r}, and this release "
                f"of porecert reads format {FORMAT}: use the release that wrote it, or a later one"
            )
        k = whole("k", file.parameters.get("k"), _SHORTEST)
        if not re.fullmatch("[0-9a-f]{64}", digest := str(stated.get("sha256"))):
            raise InputError(f"{file.place}: sha256={digest!r}: it must be 64 hexadecimal digits")
        size = whole("size", stated.get("size"), 0)
        strands = whole("strands", stated.get("strands"), Cut(k, size).needed, MAX_STRANDS)
        return cls(k, size, digest, strands)

    def as_dict(self) -> dict[str, Any]:
        """As a code file states it."""
        return {"format": FORMAT, "size": self.size, "sha256": self.sha256, "strands": self.strands}

    def holds(self, data: bytes) -> bool:
        """Whether this is the file."""
        return sha256(data).hexdigest() == self.sha256

    def message(self, number: int, symbol: bytes) -> str:
        """The k bases of a strand."""
        header, bits = self._header(number), 8 * self.symbol_bytes
        body = int.from_bytes(symbol) ^ _drawn(f"symbol {header}", bits)
        mixed = (header ^ self._mask(body)) << bits | body
        return spelled(mixed.to_bytes(-(-self.k // 4)), 4)[-self.k :]

    def strand(self, message: str) -> tuple[int, bytes] | None:
        """The number and the symbol in a message, unless it is not of this order."""
        bits = 8 * self.symbol_bytes
        mixed, body = divmod(int(message.translate(_DIGITS), 4), 1 << bits)
        header = mixed ^ self._mask(body)
        if (number := header >> self._tag_bits) >= self.strands or header != self._header(number):
            return None
        return number, (body ^ _drawn(f"symbol {header}", bits)).to_bytes(self.symbol_bytes)

    @property
    def _tag_bits(self) -> int:
        return 2 * self.k - _NUMBER_BITS - 8 * self.symbol_bytes

    def _header(self, number: int) -> int:
        return number << self._tag_bits | _drawn(f"tag {self.sha256} {number}", self._tag_bits)

    def _mask(self, body: int) -> int:
        text = f"header {body.to_bytes(self.symbol_bytes).hex()}"
        return _drawn(text, _NUMBER_BITS + self._tag_bits)


def _drawn(text: str, bits: int) -> int:
    return int.from_bytes(shake_256(f"order {text}".encode()).digest(-(-bits // 8))) % (1 << bits)
