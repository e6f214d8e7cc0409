"""Decoding one read, which is a list of ℓ-mers or a string of symbols with adapters in it."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from typing import TYPE_CHECKING, Protocol

from codec.channel import complete
from codec.code import Code
from codec.sequencing.adapters import Adapters, AnyCode, Pair
from codec.sequencing.answers import Decoder, agreed, ambiguous
from codec.sequencing.exact import ExactStrands
from codec.sequencing.flawless import Reading, overlapping, readings, without_other_sequence
from codec.sequencing.results import DecodedRead, DecodedStrand, Status, refused
from codec.spec import alphabet
from codec.spec.errors import ParameterError
from codec.strands import reverse_complement

if TYPE_CHECKING:
    from codec.sequencing.screened import ScreenedStrands

_UNCONFIRMED = (
    "the read {start}… is a string of bases, and {name} with these parameters cannot tell a wrong "
    "base from a message: one such base may give a wrong message, with no sign of it. To take that "
    "risk, give --unconfirmed (in Python, unconfirmed=True). For real reads, encode with screened "
    "and enough --checks"
)
_ANOTHER_READING = (
    "it could also be a read of another message without any error, turned or with its adapters cut "
    "otherwise: keep longer flanks, or encode between primers that differ (--left, --right), or "
    "with --code screened"
)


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


def tests_guesses(code: AnyCode) -> bool:
    """Whether the code tells a wrong base or a chimera from a message, as `screened` does."""
    return isinstance(code, Code) and code.screened and _has_enough_checks(code)


@lru_cache(maxsize=8)
def _has_enough_checks(code: Code) -> bool:
    from codec.sequencing.codewords import Codewords  # it brings numba with it

    return Codewords(code).tests_guesses


class Reader:
    """At q=4 a read may be the reverse complement of what was written, and may hold N.

    Unless `unconfirmed`, a string of bases is bad input for a code that cannot test a guess.
    """

    def __init__(self, code: AnyCode, adapters: Adapters, check: bool, unconfirmed: bool) -> None:
        self._code, self._decoder = code, Decoder(code, check)
        self._exact = ExactStrands(code, adapters, check)
        # The kit's right adapter is longer than the default, beyond which anything may lie.
        self._pairs = [pair._replace(right=adapters.right) for pair in adapters.pairs]
        self._unconfirmed, self._tests_guesses = unconfirmed, tests_guesses(code)
        self._strands: ExactStrands | ScreenedStrands = self._exact
        self._screened = isinstance(code, Code) and code.screened
        if isinstance(code, Code) and code.screened:
            from codec.sequencing import screened  # it brings numba with it

            self._strands = screened.ScreenedStrands(code, adapters, check)

    def decode(self, read: Plain) -> DecodedRead:
        """Every strand in the read."""
        strand = self.strand_in(read)
        if not isinstance(strand, str):
            return DecodedRead((strand,))
        if not (found := self._strands(strand)):
            return DecodedRead((refused(Status.NO_ADAPTERS, self._misfit(strand)),))
        # A long read may hold a second strand with errors, and a code that tests guesses can tell.
        if not self._tests_guesses or len(strand) < 2 * self._code.n:
            found = self._uncontradicted(found, self.readings(strand), len(strand))
        return DecodedRead(tuple(found))

    def readings(self, strand: str) -> list[Reading]:
        """Where a word would lie if the strand had no errors."""
        return readings(strand, self._pairs, self._code.q, self._code.n)

    def codewords(self, possible: list[Reading], size: int, strands: int) -> dict[str, list[str]]:
        """Each codeword among the readings of a read of this size, with those that contradict it.

        Those are all, unless the search for adapters found several `strands`. A read that is just
        one strand with its adapters whole is taken to hold nothing else.
        """
        exact = [each for each in possible if self.is_codeword(each.word)]
        if any((each.start, each.stop) == (0, size) for each in exact):
            exact = without_other_sequence(exact, size)
        words = [each.word for each in exact]
        return overlapping(exact) if strands > 1 else dict.fromkeys(words, words)

    def is_codeword(self, word: str) -> bool:
        """Whether the encoder writes this very word."""
        message = self._strands.message(word) if len(word) == self._code.n else None
        return message is not None and self._decoder.word(message) == word

    def _uncontradicted(
        self, strands: list[DecodedStrand], possible: list[Reading], size: int
    ) -> list[DecodedStrand]:
        """If the read could be free of errors, a message must be the only one that it then has."""
        message_of, given = self._strands.message, {strand.message for strand in strands} - {None}
        if not given or (
            len(given) == 1 and all(message_of(each.word) in (None, *given) for each in possible)
        ):
            return strands
        exact = self.codewords(possible, size, len(strands))
        messages = {word: str(message_of(word)) for word in exact}
        groups = {messages[word]: group for word, group in exact.items()}
        checked = []
        for strand in strands:
            if strand.message is not None and exact:
                words = groups.get(strand.message) or next(iter(exact.values()))
                others = [messages[word] for word in words if messages[word] != strand.message]
                if others:
                    strand = ambiguous([strand.message, *others], _ANOTHER_READING)
            checked.append(strand)
        return checked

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
        if are_lmers:
            return self._of_lmers(pieces)
        if self._unconfirmed or self._tests_guesses:
            return strand
        # A stray line that is too short for a message must not stop the other reads.
        if len(strand) <= self._code.n - (self._code.t + 1 if self._screened else 0):
            return refused(Status.NO_ADAPTERS, self._misfit(strand))
        name = getattr(self._code, "name", "this code")
        raise ParameterError(_UNCONFIRMED.format(start=strand[:20], name=name))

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
        code = self._code
        adapters = [code.left[-code.ell :], code.right[: code.ell]]
        turned_ends = [reverse_complement(lmer) for lmer in (read[-1], read[0])]
        fits, can_turn = [read[0], read[-1]] == adapters, code.q == 4 and turned_ends == adapters
        if not isinstance(code, Code) and (fault := self._no_read(len(read), fits or can_turn)):
            return refused(Status.NO_ADAPTERS, fault)
        strand = None
        if fits or not can_turn:
            strand = agreed([self._decoder.of_lmers(read, False)])
        # Any code but screened would guess at the other direction.
        if strand is None or (strand.message is None and can_turn and self._screened):
            turned = [reverse_complement(lmer) for lmer in reversed(read)]
            strand = agreed([self._decoder.of_lmers(turned, True)])
        if code.ell == 1:  # the list is also a string of bases, which may have lost its adapters
            possible, size = self.readings("".join(read)), len(read)
        elif fits and can_turn and strand.message and len(read) == code.n + code.ell + 1:
            text, pair = complete(read), Pair(adapters[0], adapters[1], ligated=False)
            possible, size = readings(text, [pair], code.q, code.n), len(text)
        else:
            return strand
        return self._uncontradicted([strand], without_other_sequence(possible, size), size)[0]

    def _no_read(self, count: int, has_adapters: bool) -> str | None:
        """Why a plug-in, whose decoder takes any list on trust, must not be given this one."""
        code = self._code
        if not has_adapters:
            return (
                f"its ℓ-mers do not go from the left adapter {code.left} to the right adapter "
                f"{code.right}: decode takes reads, as from corrupt, or whole strands"
            )
        most = code.n + 2 + (0 if getattr(code, "channel", None) == "deletion" else code.t)
        if code.ell == 1 and count > most:
            return (
                f"it has {count} symbols, and a read has at most {most}. At ℓ=1 symbols with "
                "spaces between them are a read's ℓ-mers: write a strand without spaces"
            )
        return None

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
