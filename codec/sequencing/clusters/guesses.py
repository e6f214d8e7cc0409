"""The guesses that are made of a read or a group. Each says how many strings it tried in vain."""

from collections.abc import Iterable, Iterator
from itertools import chain
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from codec.code import Code
from codec.sequencing.adapters import Adapters, AnyCode
from codec.sequencing.alignment import Aligner, Cut
from codec.sequencing.answers import Decoder
from codec.sequencing.clusters.votes import Votes
from codec.sequencing.codewords import Codewords
from codec.sequencing.reader import Plain, Reader
from codec.sequencing.results import DecodedStrand, Status
from codec.strands import reverse_complement

_SLACK = 0.15
"""A read's word may be shorter or longer than n by this share."""
_STUB = 15
"""What a basecaller's trimming may leave of the adapters, in bases."""
_COMMON = 6
"""So many equal symbols in a row show that two words have come to their common end."""
_LEAD = 2
"""A code that cannot test a guess needs every column won by so many votes."""


class Word(NamedTuple):
    """As it was read. It is `oriented` if the adapters say that it lies as it was written."""

    text: str
    oriented: bool


class Task(NamedTuple):
    """Words that lie one way. `effort` is a number of errors to correct, or of strings to list."""

    words: list[str]
    oriented: bool
    effort: int = 0


class Outcome(NamedTuple):
    """The message of each codeword found, and the number of guesses that were none."""

    found: dict[str, str]
    failed: int


class Guesser:
    """Every guess must be a word that the encoder writes.

    `codewords` is None for a code that many wrong guesses would pass. Such a code gets none but a
    clear majority.
    """

    def __init__(self, code: AnyCode, adapters: Adapters, check: bool, unconfirmed: bool) -> None:
        self._code, self._adapters = code, adapters
        self._reader = Reader(code, adapters, check, unconfirmed)
        self._decoder = Decoder(code, check)
        self._slack = min(code.n - 1, max(code.t, round(_SLACK * code.n)))
        self._aligner = Aligner(code, adapters, self._slack)
        own = Codewords(code) if isinstance(code, Code) and code.screened else None
        self.codewords = own if own is not None and own.tests_guesses else None

    def words_in(self, read: Plain) -> list[Word] | tuple[str, str] | Status:
        """A read's words, or the codeword and message of a list of ℓ-mers, or why it has none."""
        strand = self._reader.strand_in(read)
        if isinstance(strand, DecodedStrand):
            if strand.message is None:
                return strand.status
            word = self._decoder.word(strand.message)
            return Status.TOO_MANY_ERRORS if word is None else (word, strand.message)
        places = self._aligner.strands(strand)
        if not places and len(strand) <= self._code.n + self._slack + _STUB:
            places = self._aligner.strands(strand, any_score=True)
        if not places:
            return Status.NO_ADAPTERS
        words = [Word(best.word(strand), self._is_oriented(best)) for best, *_ in places]
        if self.codewords is None:
            return self._uncontradicted(strand, words) or Status.AMBIGUOUS
        return words

    def alone(self, task: Task) -> Outcome:
        """One word, with up to `effort` wrong, lost or extra symbols corrected."""
        outcome = self._corrected(_ways(task.words[0], task.oriented), task.effort)
        return Outcome({}, outcome.failed) if len(outcome.found) > 1 else outcome

    def majority(self, task: Task) -> Outcome:
        """The majority of a group, or else each word's start before the majority's end."""
        votes = Votes(task.words, self._code.q)
        ways = _ways(votes.majority, task.oriented)
        if self.codewords is None:
            is_clear = votes.lead >= _LEAD and not self._blends_codewords(votes.majority, task)
            return self._untested(ways) if is_clear else Outcome({}, 0)
        outcome = self._corrected(ways, task.effort)
        if outcome.found or task.effort or len(task.words) < 3:
            return outcome
        starts = zip(*(_ways(word, task.oriented) for word in task.words), strict=True)
        joined = (_spliced(w, end) for end, words in zip(ways, starts, strict=True) for w in words)
        spliced = self._corrected(chain.from_iterable(joined), 0)
        return Outcome(spliced.found, outcome.failed + spliced.failed)

    def spliced(self, task: Task) -> Outcome:
        """The first word's start before the end of the second, which is a codeword near it."""
        word, other = task.words
        if not task.effort:
            return self._corrected(_spliced(word, other), 0)
        blocks = Levenshtein.editops(word, other).as_matching_blocks()
        if (common := next((block for block in blocks if block.size >= _COMMON), None)) is None:
            return Outcome({}, 0)
        return self._corrected([word[: common.a] + other[common.b :]], task.effort, common.a)

    def listed(self, task: Task) -> Outcome:
        """The first codeword among the strings that overrule the fewest votes of a group."""
        assert self.codewords is not None
        votes, ways = Votes(task.words, self._code.q), (False, True)[: 2 - task.oriented]
        lists = [votes.listed(self.codewords, task.effort, reverse) for reverse in ways]
        for place, word in sorted(hit for hits, _ in lists for hit in hits):
            if (message := self.codewords.message(word)) is not None:
                return Outcome({word: message}, sum(min(place, tried) for _, tried in lists))
        return Outcome({}, sum(tried for _, tried in lists))

    def _uncontradicted(self, strand: str, words: list[Word]) -> list[Word]:
        """If the read could be free of errors, only the words that it then has."""
        exact = self._reader.codewords(self._reader.readings(strand), len(strand), len(words))
        if not exact:
            return words
        kept = []
        for word in words:
            ways = set(_ways(word.text, word.oriented))
            if any(way in exact and ways.issuperset(exact[way]) for way in ways):
                kept.append(word)
        return kept

    def _blends_codewords(self, majority: str, task: Task) -> bool:
        """Whether the group could be reads without errors, of which none has the majority."""
        return majority not in task.words and all(
            any(map(self._reader.is_codeword, _ways(word, task.oriented))) for word in task.words
        )

    def _is_oriented(self, cut: Cut) -> bool:
        code = self._code
        return code.q != 4 or (self._adapters.tell_direction and cut.score >= 2 * code.ell)

    def _corrected(self, words: Iterable[str], errors: int, start: int | None = None) -> Outcome:
        assert self.codewords is not None
        found, failed = dict[str, str](), 0
        for word in dict.fromkeys(words):
            guesses = self.codewords.corrected(word, errors, start)
            messages = ((each, self.codewords.message(each)) for each in guesses.words)
            own = {each: message for each, message in messages if message is not None}
            found, failed = found | own, failed + (0 if own else guesses.tried)
        return Outcome(found, failed)

    def _untested(self, ways: list[str]) -> Outcome:
        """The majority must be a codeword in just one direction."""
        answers = {word: self._decoder.of_word(word, False).message for word in ways}
        found = {
            word: message
            for word, message in answers.items()
            if message is not None and self._decoder.word(message) == word
        }
        return Outcome(found if len(found) == 1 else {}, 0)


def _ways(word: str, oriented: bool) -> list[str]:
    return [word] if oriented else [word, reverse_complement(word)]


def _spliced(word: str, other: str) -> Iterator[str]:
    """Messages that differ only at their end have words that differ only at their start.

    Their reads fall into one group, where all agree on the end and each knows its own start.
    """
    for block in Levenshtein.editops(word, other).as_matching_blocks():
        if (spliced := word[: block.a] + other[block.b :]) != other:
            yield spliced
