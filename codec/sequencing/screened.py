"""The strands of a read, for a code that refuses a word that is cut wrongly or turned."""

from collections.abc import Callable
from functools import partial

from codec.channel import isi
from codec.code import Code
from codec.sequencing.adapters import Adapters
from codec.sequencing.alignment import Aligner, Cut
from codec.sequencing.answers import Answer, Decoder, agreed
from codec.sequencing.codewords import Codewords
from codec.sequencing.kernels.borders import ERROR
from codec.sequencing.results import DecodedStrand
from codec.spec.channel import Channel, Sent


class ScreenedStrands:
    """Most words have no error or one, and the linear check finds those without the decoder.

    The answer is still checked: the specification gives the word's message, and confirms that the
    read is within t of that word.
    """

    def __init__(self, code: Code, adapters: Adapters, check: bool) -> None:
        self._code, self._decoder, self._check = code, Decoder(code, check), check
        self._aligner, self._codewords = Aligner(code, adapters, code.t), Codewords(code)
        self._corrects_a_base = code.channel is Channel.EDIT and code.t >= code.ell

    def __call__(self, read: str) -> list[DecodedStrand]:
        """Each strand that decodes or whose adapters are sure, or else the likeliest."""
        places = self._aligner.strands(read)
        strands = [(self._strand(read, cuts), cuts[0].score) for cuts in places]
        if all(strand.message is None for strand, _ in strands):
            bare = [self._nearby(0, read, cut) for cut in self._aligner.at_the_ends(read)]
            if any(answer.message is not None for answer in bare):
                return [agreed(bare)]
        least = min(self._aligner.sure, max((score for _, score in strands), default=0))
        return [strand for strand, score in strands if strand.message or score >= least]

    def message(self, word: str) -> str | None:
        """The message of which this is the very word."""
        passes_the_check = self._codewords.corrected(word, 0).words
        return self._codewords.message(word) if passes_the_check else None

    def _strand(self, read: str, cuts: list[Cut]) -> DecodedStrand:
        """An exact word comes before a corrected one."""
        if strand := self._likeliest(cuts, partial(self._nearby, 0, read)):
            return strand
        if self._corrects_a_base:
            # A worse cut takes a further error for granted, and would triple the wrong messages.
            cuts = [cut for cut in cuts if cut.score > cuts[0].score - ERROR]
            if strand := self._likeliest(cuts, partial(self._nearby, 1, read)):
                return strand
        answers = {cut: self._decoder.of_word(cut.word(read), cut.reverse) for cut in cuts}
        return self._likeliest(cuts, answers.__getitem__) or agreed([answers[cuts[0]]])

    def _likeliest(self, cuts: list[Cut], ask: Callable[[Cut], Answer]) -> DecodedStrand | None:
        """Once a cut decodes, those that are as likely must agree, in either direction."""
        for at, best in enumerate(cuts):
            if (answer := ask(best)).message is not None:
                others = [
                    ask(cut)
                    for cut in cuts[at + 1 :]
                    if cut.rank == best.rank
                    or (cut.reverse != best.reverse and cut.score >= best.score)
                ]
                return agreed([answer, *others], score=best.rank)
        return None

    def _nearby(self, errors: int, read: str, cut: Cut) -> Answer:
        """The message of a codeword that is so many base errors away, and within t of the read."""
        if abs(cut.stop - cut.start - self._code.n) <= errors:
            found = cut.word(read)
            for word in self._codewords.corrected(found, errors).words:
                message = self._codewords.message(word)
                if message is not None and self._is_within_t(found, word):
                    return Answer(cut.reverse, message)
        return Answer(cut.reverse, None)

    def _is_within_t(self, found: str, word: str) -> bool:
        code = self._code
        if found == word or not self._check:
            return True
        read = isi(code.left + found + code.right, code.ell)
        return Sent(code.setting, word).can_give(read, code.t)
