"""What a code means, in plain Python, and the checks that hold the kernels' answers to it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import repeat

from rapidfuzz.distance import Levenshtein, Prefix

from codec.alphabet import first_foreign, fold, from_digits, to_digits
from codec.errors import DefinitionError, WithheldMessageError
from codec.parameters import Channel, Setting
from codec.parts.digests import Digest
from codec.parts.numbers import in_base
from codec.parts.rules import Rule
from codec.parts.tails import Place, Tail


@dataclass
class Definition:
    """A code's parts, without its kernels. All of it takes time linear in n."""

    setting: Setting
    t: int
    k: int
    rule: Rule
    digest: Digest | None
    tail: Tail
    _last: tuple[str, str] = field(default=("", ""), init=False, repr=False, compare=False)

    def word(self, message: str) -> str:
        """The message and a tail that holds its digest, or else a tail that holds the message."""
        q, head, payload = self.setting.q, "", to_digits(message, self.setting.q)
        before, after = to_digits(self.setting.left, q), to_digits(self.setting.right, q)
        if self.digest is not None:
            head, before = message, before + payload
            entries = self.digest.entries(self.rule.patterns(before), len(before))
            payload = in_base(self.digest.value(entries), q, self.tail.digits)
        return head + from_digits(self.tail.write(payload, Place(q, self.rule, before, after)), q)

    def gives(self, word: str, read: list[str]) -> bool:
        """Whether at most t errors turn the word's ℓ-mers into the read."""
        ell, strand = self.setting.ell, self.setting.left + word + self.setting.right
        sent = [strand[i : i + ell] for i in range(len(strand) - ell + 1)]
        if self.setting.channel is Channel.DELETION:
            rest = iter(sent)
            return len(sent) - len(read) <= self.t and all(lmer in rest for lmer in read)
        # Given strings, rapidfuzz would compare their hashes. 0 stands for every foreign ℓ-mer.
        number = dict(zip(sent, range(1, len(sent) + 1), strict=True))
        first, second = (list(map(number.get, side, repeat(0))) for side in (sent, read))
        return Levenshtein.distance(first, second, score_cutoff=self.t) <= self.t

    def hold_word(self, message: str, word: str) -> None:
        """Raise unless this is the message's word."""
        if word != (defined := self._recalled(message)):
            raise DefinitionError(
                "the encoder's kernel gave a word that differs from the code's definition at "
                f"symbol {Prefix.similarity(word, defined) + 1}, so the word is withheld. "
                "This is a fault in porecert, and not in the message"
            )

    def hold_message(self, read: Sequence[str], message: str) -> None:
        """Raise unless this is a message, and its word lies within t errors of the read."""
        q, text = self.setting.q, "".join(read)
        lmers = list(read) if fold(text, q) == text else [fold(lmer, q) for lmer in read]
        try:
            formed = len(message) == self.k and first_foreign(message, q) is None
            if formed and self.gives(self._recalled(message), lmers):
                return
        except DefinitionError as error:
            raise WithheldMessageError(f"the decoder's message is withheld: {error}") from error
        raise WithheldMessageError(
            "the decoder's kernel gave a message whose word, by the code's definition, is not "
            f"within t={self.t} of the read, so the message is withheld"
        )

    def _recalled(self, message: str) -> str:
        """`word`, which is kept for the last message, as a strand is read many times."""
        last = self._last
        if last[0] != message:
            last = self._last = message, self.word(message)
        return last[1]
