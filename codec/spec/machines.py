"""Check patterns and their measures as a finite machine, which reads one symbol at a time."""

from collections.abc import Hashable
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Protocol

from codec.spec.digests import Measure
from codec.spec.patterns import Pattern, Rule

State = tuple[str, tuple[int, ...], tuple[Pattern, ...]]
"""The last symbols, latest first; each period's matches in a row; and the last pattern, if any."""


class Machine(Protocol):
    """A machine reads a strand, may ban it, and writes the features f_0, f_1, …"""

    @property
    def start(self) -> Hashable:
        """The first state. Feature 0 is open, with the value 0."""

    def step(self, state: Any, symbol: str) -> tuple[Any, ...] | None:
        """None to ban, or the next state, what the open feature gains, and the features opened."""

    def label(self, state: Any) -> Hashable:
        """What a code's words have in common at their last state."""


@dataclass(frozen=True)
class PatternMachine:
    """Feature j is the measure of pattern j, minus `less`. The label is the local period.

    Without a measure it writes nothing. Positions count back from the end of what it has read.
    """

    rule: Rule
    measure: Measure | None
    less: int = 0

    @property
    def start(self) -> State:
        """A blank matches no symbol."""
        return " " * len(self._needs), (0,) * len(self._needs), ()

    def step(self, state: State, symbol: str) -> tuple[Any, ...]:
        """The change in the measures of the last pattern and of a new one."""
        recent, runs, last = state
        counters = zip(recent, runs, self._needs, strict=True)
        runs = tuple([min(run + 1, need) * (seen == symbol) for seen, run, need in counters])
        recent = (symbol + recent)[:-1]
        if self.measure is None:
            return ((recent, runs, ()),)
        period, patterns = self.label((recent, runs, last)), list(last)
        if last and last[0][1:] == (0, period):
            patterns[0] = last[0][0], 1, period
        elif period:
            patterns.append(self.rule.pattern(0, 1, period))
        old, new = self.measure.of(list(last), 0), self.measure.of(patterns, 1)
        gain = new[0] - old[0] if last else 0
        opened = [value - self.less for value in new[len(last) :]]
        # No later pattern starts before the longest periodic run that ends here.
        low = -max([run + period for period, run in enumerate(runs, 1)], default=1)
        last = tuple([(max(a - 1, low), max(b - 1, low), p) for a, b, p in patterns[-1:]])
        return (recent, runs, last), gain, *opened

    def label(self, state: State) -> int:
        """The local period at the last symbol."""
        counters = enumerate(zip(state[1], self._needs, strict=True), 1)
        return next((period for period, (run, need) in counters if run == need), 0)

    @cached_property
    def _needs(self) -> tuple[int, ...]:
        return self.rule.needs
