"""A code: a rule, a digest and a tail, put together for the kernels."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from codec import reads
from codec.kernels import layout
from codec.kernels.lowering import lower
from codec.parts.weights import integer_weights
from codec.spec import alphabet
from codec.spec.channel import Channel, Setting
from codec.spec.digests import BoseChowla, Digest, GivenWeights
from codec.spec.errors import DecodeError, DefinitionError, ParameterError, UnsafeCodeWarning
from codec.spec.patterns import Rule
from codec.spec.screened import Salted, Screened
from codec.spec.specification import Answer, Specification
from codec.spec.tails import Tail

if TYPE_CHECKING:
    from codec.kernels.calls import Kernels
    from codec.screening import Screening


@dataclass(frozen=True, kw_only=True)
class Code:
    """Made by `codec.build`.

    With a digest, a word is the message and then a tail that holds the digest. Without one, the
    tail holds the message and is the whole word. `printed` selects the paper's own decoder, and
    `reach` is the longest run of foreign ℓ-mers that the other looks for (t unless set).
    `adapters` are both in full, for finding the word in a read.
    """

    name: str
    setting: Setting
    t: int
    k: int
    tail: Tail = field(repr=False)
    rule: Rule = field(default=Rule(()), repr=False)
    digest: Digest | None = field(default=None, repr=False)
    printed: bool = field(default=False, repr=False)
    reach: int | None = field(default=None, repr=False)
    options: dict[str, Any] = field(default_factory=dict, compare=False)
    unmet: tuple[str, ...] = ()
    adapters: tuple[str, str] | None = field(default=None, repr=False, compare=False)

    def __post_init__(self) -> None:
        _ = self.definition  # which refuses parts that do not fit together

    def encode(self, message: str, *, check: bool = True) -> str:
        """The word of n symbols for a message of k, without adapters.

        It is the specification's word, or a `DefinitionError`. Without `check` it is the kernel's.
        """
        message = alphabet.checked(message, self.q, "the message")
        if len(message) != self.k:
            raise ParameterError(f"the message has {len(message)} symbols: it must have k={self.k}")
        if self.printed:
            warnings.warn(_UNSAFE, UnsafeCodeWarning, stacklevel=2)
        word = self._proposal(message)
        return self._answer(message, word).encoded if check else word

    def decode(self, read: Sequence[str], *, check: bool = True) -> str:
        """The message whose word lies within t errors of a read, or a `DecodeError`.

        With `check` the specification confirms that, apart from the kernels.
        """
        message = self.kernels.decode(reads.to_digits(read, self.setting), len(read))
        if message is None:
            raise DecodeError(reads.diagnose(len(read), self.setting, self.n, self.t))
        text = alphabet.from_digits(message, self.q)
        return self._answer(text, None).decoded(read) if check else text

    @property
    def channel(self) -> Channel:
        """`deletion` or `edit`."""
        return self.setting.channel

    @property
    def q(self) -> int:
        """The alphabet's size."""
        return self.setting.q

    @property
    def ell(self) -> int:
        """The length of an ℓ-mer."""
        return self.setting.ell

    @property
    def left(self) -> str:
        """The ℓ symbols before a word."""
        return self.setting.left

    @property
    def right(self) -> str:
        """The ℓ symbols after a word."""
        return self.setting.right

    @property
    def head(self) -> int:
        """The symbols before the tail."""
        return self.definition.head

    @property
    def n(self) -> int:
        """The length of a word."""
        return self.definition.n

    @property
    def systematic(self) -> bool:
        """Whether every word starts with its message."""
        plain = self.tail.name == "repetition" and self.n == self.k
        return self.digest is not None or plain or self.tail.name == "compressed"

    @property
    def screened(self) -> bool:
        """Whether its words pass a screen, so that it tells their direction, and refuses noise."""
        return isinstance(self.tail, Salted)

    @cached_property
    def weights(self) -> tuple[int, ...]:
        """The integer weights of a Sidon code, one for each possible check pattern."""
        return integer_weights(self._sidon())

    @property
    def modulus(self) -> int:
        """The modulus of `weights`."""
        digest = self._sidon()
        if isinstance(digest, BoseChowla):
            return int(digest.modulus**digest.degree - 1)
        return digest.modulus

    def parameters(self) -> dict[str, Any]:
        """The values really used, as reports state them."""
        sizes = {"t": self.t, "k": self.k, "n": self.n}
        return {"code": self.name, **self.setting.as_dict(), **sizes, **self.options}

    @cached_property
    def definition(self) -> Specification:
        """What the code means, in plain Python."""
        if isinstance(self.tail, Salted):
            return Screened(self.setting, self.t, self.k, self.rule, self.digest, self.tail)
        return Specification(self.setting, self.t, self.k, self.rule, self.digest, self.tail)

    @cached_property
    def kernels(self) -> "Kernels | Screening":
        """The fast implementation of the specification."""
        if isinstance(self.definition, Screened):
            from codec.screening import Screening

            return Screening(self.definition, *self.compiled)
        from codec.kernels.calls import Kernels  # numba loads only when it is needed

        return Kernels(*self.compiled)

    @cached_property
    def compiled(self) -> tuple[layout.Records, layout.Table]:
        """The record and the table that the kernels run on."""
        spec, table = lower(self.definition, printed=self.printed, reach=self.reach)
        return spec, table

    def _proposal(self, message: str) -> str:
        strand = self.kernels.encode(alphabet.to_digits(message, self.q))
        return alphabet.from_digits(strand[self.ell : -self.ell], self.q)

    def _answer(self, message: str, word: str | None) -> Answer:
        """The last answer is kept with what it has derived, as a strand is read many times."""
        last: Answer | None = vars(self).get("_last")
        if last is None or last.message != message or word not in (None, last.proposal):
            if word is None and self.screened:
                with suppress(DefinitionError, ParameterError):  # no word is then rejected too
                    word = self._proposal(message)
            last = vars(self)["_last"] = Answer(self.definition, message, word)
        return last

    def _sidon(self) -> BoseChowla | GivenWeights:
        if not isinstance(self.digest, BoseChowla | GivenWeights):
            raise ParameterError(f"code {self.name} has no integer weights: the sidon codes have")
        return self.digest


SHIPPED = Code.encode, Code.decode
"""The methods that only run and check the kernels, for telling them from patched ones."""

_UNSAFE = (
    "sidon-printed is the construction as printed, and can decode to a wrong message without a "
    "sign: use sidon for anything that you will synthesise"
)
