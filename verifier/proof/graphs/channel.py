"""The channel as a machine that reads two strands in step. It is the definition, with no lemma.

On diagonal d the second strand is d symbols behind. A state has the last t symbols of each strand,
latest first; each diagonal's matches in a row; and the distance of their ℓ-mers so far along it.
Two strands are confusable if that is at most 2t in the end, so no path leaves the 2t+1 diagonals.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from codec.spec.alphabet import to_digits
from codec.spec.channel import Setting
from verifier.proof.graphs.graph import Array, Budget, Graph, explore

FIRST, SECOND, RENAMING, WRITTEN = range(4)
"""The labels of an edge: two symbols, the renaming that is then applied, and what is written."""

FAR = 100


@dataclass(frozen=True, eq=False)
class Reader:
    """`renamings` are none but the identity, or all. States are taken up to them."""

    setting: Setting
    t: int
    renamings: Array
    budget: Budget
    depth: float = np.inf

    @cached_property
    def graph(self) -> Graph:
        """From the end of the left adapter, the states that can still end as confusable."""
        t, q = self.t, self.renamings.shape[1]
        start = np.zeros((6 * t + 2, 1), np.uint8)
        for symbol in to_digits(self.setting.left, self.setting.q):
            start = self._read(start, *np.full((2, 1), symbol, np.uint8))
        start[-2 * t - 1 :] = self.no_distance  # the adapter's own ℓ-mer is the first
        whole = explore(start.T, self._successors, self.budget, self.depth, q * q)
        return whole.trimmed(self.in_step(whole.states))

    @property
    def no_distance(self) -> Array:
        """The distances before anything is read."""
        return np.where(self._diagonals == 0, 0, FAR).astype(np.uint8)

    def in_step(self, states: Array) -> Array:
        """Whether the strands are confusable if they end here, or go on in any one way."""
        matches, distance = states[:, 3 * self.t], states[:, 5 * self.t + 1]
        return np.asarray((matches == self.setting.ell - 1) & (distance <= 2 * self.t))

    @cached_property
    def products(self) -> Array:
        """The renaming [g, h] is h and then g."""
        composed = self.renamings[:, self.renamings]
        return np.asarray((composed[:, :, None] == self.renamings).all(axis=3).argmax(axis=2))

    @cached_property
    def ends(self) -> Array:
        """At [state, h], whether the right adapter under renaming h makes them confusable."""
        graph, right = self.graph, to_digits(self.setting.right, self.setting.q)
        edges = np.flatnonzero(graph.labels[:, FIRST] == graph.labels[:, SECOND])
        source, target, labels = graph.source[edges], graph.target[edges], graph.labels[edges]
        ends = np.repeat(self.in_step(graph.states)[:, None], len(self.renamings), axis=1)
        for symbol in reversed(right):
            ends, later = np.zeros_like(ends), ends
            for h, renamed in enumerate(self.renamings[:, symbol]):
                own = np.flatnonzero(labels[:, FIRST] == renamed)
                ends[source[own], h] = later[target[own], self.products[labels[own, RENAMING], h]]
        return ends

    def matches(self, columns: Array, a: Array, b: Array) -> Array:
        """For each diagonal, whether the next symbols a and b make a match on it."""
        x, y = columns[: self.t], columns[self.t : 2 * self.t]
        return np.vstack([x[::-1] == b, a == b, y == a])

    def distances(self, before: Array, equal: Array, substitution: int) -> Array:
        """One step of the usual table of edit distance, in a band. Past 2t all is `FAR`."""
        t, after = self.t, before + ~equal * np.uint8(substitution)
        for d in range(t, 0, -1):
            for outer, inner in ((t + d, t + d - 1), (t - d, t - d + 1)):
                after[outer] = np.minimum(after[outer], before[inner] + 1)
                after[inner] = np.minimum(after[inner], after[outer] + 1)
        return np.where(after <= 2 * t - self._diagonals, after, np.uint8(FAR))

    def _read(self, columns: Array, a: Array, b: Array) -> Array:
        t, ell = self.t, self.setting.ell
        x, y, runs, before = np.split(columns, [t, 2 * t, 4 * t + 1])
        runs = (runs + 1) * self.matches(columns, a, b)
        after = self.distances(before, runs >= ell, self.setting.channel.cost(1, 1))
        runs = np.minimum(runs, ell - 1)
        return np.vstack([np.vstack([a, x])[:t], np.vstack([b, y])[:t], runs, after])

    def _successors(self, states: Array) -> tuple[Array, Array, Array]:
        t, q = self.t, self.renamings.shape[1]
        at, a, b = np.indices((len(states), q, q)).reshape(3, -1)
        columns = self._read(
            np.repeat(states.T, q * q, axis=1), a.astype(np.uint8), b.astype(np.uint8)
        )
        kept = self._hopeful(columns[2 * t : 4 * t + 1], columns[4 * t + 1 :])
        columns, renaming = columns[:, kept], np.zeros(len(kept), int)
        if t and len(self.renamings) > 1:  # name the symbols in the order in which they occur
            places = np.arange(2 * t, dtype=np.uint8)[:, None]
            first = [np.where(columns[: 2 * t] == s, places, FAR).min(axis=0) for s in range(q)]
            names = np.argsort(np.argsort(first, axis=0, kind="stable"), axis=0)
            digits = q ** np.arange(q)[::-1]
            renaming = np.searchsorted(self.renamings @ digits, digits @ names)
            columns[: 2 * t] = self.renamings[renaming, columns[: 2 * t]]
        return at[kept], columns.T, np.column_stack([a[kept], b[kept], renaming])

    def _hopeful(self, runs: Array, distances: Array) -> Array:
        """The states that may still end within 2t. Of those, it erases what can no longer count."""
        most, away = 2 * self.t, self._diagonals
        to_come = np.min([row[run] for row, run in zip(self._to_come, runs, strict=True)], axis=0)
        distances[distances + to_come > most] = FAR
        # From diagonal d it takes at least |e| - |d| to reach diagonal e, and |e| to come back.
        runs *= (distances - away).min(axis=0) + 2 * away <= most
        return np.flatnonzero(distances.min(axis=0) <= most)

    @cached_property
    def _to_come(self) -> Array:
        """At [diagonal, matches], the least that it costs to match there next, and to come back.

        The ℓ-mers before that are unmatched: all of one strand, and all but |d| of the other.
        """
        cost, waits = self.setting.channel.cost, range(self.setting.ell)[::-1]
        rows = [[cost(w, max(0, w - d)) + d for w in waits] for d in self._diagonals[:, 0].tolist()]
        return np.array(rows, np.uint8)

    @cached_property
    def _diagonals(self) -> Array:
        return abs(np.arange(-self.t, self.t + 1))[:, None].astype(np.uint8)
