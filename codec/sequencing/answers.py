"""Asking a code for the message of one cut of a read, and settling the answers of several."""

from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from codec.channel import isi
from codec.code import Code
from codec.memory import not_for_memory
from codec.sequencing.adapters import AnyCode
from codec.sequencing.results import DecodedStrand, Status, refused
from codec.spec import alphabet
from codec.spec.errors import DecodeError

_REMEMBERED = 8  # words, since one read is asked about its words twice
_SEVERAL_PLACES = (
    "the adapters fit the strand in several places, which give different messages: "
    "give them in full with --left and --right"
)
_BOTH_WAYS = (
    "it decodes in both directions, to different messages, and what it has of the adapters looks "
    "the same both ways: keep longer flanks, or encode between primers that differ (--left, "
    "--right), or with --code screened"
)


class Answer(NamedTuple):
    """The message of one cut, or the reason why it has none."""

    reverse: bool
    message: str | None
    reason: str = ""


class Decoder:
    """A built-in code's checked decoder, or a plug-in's, whose faults are refusals."""

    def __init__(self, code: AnyCode, check: bool) -> None:
        self._code: Any = code
        self._check = check
        self._of_word = lru_cache(_REMEMBERED)(self._of_new_word)

    def of_word(self, word: str, reverse: bool) -> Answer:
        """The answer for a word as it was read, between exact adapters."""
        return self._of_word(word)._replace(reverse=reverse)

    def _of_new_word(self, word: str) -> Answer:
        code = self._code
        return self.of_lmers(isi(code.left + word + code.right, code.ell), False)

    def of_lmers(self, read: list[str], reverse: bool) -> Answer:
        """The answer for a list of ℓ-mers that is already turned forward."""
        try:
            return Answer(reverse, self._decode(read))
        except DecodeError as error:
            return Answer(reverse, None, str(error))

    def word(self, message: str) -> str | None:
        """The word of a decoded message, or None if a plug-in gives none."""
        code = self._code
        if isinstance(code, Code):
            return code.encode(message, check=False)
        try:
            return alphabet.checked(code.encode(message), code.q, "the word")
        except Exception as error:
            not_for_memory(error)
            return None

    def _decode(self, read: list[str]) -> str:
        code = self._code
        if isinstance(code, Code):
            return code.decode(read, check=self._check)
        name = getattr(code, "name", "the decoder")
        try:
            message = alphabet.checked(code.decode(read), code.q, "the message")
        except Exception as error:
            not_for_memory(error)
            raise DecodeError(f"{name} failed on it: {error!r}") from error
        if len(message) != code.k:
            raise DecodeError(f"{name} gave {len(message)} symbols, not k={code.k}")
        return message


def agreed(answers: Sequence[Answer], *, score: int = 0) -> DecodedStrand:
    """The one message of all the cuts that have any, or else the first cut's reason."""
    found = list(dict.fromkeys(answer for answer in answers if answer.message is not None))
    if not found:
        return refused(Status.TOO_MANY_ERRORS, answers[0].reason)
    if len({answer.message for answer in found}) > 1:
        one_a_way = len({answer.reverse for answer in found}) == len(found)
        forward_first = sorted(found, key=lambda answer: answer.reverse)
        messages = (str(answer.message) for answer in forward_first)
        return ambiguous(messages, _BOTH_WAYS if one_a_way else _SEVERAL_PLACES)
    direction = "reverse" if found[0].reverse else "forward"
    return DecodedStrand(Status.DECODED, found[0].message, direction, score=score)


def ambiguous(messages: Iterable[str], reason: str) -> DecodedStrand:
    """A strand that may hold any of these messages."""
    return DecodedStrand(Status.AMBIGUOUS, reason=reason, candidates=tuple(dict.fromkeys(messages)))
