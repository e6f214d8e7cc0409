"""Finite graphs in arrays: exploring one, trimming it, and the lengths of its paths."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from verifier.proof.solver import Clock

Array = NDArray[Any]
Successors = Callable[[Array], tuple[Array, Array, Array]]
"""From some states to their edges, in order: each one's state by index, its target and labels."""

EDGES = 6  # that a budget allows for each state
STEP = 100  # states, for the time that a step on arrays takes however small they are


class Open(Exception):
    """The graph decides nothing. The text says why."""


@dataclass
class Budget:
    """The most states of any one graph, the time, and the `work` that is left, counted in states.

    `found` is told of all new states.
    """

    states: int
    clock: Clock
    found: Callable[[int], object] = lambda _: None
    work: float = np.inf

    def require(self, size: int = 0, work: int = 0) -> None:
        """Go on only if there is time, room for so many states, and so much work left."""
        self.work -= work
        if not self.clock.remaining:
            raise Open("the time ran out")
        if size > self.states:
            raise Open(f"the graph is past the limit of {self.states:,} states")
        if self.work < 0:
            raise Open(f"its graphs together are far past the limit of {self.states:,} states")

    def share(self, graphs: float, part: int = 1) -> "Budget":
        """A budget for so many graphs, each with 1/`part` of the states."""
        return replace(self, states=self.states // part, work=graphs * self.states / part)


@dataclass(frozen=True, eq=False)
class Graph:
    """A state is a row of numbers, and state 0 is the start. Edges are in the order of sources.

    It is not `complete` if its exploration stopped at a depth.
    """

    states: Array
    source: Array
    target: Array
    labels: Array
    complete: bool = True

    def leaving(self, states: Array) -> tuple[Array, Array]:
        """For each edge that leaves one of these states: which of them, and the edge."""
        return _spans(self._first, states)

    def entering(self, states: Array) -> Array:
        """The edges that enter these states."""
        order, first = self._backwards
        return np.asarray(order[_spans(first, states)[1]])

    def reaching(self, goal: Array, usable: Array | None = None) -> Array:
        """Which states have a path to a state of the goal, along usable edges."""
        reached, newest = goal.copy(), np.flatnonzero(goal)
        while newest.size:
            edges = self.entering(newest)
            earlier = self.source[edges if usable is None else edges[usable[edges]]]
            newest = np.unique(earlier[~reached[earlier]])
            reached[newest] = True
        return reached

    def trimmed(self, goal: Array) -> "Graph":
        """The start, and the states that have a path to the goal, in their order."""
        useful = self.reaching(goal)
        edges = np.flatnonzero(useful[self.target])
        useful[0] = True
        number = np.cumsum(useful, dtype=np.int32) - 1
        source, target = number[self.source[edges]], number[self.target[edges]]
        return Graph(self.states[useful], source, target, self.labels[edges], self.complete)

    def layers(self, length: int, budget: Budget) -> list[bytes]:
        """For 0 to `length` edges, the states in which such a path can end, as packed bits."""
        found = [np.packbits(np.arange(len(self.states)) == 0).tobytes()]
        following: dict[bytes, bytes] = {}
        for _ in range(length):
            if found[-1] not in following:
                budget.require(len(following) * len(found[0]) // 100, STEP)
                reached = np.zeros(len(self.states), bool)
                reached[self.target[self.leaving(np.flatnonzero(unpacked(found[-1])))[1]]] = True
                following[found[-1]] = np.packbits(reached).tobytes()
            found.append(following[found[-1]])
        return found

    def paths(self, length: int, budget: Budget) -> Array:
        """For each state, the number of paths of this length that end in it."""
        counts = np.zeros(len(self.states), object)
        counts[0] = 1
        for _ in range(length):
            budget.require()
            edges = self.leaving(np.flatnonzero(counts))[1]
            counts, before = np.zeros_like(counts), counts
            np.add.at(counts, self.target[edges], before[self.source[edges]])
        return counts

    @cached_property
    def _first(self) -> Array:
        return _offsets(self.source, len(self.states))

    @cached_property
    def _backwards(self) -> tuple[Array, Array]:
        return np.argsort(self.target).astype(np.int32), _offsets(self.target, len(self.states))


def explore(
    starts: Array, successors: Successors, budget: Budget, depth: float = np.inf, fan: int = 16
) -> Graph:
    """All that lies within `depth` edges of the distinct `starts`. `fan` edges may leave each."""
    index: dict[bytes, int] = {}
    numbered(starts, index)
    states, layer, chunk = [starts], starts, 1 + 2**18 // fan
    edges, done, size = list[tuple[Array, ...]](), 0, 0
    while len(layer) and (depth > 0 or not edges):
        depth, newest = depth - 1, len(states)
        for low in range(0, len(layer), chunk):
            at, rows, labels = successors(layer[low : low + chunk])
            known, rows = len(index), rows.astype(starts.dtype)
            target = numbered(rows, index)
            states.append(np.empty((len(index) - known, starts.shape[1]), starts.dtype))
            states[-1][target[target >= known] - known] = rows[target >= known]
            edges.append(((at + done + low).astype(np.int32), target, labels.astype(np.int32)))
            size += len(at)
            budget.found(len(index) - known)
            budget.require(max(len(index), size // EDGES), len(index) - known + STEP)
        done, layer = done + len(layer), np.concatenate(states[newest:])
    index.clear()
    source, target, labels = map(np.concatenate, zip(*edges, strict=True))
    return Graph(np.concatenate(states), source, target, labels, not len(layer))


def numbered(rows: Array, index: dict[bytes, int]) -> Array:
    """Each row's number in the index. A row that is new there gets the next number."""
    keys = np.ascontiguousarray(rows).view(f"V{rows.shape[1] * rows.itemsize}").ravel().tolist()
    return np.array([index.setdefault(key, len(index)) for key in keys], np.int32)


def unpacked(layer: bytes) -> Array:
    """One of `Graph.layers`, as a Boolean for each state."""
    return np.unpackbits(np.frombuffer(layer, np.uint8)).view(bool)


def _offsets(ends: Array, size: int) -> Array:
    return np.append(0, np.cumsum(np.bincount(ends, minlength=size)))


def _spans(first: Array, states: Array) -> tuple[Array, Array]:
    sizes = first[states + 1] - first[states]
    at = np.repeat(np.arange(len(states)), sizes)
    return at, np.arange(len(at)) + (first[states + 1] - np.cumsum(sizes))[at]
