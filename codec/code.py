"""A code: a rule, a digest and a tail, put together for the kernels."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from codec import alphabet, reads
from codec.definition import Definition
from codec.errors import DecodeError, ParameterError, UnsafeCodeWarning
from codec.kernels import layout
from codec.parameters import Channel, Setting
from codec.parts.digests import BoseChowla, Digest, GivenWeights
from codec.parts.rules import Rule
from codec.parts.salted import Salted
from codec.parts.tails import Tail
from codec.record import hold_record

if TYPE_CHECKING:
    from codec.kernels.calls import Kernels
    from codec.screening import Screening


@dataclass(frozen=True, kw_only=True)
class Code:
    """Made by `codec.build`.

    With a digest, a word is the message and then a tail that holds the digest. Without one, the
    tail holds the message and is the whole word. `printed` selects the paper's own decoder, and
    `reach` is the longest run of foreign ℓ-mers that the other looks for (t unless set).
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

    def __post_init__(self) -> None:
        if self.digest is None and self.tail.digits != self.k:
            raise ParameterError(
                f"k={self.k}: without a digest the tail must hold the message, and it holds "
                f"{self.tail.digits} digits"
            )

    def encode(self, message: str, *, check: bool = True) -> str:
        """The word of n symbols for a message of k, without adapters.

        It is the definition's word, or a `DefinitionError`. Without `check` it is the kernel's.
        """
        message = alphabet.checked(message, self.q, "the message")
        if len(message) != self.k:
            raise ParameterError(f"the message has {len(message)} symbols: it must have k={self.k}")
        if self.printed:
            warnings.warn(_UNSAFE, UnsafeCodeWarning, stacklevel=2)
        strand = self.kernels.encode(alphabet.to_digits(message, self.q))
        word = alphabet.from_digits(strand[self.ell : -self.ell], self.q)
        if check:
            self.definition.hold_word(message, word)
        return word

    def decode(self, read: Sequence[str], *, check: bool = True) -> str:
        """The message whose word lies within t errors of a read, or a `DecodeError`.

        With `check` that is confirmed apart from the kernels, by the definition.
        """
        message = self.kernels.decode(reads.to_digits(read, self.setting), len(read))
        if message is None:
            raise DecodeError(reads.diagnose(len(read), self.setting, self.n, self.t))
        text = alphabet.from_digits(message, self.q)
        if check:
            self.definition.hold_message(read, text)
        return text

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
        return 0 if self.digest is None else self.k

    @property
    def n(self) -> int:
        """The length of a word."""
        return self.head + self.tail.length

    @property
    def systematic(self) -> bool:
        """Whether every word starts with its message."""
        plain = self.tail.name == "repetition" and self.n == self.k
        return self.digest is not None or plain or self.tail.name == "compressed"

    @property
    def screened(self) -> bool:
        """Whether its words pass a screen, so that it tells their direction, and refuses noise."""
        return isinstance(self.tail, Salted)

    @property
    def weights(self) -> tuple[int, ...]:
        """The integer weights of a Sidon code, one for each possible check pattern."""
        return self._sidon().weights[: self._sidon().patterns]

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
    def definition(self) -> Definition:
        """What the code means, in plain Python."""
        return Definition(self.setting, self.t, self.k, self.rule, self.digest, self.tail)

    @cached_property
    def kernels(self) -> "Kernels | Screening":
        """The definition's fast twin."""
        if isinstance(self.tail, Salted):
            from codec.screening import Screening

            return Screening(self.definition, self.tail, *self.compiled)
        from codec.kernels.calls import Kernels  # numba loads only when it is needed

        return Kernels(*self.compiled)

    @cached_property
    def compiled(self) -> tuple[layout.Records, layout.Table]:
        """The specification and the table that the kernels run on, held to the definition."""
        fields = {
            "q": self.q,
            "ell": self.ell,
            "t": self.t,
            "k": self.k,
            "n": self.n,
            "head": self.head,
            "size": self.n + 2 * self.ell,
            "edit": self.channel is Channel.EDIT,
            "left": list(alphabet.to_digits(self.left, self.q)),
            "right": list(alphabet.to_digits(self.right, self.q)),
            "mask_high": 64 ** max(0, self.ell - 10) - 1,
            "mask_low": 64 ** min(self.ell, 10) - 1,
            "printed": self.printed,
            "reach": self.t if self.reach is None else self.reach,
            "periods": len(self.rule.needs),
            "need": (0, *self.rule.needs),
            "digits": self.tail.digits,
            **self.tail.fields(),
            **({} if self.digest is None else self.digest.fields()),
        }
        spec, table = layout.specify(fields), self.tail.table()
        hold_record(spec, table, self.definition, printed=self.printed, reach=self.reach)
        return spec, table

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
