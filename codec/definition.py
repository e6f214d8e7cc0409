"""What a code means, in plain Python, and the checks that hold the kernels' answers to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count, repeat

from rapidfuzz.distance import Levenshtein, Prefix

from codec.alphabet import first_foreign, fold, from_digits, to_digits
from codec.errors import DefinitionError, WithheldMessageError
from codec.parameters import Channel, Setting
from codec.parts.digests import Digest
from codec.parts.numbers import in_base
from codec.parts.rules import Rule
from codec.parts.tails import Place, Tail


@dataclass
class Sent:
    """A message and its word, on their way into the channel."""

    setting: Setting
    message: str
    word: str

    @cached_property
    def numbered(self) -> tuple[dict[str, int], list[int]]:
        """A number from 1 for each ℓ-mer, and the strand's. rapidfuzz would hash strings."""
        ell, strand = self.setting.ell, self.setting.left + self.word + self.setting.right
        lmers = [strand[i : i + ell] for i in range(len(strand) - ell + 1)]
        number = dict(zip(lmers, count(1)))
        return number, list(map(number.__getitem__, lmers))

    def gives(self, read: Sequence[str], t: int) -> bool:
        """Whether at most t errors turn the word's ℓ-mers into the read."""
        number, sent = self.numbered
        received = list(map(number.get, read, repeat(0)))  # 0 stands for every foreign ℓ-mer
        if self.setting.channel is Channel.EDIT:
            return Levenshtein.distance(sent, received, score_cutoff=t) <= t
        rest = iter(sent)
        return len(sent) - len(read) <= t and all(lmer in rest for lmer in received)


@dataclass
class Definition:
    """A code's parts, without its kernels. All of it takes time linear in n."""

    setting: Setting
    t: int
    k: int
    rule: Rule
    digest: Digest | None
    tail: Tail
    _last: Sent | None = field(default=None, init=False, repr=False, compare=False)

    def word(self, message: str) -> str:
        """The message and a tail that holds its digest, or else a tail that holds the message."""
        q, head, payload = self.setting.q, "", to_digits(message, self.setting.q)
        before, after = to_digits(self.setting.left, q), to_digits(self.setting.right, q)
        if self.digest is not None:
            head, before = message, before + payload
            entries = self.digest.entries(self.rule.patterns(before), len(before))
            payload = in_base(self.digest.value(entries), q, self.tail.digits)
        return head + from_digits(self.tail.write(payload, Place(q, self.rule, before, after)), q)

    def hold_word(self, message: str, word: str) -> None:
        """Raise unless this is the message's word."""
        if word != (defined := self.sent(message).word):
            raise DefinitionError(
                "the encoder's kernel gave a word that differs from the code's definition at "
                f"symbol {Prefix.similarity(word, defined) + 1}, so the word is withheld. "
                "This is a fault in porecert, and not in the message"
            )

    def hold_message(self, read: Sequence[str], message: str) -> None:
        """Raise unless this is a message, and its word lies within t errors of the read."""
        q, text = self.setting.q, "".join(read)
        lmers = read if fold(text, q) == text else [fold(lmer, q) for lmer in read]
        try:
            formed = len(message) == self.k and first_foreign(message, q) is None
            if formed and self.sent(message).gives(lmers, self.t):
                return
        except DefinitionError as error:
            raise WithheldMessageError(f"the decoder's message is withheld: {error}") from error
        raise WithheldMessageError(
            "the decoder's kernel gave a message whose word, by the code's definition, is not "
            f"within t={self.t} of the read, so the message is withheld"
        )

    def sent(self, message: str) -> Sent:
        """The message with its word. The last one is kept, as a strand is read many times."""
        last = self._last
        if last is None or last.message != message:
            last = self._last = Sent(self.setting, message, self.word(message))
        return last
