"""The paper's kind of code as a machine that reads a head, and then a tail. It holds for every k.

Both strands may pass from head to tail at any place. Of a tail it knows only whether it is clean.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

import numpy as np

from codec.spec.alphabet import DIGITS, to_digits
from codec.spec.channel import Channel, Setting
from codec.spec.clean import Clean
from codec.spec.digests import Syndrome
from codec.spec.machines import PatternMachine
from codec.spec.specification import Specification
from verifier.proof.graphs import windows
from verifier.proof.graphs.channel import FIRST, SECOND, Reader
from verifier.proof.graphs.differences import Listing, listings
from verifier.proof.graphs.graph import Array, Budget, Graph, Open, explore, numbered
from verifier.proof.graphs.pairs import Pairs, product
from verifier.proof.graphs.table import Table, tabulate

_MACHINE_STEP = 8  # states of a product, for the time of one state of a machine


@dataclass(frozen=True, eq=False)
class Heads:
    """A machine without a measure stands for a code whose tail is the whole word."""

    setting: Setting
    errors: int
    machine: PatternMachine
    clean: bool
    count_modulus: int
    budget: Budget

    @classmethod
    def of(cls, code: Specification, errors: int, budget: Budget) -> Self:
        """The code without its k and the arithmetic of its digest."""
        digest, clean = code.digest, isinstance(code.tail, Clean)
        less = digest.shortest - 1 if isinstance(digest, Syndrome) else 0
        machine = PatternMachine(code.rule, digest.measure if digest else None, less)
        return cls(
            code.setting, errors, machine, clean, digest.count_modulus if digest else 1, budget
        )

    @cached_property
    def table(self) -> Table:
        """The machine's."""
        budget = self.budget.share(1, _MACHINE_STEP)
        budget.require(self.setting.q ** len(self.machine.rule.thresholds))  # its last symbols
        return tabulate(self.machine, self.machine.start, DIGITS[: self.setting.q], budget)

    @cached_property
    def reader(self) -> Reader:
        """The channel's machine."""
        return Reader(self.setting, self.errors, self.table.renamings[0], self.budget)

    @cached_property
    def start(self) -> int:
        """The machine's state after the left adapter."""
        return self.table.read(0, to_digits(self.setting.left, self.setting.q))[0]

    @cached_property
    def graph(self) -> Graph:
        """All pairs of heads that confusable strands can start with."""
        start = np.array([[0, self.start, self.start, 0]])
        if self.machine.measure is None:
            return Graph(start, *np.zeros((3, 0), np.int32))
        return product(self.reader, self.table, start)

    @cached_property
    def pairs(self) -> Pairs:
        """The paths that spell two different heads which one tail can make confusable."""
        states = np.flatnonzero(self.ending() & (self.graph.states[:, 3] > 0))
        ends = np.column_stack([states, np.zeros((len(states), 3), int)])
        return Pairs.of(self.reader, self.table, self.graph, ends, [(0,)])

    @cached_property
    def listings(self) -> list[Listing]:
        """The differences of their measures. If the last is not complete, no other fits."""
        found: list[Listing] = []
        try:
            for listing in self.ever_wider():
                found.append(listing)
        except Open:
            if not found:
                raise
        return found

    def ever_wider(self) -> Iterator[Listing]:
        """The listings, one at a time."""
        return listings(self.pairs, np.inf, self.count_modulus, 2 * self.errors + 1, self.budget)

    def ending(self) -> Array:
        """The states of `graph` after which one tail can make the two strands confusable."""
        if self.clean:
            tails, ends, number = self._clean_tails
            return np.asarray(tails.reaching(ends)[number])
        channel = self.reader.graph
        equal = channel.labels[:, FIRST] == channel.labels[:, SECOND]
        reached = channel.reaching(self.reader.in_step(channel.states), equal)
        return np.asarray(reached[self.graph.states[:, 0]])

    def patterns(self, k: int) -> range:
        """The numbers of the patterns that two heads can differ in. 0 stands before the first."""
        own = len(self.table.read(0, to_digits(self.setting.left, self.setting.q))[1]) - 1
        most, seen = np.append(np.zeros(len(self.table.moves) - 1), -np.inf), dict[bytes, Any]()
        while k:
            # Once the counts repeat but for a constant, they gain it in each further period.
            self.budget.require(len(seen))
            earlier, lower = seen.setdefault((most - most[0]).tobytes(), (k, most[0]))
            if earlier > k:
                periods, k = divmod(k, earlier - k)
                most, seen = most + periods * (most[0] - lower), {}
            else:
                most, k = self.table.opening(most), k - 1
        return range(own, own + 1 + int(most[self.start]))

    @cached_property
    def reads_as_specified(self) -> bool:
        """Whether the table finds the patterns and measures that `encode` is checked against."""
        periods = windows.agrees_on_every_window(self.machine, self.table, self.budget)
        return periods and windows.writes_the_measures(self.machine, self.table)

    @cached_property
    def clean_tails_are_equal(self) -> bool:
        """Whether they are, in all confusable strands."""
        tails, ends, _ = self._clean_tails
        return not (ends & (tails.states[:, 3] > 0)).any()

    @cached_property
    def tails_are_close(self) -> bool:
        """Whether those of confusable strands are equal once each has lost `errors` symbols.

        A state is the channel's, and then the distances of the two tails, in symbols.
        """
        reader, channel, t = self.reader, self.reader.graph, self.errors

        def successors(states: Array) -> tuple[Array, Array, Array]:
            at, edges = channel.leaving(states[:, 0])
            a, b, _ = channel.labels[edges].T
            equal = reader.matches(channel.states[channel.source[edges], : 2 * t].T, a, b)
            after = reader.distances(states[at, 1:].T, equal, Channel.DELETION.cost(1, 1))
            return at, np.column_stack([channel.target[edges], after.T]), np.zeros((len(at), 0))

        size = len(channel.states)
        starts = np.column_stack([np.arange(size), np.tile(reader.no_distance.T, (size, 1))])
        states = explore(starts.astype(np.int32), successors, self.budget).states
        return bool((states[reader.ends[states[:, 0]].any(axis=1), 1 + t] <= 2 * t).all())

    @cached_property
    def _clean_tails(self) -> tuple[Graph, Array, Array]:
        """The product over two tails, its final states, and where each pair of heads starts it.

        No run of a pattern's length holds a symbol of a clean tail, even one that ends beyond it.
        """
        table, reader, heads = self.table, self.reader, self.graph.states * [1, 1, 1, 0]
        periods = np.array([*table.names, 0])[table.labels]
        number = numbered(heads, {})
        starts = heads[np.unique(number, return_index=True)[1]]
        tails = product(reader, table, starts, banned=periods > 0)
        lengths = np.array([0, *self.machine.rule.thresholds])[periods]
        state, fits = np.arange(len(periods))[:, None], np.ones(1, bool)
        for read, symbol in enumerate(to_digits(self.setting.right, self.setting.q), 1):
            state = table.moves[state, reader.renamings[:, symbol]]
            fits = fits & (lengths[state] <= read)
        channel, x, y, _ = tails.states.T
        return tails, (reader.ends[channel] & fits[x] & fits[y]).any(axis=1), number
