"""What a construction declares: where it is claimed to hold, and how it is put together."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from codec.parameters import MAX_ELL, Request
from codec.spec.channel import Channel


@dataclass(frozen=True)
class Bound:
    """The condition t ≤ (factor·ℓ + offset) / divisor."""

    offset: int
    divisor: int = 1
    factor: int = 1

    def largest_t(self, ell: int) -> int:
        """The largest t that meets it."""
        return (self.factor * ell + self.offset) // self.divisor

    def smallest_ell(self, t: int) -> int:
        """The smallest ℓ that meets it."""
        return -((self.offset - t * self.divisor) // self.factor)

    def __str__(self) -> str:
        ell = "ell" if self.factor == 1 else f"{self.factor}*ell"
        top = f"{ell}{self.offset:+}" if self.offset else ell
        if self.divisor == 1:
            return f"t <= {top}"
        return f"t <= {f'({top})' if self.offset else top}/{self.divisor}"


Regime = dict[Channel, tuple[Bound, ...]]

PAPER_REGIME: Regime = {
    Channel.DELETION: (Bound(-1, 2), Bound(2, 3)),
    Channel.EDIT: (Bound(-1, 4), Bound(2, 6)),
}
PUMP_REGIME: Regime = {Channel.DELETION: (Bound(-1),), Channel.EDIT: (Bound(-1, 2),)}
"""Where confusable words differ by pumps alone (Lemma 3)."""


@dataclass(frozen=True)
class Construction:
    """`parts(request, k)` gives the `Code`'s rule, digest and tail, as keywords.

    `regime` has the channels that it serves, and `accepts` the options that it takes. `largest_k`
    is for a code that finds the k for an n itself. It gives 0 if n is too short.
    """

    regime: Regime
    parts: Callable[[Request, int], dict[str, Any]]
    accepts: tuple[str, ...] = ()
    largest_k: Callable[[Request, int], int] | None = None

    def unmet(self, channel: Channel, ell: int, t: int) -> Iterator[str]:
        """The regime's broken conditions, with the nearest values that meet them all."""
        bounds = self.regime[channel]
        broken = [str(bound) for bound in bounds if t > bound.largest_t(ell)]
        if broken:
            largest = min(bound.largest_t(ell) for bound in bounds)
            smallest = max(bound.smallest_ell(t) for bound in bounds)
            fixes = [f"t={largest}"] * (largest > 0) + [f"ell={smallest}"] * (smallest <= MAX_ELL)
            nearest = f"; the nearest that works is {' or '.join(fixes)}" if fixes else ""
            yield f"t={t} at ell={ell} breaks the condition {' and '.join(broken)}{nearest}"
