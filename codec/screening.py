"""The implementation of `screened`, in the form in which `Code` calls the other kernels."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from codec.kernels.layout import Ints, Records, Table
from codec.kernels.lowering import packed
from codec.kernels.neighbours import FEWEST_SLOTS, HIT, STORED, search
from codec.kernels.paths import find_strand
from codec.spec.errors import ParameterError
from codec.spec.neighbours import Burst, LinearCheck, NeighbourSearch
from codec.spec.screened import Screen, Screened

_USUAL_HITS = 64


@dataclass(frozen=True)
class CompiledSearch(NeighbourSearch):
    """The specification's search, by a kernel. With `most`, it stops at so many strands.

    It leaves out a burst that starts or ends with the strand's own ℓ-mer, which is a cheaper one.
    """

    most: int | None = None

    @classmethod
    def within(cls, screen: Screen, most: int | None = None) -> Screen:
        """The screen, with this search in place of its own."""
        if (own := screen.search) is None:
            return screen
        return replace(screen, search=cls(own.ell, own.level, own.budget, own.shapes, most))

    def near(self, strand: bytes, check: LinearCheck) -> Iterator[bytes]:
        hits, found = self._hits(strand, check, self.most or _USUAL_HITS)
        while self.most is None and found == len(hits):
            hits, found = self._hits(strand, check, 8 * found)
        for hit in hits[:found].reshape(-1, 2, 3).tolist():
            bursts = (Burst(at, self.shapes[shape], filling) for shape, at, filling in hit)
            yield self.changed(strand, check.q, *bursts)

    def _hits(self, strand: bytes, check: LinearCheck, room: int) -> tuple[Ints, int]:
        fillings = check.q ** self._table[:, 3]
        shrinking = fillings[self._table[:, 1] <= self._table[:, 0]].sum() * len(strand)
        hits, listed = np.empty((room, HIT), np.int64), np.empty((2, fillings.max()), np.int64)
        stored = np.empty((shrinking, STORED), np.int64)
        heads = np.empty(8 * shrinking + FEWEST_SLOTS, np.int32)
        symbols, sums = np.frombuffer(strand, np.uint8), np.zeros((2, len(strand) + 1), np.int64)
        question = *packed(check), self._table, self.budget, symbols
        return hits, search(*question, sums, listed, stored, heads, hits)

    @cached_property
    def _table(self) -> Ints:
        return np.array([(*shape, max(0, self.free(shape))) for shape in self.shapes], np.int64)


class Screening:
    """The encoder tries salts as the specification does, with the compiled search."""

    def __init__(self, code: Screened, spec: Records, table: Table) -> None:
        self.place, self.spec, self.table = code.place, spec, table
        self.tail = replace(code.tail, screen=CompiledSearch.within(code.tail.screen))
        self._last = b"", b""

    def encode(self, message: bytes) -> bytes:
        """The strand of a message, adapters included. The last is kept, as it is read again."""
        known, strand = self._last
        if message != known:
            strand = self.place.before + self.tail.write(message, self.place) + self.place.after
            self._last = message, strand
        return strand

    def message_of(self, word: bytes) -> bytes | None:
        """The message for which the encoder writes this very word: no earlier salt passes."""
        tail, screen = self.tail, self.tail.screen
        if not screen.passes(word, self.place) or (rank := tail.rank(word)) is None:
            return None
        message = tail.payload_of(rank)
        earlier = (tail.salted(message, salt) for salt in range(rank % tail.salts))
        return None if any(screen.passes(each, self.place) for each in earlier) else message

    def strand(self, symbols: bytes, size: int) -> bytes | None:
        """A strand within t of a read of `size` ℓ-mers, whose word passes the ban and the check."""
        return find_strand(self.spec, self.table, *packed(self.tail.screen.check), symbols, size)

    def decode(self, symbols: bytes, size: int) -> bytes | None:
        """The message, unless the word found has a salt that the encoder would not have chosen."""
        ell, strand, (known, sent) = len(self.place.before), self.strand(symbols, size), self._last
        if strand == sent:
            return known
        message = None if strand is None else self.tail.payload(strand[ell:-ell])
        try:
            return message if message is not None and self.encode(message) == strand else None
        except ParameterError:  # that message has no salt at all
            return None
