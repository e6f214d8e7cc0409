"""The words that were read in a run, and which of them the decoded words explain."""

import random
from collections import Counter
from collections.abc import Iterable, Mapping

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Levenshtein
from rapidfuzz.process import cpdist

from codec.sequencing.adapters import AnyCode
from codec.sequencing.clusters.groups import groups
from codec.sequencing.clusters.guesses import Task, Word
from codec.sequencing.clusters.similar import Similar
from codec.strands import reverse_complement

Flags = NDArray[np.bool_]

# Edit distances, as shares of n. Two random words of bases are over half of n apart.
_RELATED = 0.36
_READ_OF = 0.25
_CLOSE = 0.15
_SPREAD = 0.06
_START = 14
_START_ERRORS = 1
_CANDIDATES = 4
_RARE = 128


class Pile:
    """For each word, `nearest` is the number of the nearest codeword found, at `distance`.

    It is `explained` if it starts as that one does too. Two codewords may differ in little but
    their check symbols, which come first.
    """

    def __init__(self, words: list[Word], code: AnyCode, jobs: int) -> None:
        # Guessing may stop half way, and must not favour the start of a file.
        random.Random(0).shuffle(words)
        self._n, self._q, self._jobs = code.n, code.q, jobs
        self._texts = np.array([word.text for word in words], object)
        self._oriented = np.array([word.oriented for word in words], bool)
        self._within = int(_RELATED * code.n)
        self._nearest, self._distance = np.full(len(words), -1), np.full(len(words), code.n + 1)
        self._turned, self._explained, self._in_a_group = np.zeros((3, len(words)), bool)
        self._codewords: list[str] = []
        self.messages: dict[str, str] = {}

    @property
    def open(self) -> Flags:
        """The words that no codeword explains."""
        return ~self._explained

    @property
    def far(self) -> Flags:
        """Those of them that are not even close to one."""
        return self.open & (self._distance > _CLOSE * self._n)

    @property
    def lone(self) -> Flags:
        """Those that are like no codeword, and have been in no group."""
        return ~self._in_a_group & (self._distance > self._within)

    def add(self, found: Mapping[str, str]) -> None:
        """Take in codewords with their messages, and see which words they explain."""
        new = [word for word in found if word not in self.messages]
        first = len(self._codewords)
        self.messages.update(found)
        self._codewords += new
        if not new or not len(asked := np.flatnonzero(self._distance > 0)):
            return
        similar = Similar(new, self._q, not self._oriented.all(), self._jobs)
        near = similar.nearest(self._texts[asked].tolist(), _CANDIDATES, self._within, _RARE)
        other, distance, turned = (part[:, 0] for part in near)
        if not (nearer := (other >= 0) & (distance < self._distance[asked])).any():
            return
        moved = asked[nearer]
        self._nearest[moved], self._distance[moved] = first + other[nearer], distance[nearer]
        self._turned[moved] = turned[nearer]
        starts = [[word[:_START] for word in self._beside(at)] for at in moved.tolist()]
        # One lost or extra symbol is two edits between starts of one length, and one if they go on.
        errors = cpdist(*zip(*starts, strict=True), scorer=Levenshtein.distance)
        is_read = self._distance[moved] <= _READ_OF * self._n
        self._explained[moved] = is_read & (errors <= 2 * _START_ERRORS)

    def alone(self, among: Flags, errors: int) -> Iterable[Task]:
        """Each word whose length so many corrections can make right."""
        return (
            Task([self._texts[at]], bool(self._oriented[at]), errors)
            for at in np.flatnonzero(among).tolist()
            if abs(len(self._texts[at]) - self._n) <= errors
        )

    def beside_codewords(self, errors: int) -> Iterable[Task]:
        """Each open word that is near a codeword, with that one."""
        near = self.open & (self._distance <= _READ_OF * self._n)
        return (Task(self._beside(at), True, errors) for at in np.flatnonzero(near).tolist())

    def grouped(self, among: Flags, *, tight: bool = False) -> list[Task]:
        """Groups of these words: first those that are like no codeword, and the most alike first.

        Around a word that is like a codeword, the reads of other such words may be near, so its
        group is always tight.
        """
        if len(numbers := np.flatnonzero(among)) < 2:
            return []
        words, oriented = self._texts[numbers].tolist(), self._oriented[numbers].tolist()
        related, ranked = self._distance[numbers] <= self._within, []
        spreads = np.where(related | tight, round(_SPREAD * self._n), self._n).tolist()
        similar = Similar(words, self._q, not all(oriented), self._jobs)
        for group in groups(words, similar, self._within, spreads):
            way = next((member.turned for at, member in group.items() if oriented[at]), None)
            texts = [
                words[at] if member.turned == bool(way) else reverse_complement(words[at])
                for at, member in group.items()
            ]
            doubt = sum(member.distance for member in group.values()) / (len(group) - 1) ** 2
            ranked.append((related[list(group)].all(), doubt, Task(texts, way is not None)))
            self._in_a_group[numbers[list(group)]] = True
        return [task for *_, task in sorted(ranked)]

    def reads(self) -> Counter[str]:
        """The number of words that count as reads of each codeword."""
        own = self._nearest[self._distance <= _READ_OF * self._n]
        return Counter(map(self._codewords.__getitem__, own.tolist()))

    def _beside(self, at: int) -> list[str]:
        word = reverse_complement(self._texts[at]) if self._turned[at] else self._texts[at]
        return [word, self._codewords[self._nearest[at]]]
