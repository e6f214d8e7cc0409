"""The adapters in full, and what they can say about a word's direction."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Protocol

from rapidfuzz.distance import Levenshtein

from codec.parameters import KITS, LIGATION_ADAPTERS, full_adapters, setting
from codec.spec.channel import Setting
from codec.spec.errors import ParameterError
from codec.strands import reverse_complement

_LIGATION = KITS["ligation"][0]
_RECOGNISED = 6
"""So many bases on each side make adapters the ligation kit's, and not a chance likeness."""


class AnyCode(Protocol):
    """A `Code`, or someone's codec with the same members and with `encode` and `decode`."""

    @property
    def q(self) -> int: ...
    @property
    def ell(self) -> int: ...
    @property
    def t(self) -> int: ...
    @property
    def k(self) -> int: ...
    @property
    def n(self) -> int: ...
    @property
    def left(self) -> str: ...
    @property
    def right(self) -> str: ...


class Pair(NamedTuple):
    """Two flanks as a read shows them. Between `ligated` ones a word may lie either way."""

    left: str
    right: str
    ligated: bool


LIGATION = Pair(_LIGATION, reverse_complement(_LIGATION), ligated=True)
"""The kit puts one adapter on both ends of a duplex, so a read starts with it whichever way the
insert lies, and ends in a stub of its reverse complement."""


@dataclass(frozen=True)
class Adapters:
    """A code keeps ℓ symbols of each, and more of them find a word more surely."""

    left: str
    right: str
    q: int

    @classmethod
    def of(
        cls, code: AnyCode | Setting, left: str | None, right: str | None, kit: str | None
    ) -> "Adapters":
        """Those that are given, or else those with which the code was built."""
        where = setting(q=code.q, ell=code.ell, left=left, right=right, kit=kit)
        given = full_adapters(where, left=left, right=right, kit=kit)
        known = [getattr(code, "adapters", None), LIGATION_ADAPTERS, KITS["ligation"]]
        own = next(pair for pair in (*known, (code.left, code.right)) if pair and _fit(pair, code))
        left = own[0] if left is None and kit is None else given[0]
        right = own[1] if right is None and kit is None else given[1]
        if not _fit((left, right), code):
            raise ParameterError(
                f"the adapters {left} and {right} are not this code's: next to the word they must "
                f"have {code.left} and {code.right}, with which it was built"
            )
        return cls(left, right, code.q)

    @cached_property
    def pairs(self) -> tuple[Pair, ...]:
        """The default adapters are the kit's without its last T, which a real read of them has."""
        own = Pair(self.left, self.right, ligated=False)
        if self._match(LIGATION.left, LIGATION.right):
            return (own._replace(ligated=True),)
        return (own, LIGATION) if self._match(LIGATION.left[:-1], LIGATION.right) else (own,)

    @cached_property
    def tell_direction(self) -> bool:
        """At q=4, whether they still do so in a read with errors."""
        size = min(len(self.left), len(self.right))
        mirrored = reverse_complement(self.right[:size])
        return 3 * Levenshtein.distance(self.left[-size:], mirrored) > size

    def _match(self, left: str, right: str) -> bool:
        sides = (self.left[::-1], left[::-1]), (self.right, right)
        return all(
            len(own) >= _RECOGNISED and (own.startswith(kit) or kit.startswith(own))
            for own, kit in sides
        )


def _fit(adapters: tuple[str, str], code: AnyCode | Setting) -> bool:
    return adapters[0].endswith(code.left) and adapters[1].startswith(code.right)
