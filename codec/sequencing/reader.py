"""Decoding one read, which is a list of ℓ-mers or a string of symbols with adapters in it."""

from collections.abc import Callable, Sequence
from itertools import pairwise
from typing import Protocol

from codec.code import Code
from codec.sequencing.adapters import Adapters, AnyCode
from codec.sequencing.answers import Decoder, agreed
from codec.sequencing.exact import ExactStrands
from codec.sequencing.results import DecodedRead, DecodedStrand, Status, refused
from codec.spec import alphabet
from codec.spec.errors import ParameterError
from codec.strands import reverse_complement


class HasSequence(Protocol):
    """A record of a file, as dnaio gives it."""

    @property
    def sequence(self) -> str: ...


Read = str | Sequence[str] | HasSequence
Plain = str | list[str]
"""A read's text, or its ℓ-mers."""


def plain(read: Read) -> Plain:
    """The read without what else its record holds."""
    if isinstance(text := getattr(read, "sequence", read), str):
        return text
    if isinstance(text, Sequence) and all(isinstance(lmer, str) for lmer in text):
        return list(text)
    raise ParameterError(
        f"the read is {read!r:.80}: it must be a string, a list of ℓ-mers, or a record with a "
        "sequence"
    )


class Reader:
    """At q=4 a read may be the reverse complement of what was written, and may hold N."""

    def __init__(self, code: AnyCode, adapters: Adapters, check: bool) -> None:
        self._code, self._decoder = code, Decoder(code, check)
        self._exact = ExactStrands(code, adapters, check)
        self._strands: Callable[[str], list[DecodedStrand]] = self._exact
        self._screened = isinstance(code, Code) and code.screened
        if isinstance(code, Code) and code.screened:
            from codec.sequencing.screened import ScreenedStrands  # it brings numba with it

            self._strands = ScreenedStrands(code, adapters, check)

    def decode(self, read: Plain) -> DecodedRead:
        """Every strand in the read."""
        strand = self.strand_in(read)
        if not isinstance(strand, str):
            return DecodedRead((strand,))
        found = self._strands(strand) or [refused(Status.NO_ADAPTERS, self._misfit(strand))]
        return DecodedRead(tuple(found))

    def strand_in(self, read: Plain) -> str | DecodedStrand:
        """The read's symbols in the alphabet's own letters, unless it needs no search."""
        q = self._code.q
        text = alphabet.fold(read if isinstance(read, str) else " ".join(read), q)
        pieces = (text.replace("n", "N") if q == 4 else text).split()
        if not (strand := "".join(pieces)):
            return refused(Status.EMPTY, "it is empty")
        are_lmers = not isinstance(read, str) or self._are_lmers(pieces)
        known = strand.replace("N", "A") if q == 4 and not are_lmers else strand
        if (at := alphabet.first_foreign(known, q)) is not None:
            return refused(
                Status.FOREIGN_SYMBOL,
                f"{strand[at]!r} at position {at + 1} is not a symbol: at q={q} the symbols are "
                f"{alphabet.symbols(q)}",
            )
        return self._of_lmers(pieces) if are_lmers else strand

    def _are_lmers(self, pieces: list[str]) -> bool:
        """A strand may be wrapped or in blocks, but its pieces are few and do not overlap."""
        code = self._code
        if len(pieces) == 1:
            return False
        whole = sum(len(piece) == code.ell for piece in pieces)
        if whole == len(pieces) > code.n + code.ell - code.t:
            return True
        if self._exact.is_between_adapters("".join(pieces)):
            return False
        overlaps = sum(len(a) > 1 and a[1:] == b[:-1] for a, b in pairwise(pieces))
        return 2 * overlaps >= len(pieces) or 2 * whole > max(len(pieces), code.n)

    def _of_lmers(self, read: list[str]) -> DecodedStrand:
        """In the direction that has the adapters. If both do, forward has the first try."""
        adapters = [self._code.left, self._code.right]
        ends = [reverse_complement(lmer) for lmer in (read[-1], read[0])]
        can_turn = self._code.q == 4 and ends == adapters
        if not can_turn or [read[0], read[-1]] == adapters:
            strand = agreed([self._decoder.of_lmers(read, False)])
            # Any code but screened would guess at the other direction.
            if strand.message is not None or not (can_turn and self._screened):
                return strand
        turned = [reverse_complement(lmer) for lmer in reversed(read)]
        return agreed([self._decoder.of_lmers(turned, True)])

    def _misfit(self, strand: str) -> str:
        code = self._code
        if len(strand) == code.n:
            return (
                f"it has n={code.n} symbols, like a word without adapters: decode takes reads, as "
                "from corrupt, or whole strands, as from encode --adapters"
            )
        ways = [strand, reverse_complement(strand)] if code.q == 4 else [strand]
        where = " in either direction" if len(ways) > 1 else ""
        if not (ways := [way for way in ways if code.left in way]):
            return f"the strand does not hold the left adapter {code.left}{where}"
        if not any(code.right in way for way in ways):
            return f"the strand holds the left adapter, but not the right adapter {code.right}"
        return f"the strand's adapters are not n={code.n} symbols apart, give or take t={code.t}"
