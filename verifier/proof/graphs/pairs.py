"""The product of the channel and two copies of a machine. A path in it spells two words."""

from collections.abc import Callable, Hashable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from verifier.proof.graphs.channel import FIRST, RENAMING, SECOND, WRITTEN, Reader
from verifier.proof.graphs.graph import Array, Budget, Graph, explore, unpacked
from verifier.proof.graphs.table import Table, Written

END = -1
"""The symbols of a path's last edge, which stands for all that follows the two words."""

Step = Callable[[Any, Any], tuple[Hashable, Hashable] | None]
"""From a tracker's state and an edge's value to the next state and a new value. None bans."""


def product(
    reader: Reader, table: Table, starts: Array, depth: float = np.inf, banned: Array | bool = False
) -> Graph:
    """A state is the channel's, that of each machine, and whether the strands have differed.

    No edge takes a machine into a state that is `banned`.
    """
    channel, renamed = reader.graph, np.where(banned, -1, table.renamings[1])

    def successors(states: Array) -> tuple[Array, Array, Array]:
        at, edges = channel.leaving(states[:, 0])
        (_, x, y, differed), (a, b, g) = states[at].T, channel.labels[edges].T
        following = renamed[g, table.moves[x, a]], renamed[g, table.moves[y, b]]
        rows = np.column_stack([channel.target[edges], *following, differed | (a != b)])
        kept = np.minimum(*following) >= 0
        return at[kept], rows[kept], channel.labels[edges[kept]]

    fan = table.moves.shape[1] ** 2
    return explore(starts.astype(np.int32), successors, reader.budget, depth, fan)


@dataclass(frozen=True, eq=False)
class Pairs:
    """A path that ends with an `END` edge spells a confusable pair.

    An edge's `WRITTEN` indexes `values`. The `RENAMING` of an `END` edge is a set, with a bit for
    each renaming of the right adapter that it holds under.
    """

    graph: Graph
    values: list[Any]
    reader: Reader

    @classmethod
    def of(
        cls, reader: Reader, table: Table, graph: Graph, ends: Array, last: list[Written]
    ) -> "Pairs":
        """Each row of `ends` has a state of the product, a set, and what each machine writes last.

        A value is what each machine writes, and whether the edge is the last.
        """
        size, outputs = len(table.outputs), [*table.outputs, *last]
        steps = table.writes[graph.states[graph.source, 1:3], graph.labels[:, :RENAMING]]
        written = np.concatenate([steps, ends[:, 2:] + size]).astype(np.int64)
        kinds, kind = np.unique(written @ [len(outputs), 1], return_inverse=True)
        reader.budget.require(len(kinds))
        sides = (divmod(each, len(outputs)) for each in kinds.tolist())
        values = [(outputs[x], outputs[y], x >= size) for x, y in sides]
        closing = np.column_stack([np.full((len(ends), 2), END), ends[:, 1]])
        labels = np.column_stack([np.concatenate([graph.labels, closing]), kind])
        source = np.append(graph.source, ends[:, 0])
        target = np.append(graph.target, np.full(len(ends), len(graph.states)))
        order, states = np.argsort(source, kind="stable"), np.arange(len(graph.states) + 1)
        labels, complete = labels[order].astype(np.int32), graph.complete and reader.graph.complete
        whole = Graph(states, source[order], target[order], labels, complete)
        return cls(whole.trimmed(states == states[-1]), values, reader)

    @property
    def final(self) -> Array:
        """The states that an `END` edge enters."""
        final = np.zeros(len(self.graph.states), bool)
        final[self.graph.target[self.graph.labels[:, FIRST] == END]] = True
        return final

    def shortest(self, lengths: range, budget: Budget) -> int | None:
        """The first of these lengths at which there is a pair of words."""
        if not (final := np.flatnonzero(self.final)).size:
            return None
        layers = self.graph.layers(max(lengths, default=0) + 1, budget)
        return next((n for n in lengths if unpacked(layers[n + 1])[final].any()), None)

    def follow(
        self, start: Hashable, step: Step, budget: Budget, longest: float
    ) -> tuple["Pairs", list[Any]]:
        """The product with a tracker, for words up to a length, and the tracker's states.

        A state of it has one of this graph, and the index of one of those.
        """
        graph, trackers, number = self.graph, [start], {start: 0}
        values, steps = dict[Hashable, int](), dict[int, tuple[int, int]]()

        def take(key: int) -> tuple[int, int]:
            if key not in steps:
                steps[key] = -1, -1
                if (moved := step(trackers[key >> 32], self.values[key % 2**32])) is not None:
                    state = number.setdefault(moved[0], len(number))
                    trackers.extend([moved[0]] * (state == len(trackers)))
                    steps[key] = state, values.setdefault(moved[1], len(values))
            return steps[key]

        def successors(states: Array) -> tuple[Array, Array, Array]:
            budget.require(len(steps))
            at, edges = graph.leaving(states[:, 0])
            labels = graph.labels[edges]
            keys = states[at, 1].astype(np.int64) << 32 | labels[:, WRITTEN]
            keys, key = np.unique(keys, return_inverse=True)
            taken = np.array([take(each) for each in keys.tolist()], np.int32).reshape(-1, 2)
            tracker, labels[:, WRITTEN] = taken[key].T
            kept = tracker >= 0
            return at[kept], np.column_stack([graph.target[edges], tracker])[kept], labels[kept]

        followed = explore(np.zeros((1, 2), np.int32), successors, budget, longest + 1, self._fan)
        return Pairs(followed, list(values), self.reader), trackers

    def ending(self, final: Array | bool = True) -> "Pairs":
        """Only the paths to those final states."""
        return replace(self, graph=self.graph.trimmed(self.final & final))

    def with_the_adapter(self, budget: Budget, longest: int) -> "Pairs":
        """Only the paths that end in the right adapter itself, under all renamings on their way."""
        graph, products = self.graph, self.reader.products

        def successors(states: Array) -> tuple[Array, Array, Array]:
            at, edges = graph.leaving(states[:, 0])
            labels, h = graph.labels[edges], states[at, 1]
            g, last = labels[:, RENAMING], labels[:, SECOND] == END
            kept = ~last | (g >> h & 1).astype(bool)
            rows = np.column_stack([graph.target[edges], products[g * ~last, h]])
            return at[kept], rows[kept], labels[kept]

        start = np.zeros((1, 2), np.int32)
        return replace(self, graph=explore(start, successors, budget, longest + 1, self._fan))

    @property
    def _fan(self) -> int:
        return int(self.reader.renamings.shape[1] ** 2)
