"""What a code means, and the checks of the implementation's answers against that."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from codec.spec.alphabet import first_foreign, fold, from_digits, to_digits
from codec.spec.channel import Sent, Setting
from codec.spec.digests import Digest
from codec.spec.errors import (
    DefinitionError,
    ImplementationError,
    ParameterError,
    WithheldMessageError,
)
from codec.spec.numbers import in_base
from codec.spec.patterns import Rule
from codec.spec.tails import Place, Tail


@dataclass(frozen=True)
class Specification:
    """With a digest, a word is the message and then a tail that holds the digest.

    Without one, the tail holds the message and is the whole word.
    """

    setting: Setting
    t: int
    k: int
    rule: Rule
    digest: Digest | None
    tail: Tail

    def __post_init__(self) -> None:
        if self.digest is None and self.tail.digits != self.k:
            raise ParameterError(
                f"k={self.k}: without a digest the tail must hold the message, and it holds "
                f"{self.tail.digits} digits"
            )

    @property
    def head(self) -> int:
        """The symbols before the tail."""
        return 0 if self.digest is None else self.k

    @property
    def n(self) -> int:
        """The length of a word."""
        return self.head + self.tail.length

    @cached_property
    def place(self) -> Place:
        """Where a word stands: between the adapters."""
        q, left, right = self.setting.q, self.setting.left, self.setting.right
        return Place(q, self.rule, to_digits(left, q), to_digits(right, q))

    def word(self, message: str) -> str:
        """The message's codeword."""
        q, place, payload = self.setting.q, self.place, to_digits(message, self.setting.q)
        if self.digest is not None:
            place = place._replace(before=place.before + payload)
            entries = self.digest.entries(self.rule.patterns(place.before), len(place.before))
            payload = in_base(self.digest.value(entries), q, self.tail.digits)
        word = message[: self.head] + from_digits(self.tail.write(payload, place), q)
        if len(word) != self.n:  # every proof takes the words to have one length
            raise DefinitionError(f"the tail gives a word of {len(word)} symbols, not n={self.n}")
        return word

    def word_of(self, message: str, proposal: str | None) -> str:
        """The word that an answer is checked against. Here the proposal has no say in it."""
        return self.word(message)

    def may_send(self, word: str) -> bool:
        """Whether `encode` may give a word that `word_of` gave."""
        return True


@dataclass(frozen=True)
class Answer:
    """A message from the implementation, with the word that it proposes for it, if any."""

    specification: Specification
    message: str
    proposal: str | None = None

    @cached_property
    def encoded(self) -> str:
        """The result of `encode`: the proposal, if the specification gives it."""
        word = self._sent.word
        if word != self.proposal or not self.specification.may_send(word):
            raise ImplementationError(
                "the encoder's kernel gave a word that the code's specification does not, so the "
                "word is rejected. This is a fault in porecert, and not in the message"
            )
        return word

    def decoded(self, read: Sequence[str]) -> str:
        """The result of `decode`: the message, if its word lies within t errors of the read."""
        q, t = self.specification.setting.q, self.specification.t
        try:
            sent = self._sent
        except DefinitionError as error:
            raise WithheldMessageError(f"the decoder's message is rejected: {error}") from error
        # Few reads are in lower case, so the read is tried as it stands first.
        if sent.can_give(read, t) or sent.can_give([fold(lmer, q) for lmer in read], t):
            return self.message
        raise WithheldMessageError(
            "the decoder's kernel gave a message whose word, by the code's specification, is not "
            f"within t={t} of the read, so the message is rejected"
        )

    @cached_property
    def _sent(self) -> Sent:
        code, message = self.specification, self.message
        if len(message) != code.k or first_foreign(message, code.setting.q) is not None:
            raise ImplementationError(f"{message!r:.80} is not a message of k={code.k} symbols")
        return Sent(code.setting, code.word_of(message, self.proposal))
