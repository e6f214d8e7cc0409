"""The strands of a read, for a code that would guess at a word that is cut wrongly or turned."""

from collections.abc import Iterator
from typing import NamedTuple

from codec.parameters import LIGATION_ADAPTERS
from codec.sequencing.adapters import Adapters, AnyCode
from codec.sequencing.answers import Answer, Decoder, agreed
from codec.sequencing.flanks import MOST_CUTS, STUB, Crowded, Flanks, Match
from codec.sequencing.results import DecodedStrand, Status, refused
from codec.strands import reverse_complement

_SURE = 4 ** (2 * STUB)
"""Adapters mark a strand of their own if they match by chance at only one place in so many."""
_UNKNOWN = "its word holds an N, which counts as a wrong base, and this code does not correct one"


class _Cut(NamedTuple):
    """The adapters stand around read[start:stop], in the read or in its `reverse` complement."""

    start: int
    stop: int
    reverse: bool
    ligated: bool
    is_stub: bool
    match: Match


class ExactStrands:
    """A word is cut only at adapters that have no error next to it."""

    def __init__(self, code: AnyCode, adapters: Adapters, check: bool) -> None:
        self._code, self._decoder = code, Decoder(code, check)
        own, *kit = adapters.pairs
        self._flanks = [(Flanks(own.left, own.right, code.ell, code.n, code.t), own.ligated)]
        # The kit's T beside the default adapters is told from a word's own T by the length alone.
        self._flanks += [(Flanks(a, b, max(code.ell, STUB), code.n, 0), True) for a, b, _ in kit]

    def __call__(self, read: str) -> list[DecodedStrand]:
        """One for each set of cuts that overlap. Where chance could explain all, they are one."""
        try:
            cuts = sorted(self._cuts(read), key=lambda cut: cut.start)
        except Crowded as error:
            return [refused(Status.AMBIGUOUS, str(error))]
        places: list[list[_Cut]] = []
        end = 0
        for cut in cuts:
            if not places or cut.start >= end:
                places.append([])
            places[-1].append(cut)
            end = max(end, cut.stop)
        q = self._code.q
        sure = [place for place in places if any(q**cut.match.length >= _SURE for cut in place)]
        return [self._strand(read, place) for place in sure or [cuts] if place]

    def message(self, word: str) -> str | None:
        """What a word of n symbols decodes to."""
        return self._decoder.of_word(word, False).message

    def is_between_adapters(self, strand: str) -> bool:
        """Whether its very ends are the adapters, a word apart, in either direction."""
        return any(self._flanks[0][0].at_ends(way) for way, _ in self._directions(strand))

    def _directions(self, read: str) -> list[tuple[str, bool]]:
        if self._code.q != 4:
            return [(read, False)]
        return [(read, False), (reverse_complement(read), True)]

    def _is_as_written(self, way: str) -> bool:
        """Whether it has the default adapters whole, or cut to ℓ. No sequencer gives that."""
        code, (left, right) = self._code, LIGATION_ADAPTERS
        is_whole = left in way and right in way
        return is_whole or (way.startswith(code.left) and way.endswith(code.right))

    def _cuts(self, read: str) -> Iterator[_Cut]:
        ways = self._directions(read)
        as_written = len(self._flanks) > 1 and any(self._is_as_written(way) for way, _ in ways)
        for flanks, ligated in self._flanks[:1] if as_written else self._flanks:
            for way, reverse in ways:
                for cut, is_stub in flanks.cuts(way):
                    if is_stub and as_written:
                        continue
                    start = len(read) - cut.stop if reverse else cut.start
                    stop = start + cut.stop - cut.start
                    yield _Cut(start, stop, reverse, ligated, is_stub, flanks.match(way, cut))

    def _strand(self, read: str, cuts: list[_Cut]) -> DecodedStrand:
        """Both directions are tried, unless the adapters decide. Ligation adapters never do."""
        if not any(cut.ligated for cut in cuts):
            cuts = self._leading([cut for cut in cuts if not cut.is_stub] or cuts)
        cuts.sort(key=lambda cut: abs(cut.stop - cut.start - self._code.n))
        words = dict.fromkeys(
            (read[cut.start : cut.stop], reverse)
            for cut in cuts
            for reverse in ((False, True) if cut.ligated else (cut.reverse,))
        )
        if len(words) > MOST_CUTS:
            return refused(Status.AMBIGUOUS, str(Crowded()))
        return agreed([self._answer(*each) for each in words])

    def _leading(self, cuts: list[_Cut]) -> list[_Cut]:
        """The cuts of the direction in which the adapters match further, or of both that tie."""
        best = {
            reverse: max(
                (cut.match for cut in cuts if cut.reverse == reverse),
                key=lambda match: (match.length, -match.broken),
            )
            for reverse in {cut.reverse for cut in cuts}
        }
        best = {
            way: own for way, own in best.items() if not any(m.beats(own) for m in best.values())
        }
        if self._code.ell == 1:  # two single symbols match by chance, so a wrong one beyond counts
            least = min(match.broken for match in best.values())
            best = {way: match for way, match in best.items() if match.broken == least}
        return [cut for cut in cuts if cut.reverse in best]

    def _answer(self, word: str, reverse: bool) -> Answer:
        if "N" in word:
            return Answer(reverse, None, _UNKNOWN)
        return self._decoder.of_word(reverse_complement(word) if reverse else word, reverse)
