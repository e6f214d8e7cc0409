"""What counts as a collision. Both searches answer to this one definition, in exact integers."""

from dataclasses import dataclass
from math import comb
from typing import Any

from verifier.results import Method, Obligation

Terms = tuple[int, ...]
"""Indices into the weights, in rising order, with repeats."""


@dataclass(frozen=True)
class Problem:
    """Sums of at most t weights, or of exactly t. A group may also count the terms."""

    weights: tuple[int, ...]
    t: int
    modulus: int | None = None
    exact: bool = False
    terms_modulus: int | None = None

    def comparable(self, first: int, second: int) -> bool:
        """Whether sums of these numbers of terms can collide.

        Equal numbers below t count under `exact` too, since both sides can be padded alike.
        """
        if self.exact:
            return first == second
        return (first - second) % (self.terms_modulus or 1) == 0

    def total(self, terms: Terms) -> int:
        """The sum in the integers or mod the modulus."""
        total = sum(self.weights[index] for index in terms)
        return total if self.modulus is None else total % self.modulus

    def sums(self, terms: int) -> int:
        """How many sums have this many terms."""
        return comb(len(self.weights) + terms - 1, terms)

    @property
    def cases(self) -> int:
        """How many sums the claim is about."""
        return sum(map(self.sums, [self.t] if self.exact else range(self.t + 1)))

    def witness(self, sides: tuple[Terms, Terms]) -> dict[str, Any]:
        """A collision as reports give it. `positions` count from 1 and tell equal weights apart."""
        first, second = sides
        equal = self.total(first) == self.total(second)
        if first == second or not equal or not self.comparable(len(first), len(second)):
            raise AssertionError(f"the search returned {sides}, which is no collision")
        padding = (0,) * (self.t - len(first)) if self.exact else ()
        padded = sorted(padding + side for side in sides)
        return {
            "sides": [[self.weights[index] for index in side] for side in padded],
            "positions": [[index + 1 for index in side] for side in padded],
        }

    def parameters(self) -> dict[str, Any]:
        """The values that `replay` needs."""
        values = {**vars(self), "weights": list(self.weights)}
        return {key: value for key, value in values.items() if value is not None}


@dataclass(frozen=True)
class Finding:
    """A collision, or the `reason` why the search is unfinished, or neither: there is none."""

    method: Method
    cases: int
    sides: tuple[Terms, Terms] | None = None
    reason: str = ""
    obligations: tuple[Obligation, ...] = ()
