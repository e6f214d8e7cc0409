"""Testing guesses at a word of `screened`: by its linear check first, and then by its encoder."""

from dataclasses import replace
from functools import cached_property, lru_cache
from typing import NamedTuple

import numpy as np

from codec.code import Code
from codec.kernels.lowering import packed
from codec.screening import Screening
from codec.sequencing.kernels.corrections import CORRECTION, MOST, find_corrections
from codec.spec import alphabet
from codec.spec.screened import Salted

_REMEMBERED = 2**15  # words, at about 500 bytes each
_MOST_HITS = 64
_SAMPLED_SALTS = 256
_WEAKEST = 1e-5
"""A code tests a guess if a wrong one passes with at most this chance, as with the usual checks."""


class Guesses(NamedTuple):
    """The strings that pass the linear check, and how many were tried."""

    words: list[str]
    tried: int


class Codewords:
    """It remembers the words that it has confirmed lately, since a strand is read many times."""

    def __init__(self, code: Code) -> None:
        assert isinstance(code.tail, Salted) and isinstance(code.kernels, Screening)
        self._code, self._tail, self._screening = code, code.tail, code.kernels
        self.packing, self.terms = packed(code.tail.screen.check)
        self.message = lru_cache(_REMEMBERED)(self._message)
        self._sums = np.empty((2 * MOST + 1, code.n + MOST + 1), np.int64)
        self._listed = np.empty((2, code.q * (code.n + MOST + 1), CORRECTION), np.int64)
        self._hits = np.empty((_MOST_HITS, MOST, CORRECTION), np.int64)

    def _message(self, word: str) -> str | None:
        """The message for which the encoder writes this very word, by the specification's rank."""
        if len(word) != self._code.n:
            return None
        message = self._screening.message_of(alphabet.to_digits(word, self._code.q))
        return None if message is None else alphabet.from_digits(message, self._code.q)

    def corrected(self, word: str, errors: int, start: int | None = None) -> Guesses:
        """What so many wrong, lost or extra symbols, up to `MOST`, can make of a word.

        With `start`, they are all within so many symbols at its start.
        """
        if abs(len(word) - self._code.n) > errors:
            return Guesses([], 0)
        symbols = np.frombuffer(alphabet.to_digits(word, self._code.q), np.uint8)
        rooms = self._sums, self._listed, self._hits
        question = symbols, errors, 1 + (len(word) if start is None else start)
        found, tried = find_corrections(self.packing, self.terms, *question, *rooms)
        letters, words = [*alphabet.symbols(self._code.q), ""], dict[str, None]()
        for corrections in self._hits[:found, :errors].tolist():
            text = word
            for at, dropped, put, _ in reversed(corrections):
                text = text[:at] + letters[put] + text[at + dropped :]
            words[text] = None
        return Guesses(list(words), tried)

    @cached_property
    def false_rate(self) -> float:
        """The chance that a wrong guess is a codeword, if it passes the ban and the limits.

        It must pass the check, and be the first of its message's candidates to pass the screen.
        """
        tail, place, q = self._tail, self._code.definition.place, self._code.q
        screen, salts = replace(tail.screen, search=None), min(tail.salts, _SAMPLED_SALTS)
        passing = sum(
            screen.passes(tail.salted(bytes(tail.digits), s), place) for s in range(salts)
        )
        return salts / (max(1, passing) * tail.salts * float(q**screen.check.size))

    @property
    def tests_guesses(self) -> bool:
        """Whether the code tells a wrong base or a chimera from a message."""
        return self.false_rate <= _WEAKEST
