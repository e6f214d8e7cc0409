"""Decoding one entry of a file, which is a read's ℓ-mers or a plain strand with its adapters.

At q=4 either may be the reverse complement of what was written.
"""

from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import TYPE_CHECKING

from codec import DecodeError, isi
from codec.spec import alphabet
from verifier.commands.flanks import Flanks
from verifier.files import Record
from verifier.helpers.strands import reverse_complement
from verifier.plugin import Plugin

if TYPE_CHECKING:
    from codec import Code

_SEVERAL_PLACES = (
    "the adapters fit the strand in several places, which give different messages: "
    "give them in full with --left and --right"
)
_BOTH_WAYS = (
    "the adapters match as far in both directions, which give different messages: "
    "keep longer flanks on the reads"
)
_NEARLY = 0.6
"""The share of the best cut's score that makes another worth a try."""


@dataclass(frozen=True)
class Reader:
    """`left` and `right` are the adapters in full.

    With `kit`, a strand whose direction they leave open is decoded both ways. Otherwise it is taken
    as forward, unless the code can tell, and its place is added to `ties`.
    """

    code: "Code | Plugin"
    left: str
    right: str
    check: bool = True
    kit: bool = False
    ties: list[str] = field(default_factory=list, compare=False, repr=False)

    def message(self, record: Record) -> str:
        """The message, or a `DecodeError` that starts with the entry's place."""
        if (foreign := record.foreign(self.code.q)) is not None:
            raise DecodeError(foreign)
        pieces = alphabet.fold(record.text, self.code.q).split()
        try:
            if self._are_lmers(pieces):
                return self._of_lmers(pieces)
            if is_screened(self.code):
                return self._aligned("".join(pieces))
            return self._exact("".join(pieces), record.place)
        except DecodeError as error:
            raise DecodeError(f"{record.place}: {error}") from None

    @cached_property
    def _flanks(self) -> Flanks:
        return Flanks(self.left, self.right, self.code.ell, self.code.n, self.code.t)

    def _directions(self, strand: str) -> list[str]:
        return [strand, reverse_complement(strand)] if self.code.q == 4 else [strand]

    def _are_lmers(self, pieces: list[str]) -> bool:
        """A strand may be wrapped or in blocks, but its pieces are few and do not overlap."""
        code = self.code
        whole = sum(len(piece) == code.ell for piece in pieces)
        if whole == len(pieces) > 1 and len(pieces) > code.n + code.ell - code.t:
            return True
        if any(map(self._flanks.at_ends, self._directions("".join(pieces)))):
            return False
        overlaps = sum(len(a) > 1 and a[1:] == b[:-1] for a, b in pairwise(pieces))
        return 2 * overlaps >= len(pieces) or 2 * whole > max(len(pieces), code.n)

    def _of_lmers(self, read: list[str]) -> str:
        """In the direction that has the adapters. If both do, forward has the first try."""
        adapters = [self.code.left, self.code.right]
        ends = [reverse_complement(lmer) for lmer in read[-1:] + read[:1]]
        if self.code.q != 4 or ends != adapters:
            return self._decode(read)
        if read[:1] + read[-1:] == adapters:
            try:
                return self._decode(read)
            except DecodeError:
                if not is_screened(self.code):  # another code would guess at the other direction
                    raise
        return self._decode([reverse_complement(lmer) for lmer in reversed(read)])

    def _decode(self, read: list[str]) -> str:
        if not isinstance(self.code, Plugin):
            return self.code.decode(read, check=self.check)
        try:
            message = alphabet.checked(self.code.decode(read), self.code.q, "the message")
        except Exception as error:
            raise DecodeError(f"{self.code.name} failed on it: {error!r}") from error
        if len(message) != self.code.k:
            raise DecodeError(f"{self.code.name} gave {len(message)} symbols, not k={self.code.k}")
        return message

    def _exact(self, strand: str, place: str) -> str:
        """By adapters without errors, since most codes guess at a word that is cut wrongly."""
        ways = self._leading(strand)
        if len(ways) > 1 and not self.kit:
            self.ties.append(place)
            del ways[1]
        answers = [(way, self._answer(cut)) for way, cuts in enumerate(ways) for cut in cuts]
        return self._agreed(answers, strand)

    def _leading(self, strand: str) -> list[list[str]]:
        """The cuts of the direction in which the adapters match further, or of both that tie."""
        flanks, found, crowded = self._flanks, [], None
        for turned, way in enumerate(self._directions(strand)):
            try:
                cuts = flanks.cuts(way)
            except DecodeError as error:
                if not turned:
                    raise
                cuts, crowded = [], error
            if cuts:
                found.append((flanks.match(way, cuts), [flanks.trimmed(way, cut) for cut in cuts]))
        if crowded and not found:
            raise crowded
        found = [
            (match, cuts) for match, cuts in found if not any(m.beats(match) for m, _ in found)
        ]
        if self.code.ell == 1:  # two single symbols match by chance, so a wrong one beyond counts
            found = [each for each in found if each[0].broken == min(m.broken for m, _ in found)]
        return [cuts for _, cuts in found]

    def _aligned(self, strand: str) -> str:
        """By adapters that may hold errors, for a code that refuses a word that is cut wrongly.

        Cuts are tried from the likeliest down. Once one decodes, only its rivals are left: those
        that are as likely, and those of the other direction whose adapters match as well.
        """
        from verifier.commands.alignment import best_cuts  # it brings numpy with it

        cuts = [
            (cut, turned)
            for turned, way in enumerate(self._directions(strand))
            for cut in best_cuts(way, self._flanks)
        ]
        cuts.sort(key=lambda pair: -pair[0].rank)
        rest = [(cut, turned) for cut, turned in cuts if cut.score >= _NEARLY * cuts[0][0].score]
        answers = []
        while rest:
            best, way = rest.pop(0)
            answers.append((way, self._answer(self._flanks.around(best.word))))
            if isinstance(answers[-1][1], str):
                answers += [
                    (turned, self._answer(self._flanks.around(cut.word)))
                    for cut, turned in rest
                    if cut.rank == best.rank or (turned != way and cut.score >= best.score)
                ]
                break
        return self._agreed(answers, strand)

    def _answer(self, cut: str) -> str | DecodeError:
        try:
            return self._decode(isi(cut, self.code.ell))
        except DecodeError as error:
            return error

    def _agreed(self, answers: list[tuple[int, str | DecodeError]], strand: str) -> str:
        """The one message of all cuts that have any. Each answer comes with its direction."""
        found = {(way, answer) for way, answer in answers if isinstance(answer, str)}
        messages = {message for _, message in found}
        if len(messages) > 1:
            one_a_way = len({way for way, _ in found}) == len(found)
            raise DecodeError(_BOTH_WAYS if one_a_way else _SEVERAL_PLACES)
        if not messages:
            raise DecodeError(answers[0][1] if answers else self._misfit(strand))
        return messages.pop()

    def _misfit(self, strand: str) -> str:
        code, ways = self.code, self._directions(strand)
        if len(strand) == code.n:
            return (
                f"it has n={code.n} symbols, like a word without adapters: decode takes reads, as "
                "from corrupt, or whole strands, as from encode --adapters"
            )
        where = " in either direction" if len(ways) > 1 else ""
        if not (ways := [way for way in ways if code.left in way]):
            return f"the strand does not hold the left adapter {code.left}{where}"
        if not any(code.right in way for way in ways):
            return f"the strand holds the left adapter, but not the right adapter {code.right}"
        return f"the strand's adapters are not n={code.n} symbols apart, give or take t={code.t}"


def is_screened(code: "Code | Plugin") -> bool:
    """Whether the code refuses what others would guess at, and tells direction by itself."""
    return getattr(code, "screened", False)
