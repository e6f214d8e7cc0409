"""Symbolic strings, and the few predicates on them that the local statements need."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

import z3

from codec.spec.channel import Channel
from verifier import model
from verifier.witnesses.fields import Json

Formula = Any


class Scale(NamedTuple):
    """All that a local statement depends on."""

    ell: int
    t: int
    channel: Channel = Channel.DELETION

    @property
    def reach(self) -> int:
        """The largest period of a check pattern."""
        return 2 * self.t if self.channel is Channel.EDIT else self.t

    def shortest(self, period: int) -> int:
        """The length of the shortest check pattern of a period."""
        return max(self.ell - self.reach, period + 1)

    def patterns(self, string: str) -> list[tuple[int, int, int]]:
        """The model's check patterns at this scale."""
        return model.check_patterns(string, self.ell, self.t, self.channel)


@dataclass(frozen=True)
class Shape:
    """One case of a statement, on the first `size` symbols of a window.

    `witness` turns these symbols into a case for the judge. If `needed`, the statement also says
    that the hypothesis can be met.
    """

    size: int
    hypothesis: Formula
    conclusion: Formula
    witness: Callable[[str], Json] = lambda string: {"string": string}
    needed: bool = False


class Window:
    """A string over q symbols or, without q, over any alphabet. Ends are exclusive."""

    def __init__(self, q: int | None = None) -> None:
        self.q = q
        self._sort = z3.DeclareSort("Symbol") if q is None else z3.BitVecSort(q.bit_length())
        self._equalities: dict[tuple[int, int], Formula] = {}

    def symbols(self, size: int) -> list[Any]:
        """The first `size` symbols."""
        return [self._symbol(i) for i in range(size)]

    def alphabet(self, size: int) -> list[Formula]:
        """The constraints that keep them below q."""
        return [z3.ULT(symbol, self.q) for symbol in self.symbols(size)]

    def same(self, i: int, j: int) -> Formula:
        """Two positions hold one symbol."""
        if (i, j) not in self._equalities:
            self._equalities[i, j] = self._symbol(i) == self._symbol(j)
        return self._equalities[i, j]

    def agree(self, i: int, j: int, length: int) -> Formula:
        """The substrings of this length at i and j are equal."""
        return every(self.same(i + step, j + step) for step in range(length))

    def periodic(self, start: int, end: int, period: int) -> Formula:
        """Definition 1, under which a period is shorter than its string."""
        matches = end - start - period
        return self.agree(start, start + period, matches) if matches > 0 else some(())

    def least_period_divides(self, start: int, end: int, multiple: int) -> Formula:
        """Every shorter period that does not divide `multiple` has a still shorter one."""
        periods = [self.periodic(start, end, period) for period in range(1, multiple)]
        return every(
            z3.Implies(holds, some(periods[: period - 1]))
            for period, holds in enumerate(periods, 1)
            if multiple % period
        )

    def smallest_gap(self, ell: int, true_gap: int, gap: int) -> Formula:
        """`gap` is the smallest gap between the ℓ-mers at 0 and at `true_gap`."""
        gaps = [self.agree(shift, true_gap, ell - shift) for shift in range(1, gap + 1)]
        return z3.And(gaps[-1], z3.Not(some(gaps[:-1])))

    def _symbol(self, i: int) -> Any:
        return z3.Const(f"x{i}", self._sort)


def every(formulas: Iterable[Formula]) -> Formula:
    """A conjunction. SMT-LIB has no `and` of fewer than two terms."""
    parts = list(formulas)
    return z3.And(parts) if len(parts) > 1 else parts[0] if parts else z3.BoolVal(True)


def some(formulas: Iterable[Formula]) -> Formula:
    """A disjunction, likewise."""
    parts = list(formulas)
    return z3.Or(parts) if len(parts) > 1 else parts[0] if parts else z3.BoolVal(False)
