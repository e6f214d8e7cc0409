"""The encoder and decoder of `screened`, in the form in which `Code` calls the other kernels."""

from typing import NamedTuple

from codec.alphabet import from_digits, to_digits
from codec.definition import Definition
from codec.errors import ParameterError
from codec.kernels.layout import Records, Table
from codec.kernels.paths import find_strand
from codec.parts.salted import Salted


class Screening(NamedTuple):
    """The encoder is the definition itself. The decoder's search is a kernel."""

    definition: Definition
    tail: Salted
    spec: Records
    table: Table

    def encode(self, message: bytes) -> bytes:
        """The strand of a message, adapters included."""
        where = self.definition.setting
        word = self.definition.sent(from_digits(message, where.q)).word
        return to_digits(where.left + word + where.right, where.q)

    def strand(self, symbols: bytes, size: int) -> bytes | None:
        """A strand within t of a read of `size` ℓ-mers, whose word passes the ban and the check."""
        return find_strand(self.spec, self.table, *self.tail.screen.check.packed, symbols, size)

    def decode(self, symbols: bytes, size: int) -> bytes | None:
        """The message, unless the word found has a salt that the encoder would not have chosen."""
        ell, strand = self.definition.setting.ell, self.strand(symbols, size)
        message = None if strand is None else self.tail.payload(strand[ell:-ell])
        try:
            return message if message is not None and self.encode(message) == strand else None
        except ParameterError:  # that message has no salt at all
            return None
