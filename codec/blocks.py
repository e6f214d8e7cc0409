"""Building blocks for constructions: the check patterns of Xie and Chen, and their measures."""

from collections.abc import Callable, Sequence
from typing import Any

from codec.parameters import MAX_ELL, MAX_T, one_of, whole
from codec.parts.rules import paper_rule, sharp_rule
from codec.spec.channel import Channel
from codec.spec.digests import Measure
from codec.spec.errors import ParameterError
from codec.spec.machines import PatternMachine
from codec.spec.patterns import Rule

_RULES = {"paper": paper_rule, "sharp": sharp_rule}


def thresholds(channel: str, ell: int, t: int, rule: str = "paper") -> tuple[int, ...]:
    """For each period from 1, the length from which a periodic run is a check pattern.

    >>> thresholds("deletion", 7, 3), thresholds("deletion", 7, 3, "sharp")
    ((4, 4, 4), (4, 5, 6))
    """
    chosen, where = (
        _RULES[one_of("rule", rule, _RULES)],
        Channel(one_of("channel", channel, Channel)),
    )
    return chosen(where, whole("ell", ell, 1, MAX_ELL), whole("t", t, 1, MAX_T)).thresholds


class CheckPatterns:
    """A construction whose feature j is a measure of the strand's j-th check pattern.

    `measure` is "length", "assigned" or "gap". Give `moduli` and `weight` for the sums. The label
    is the number of patterns, mod `count_modulus`.

    >>> machine = CheckPatterns([3], "length")
    >>> state, written = machine.start, []
    >>> for symbol in "CAAAAG":
    ...     state, *numbers = machine.step(state, symbol)
    ...     written.append(numbers)
    >>> written
    [[0], [0], [0], [0, 3], [1], [0]]
    """

    def __init__(
        self,
        thresholds: Sequence[int],
        measure: str,
        moduli: Sequence[int] = (),
        weight: Callable[[int], Sequence[int]] | None = None,
        count_modulus: int = 1,
    ) -> None:
        if not isinstance(thresholds, list | tuple) or not thresholds:
            raise ParameterError(f"thresholds={thresholds!r}: give a length for each period from 1")
        lengths = (whole(f"threshold {T}", size, T + 1) for T, size in enumerate(thresholds, 1))
        chosen = one_of("measure", measure, (each.name.lower() for each in Measure))
        self._machine = PatternMachine(Rule(tuple(lengths)), Measure[chosen.upper()])
        self._count_modulus = whole("count_modulus", count_modulus, 1)
        self.start, self.moduli = (self._machine.start, 0), moduli
        if weight is not None:
            self.weight = weight

    def step(self, state: Any, symbol: str) -> tuple[Any, ...]:
        """The next state, what the last pattern's measure gains, and the measure of a new one."""
        following, gain, *opened = self._machine.step(state[0], symbol)
        return (following, (state[1] + len(opened)) % self._count_modulus), gain, *opened

    def label(self, state: Any) -> int:
        """The number of patterns, mod `count_modulus`."""
        return int(state[1])
