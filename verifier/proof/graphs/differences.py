"""The differences of two words' features, as sequences without the zeros and without places."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from verifier.proof.graphs.channel import FIRST, WRITTEN
from verifier.proof.graphs.graph import STEP, Array, Budget
from verifier.proof.graphs.pairs import END, Pairs

Differences = tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Listing:
    """An edge's value has the differences of the features that both strands have now closed.

    It is None where their open features leave the bounds: they have fallen *out of step*.
    """

    pairs: Pairs
    longest: int
    budget: Budget

    @property
    def complete(self) -> bool:
        """Whether every pair's sequence is listed."""
        return self._listed[1] and not self.out_of_step.final.any()

    @cached_property
    def sequences(self) -> list[Differences]:
        """The short first, and without those that are another with the two words exchanged."""
        known = self._listed[0]
        kept = (s for s in known if s >= (other := tuple(-d for d in s)) or other not in known)
        return sorted(kept, key=lambda sequence: (len(sequence), sequence))

    @cached_property
    def out_of_step(self) -> Pairs:
        """The pairs of which nothing is known."""
        graph, final = self.pairs.graph, np.zeros(len(self.pairs.graph.states), bool)
        unknown = np.array([value is None for value in self.pairs.values], bool)
        final[graph.target[unknown[graph.labels[:, WRITTEN]]]] = True
        return self.pairs.ending(final)

    def of(self, sequence: Differences, longest: int, budget: Budget) -> Pairs:
        """The pairs that have this sequence, among words up to a length."""

        def step(due: Differences, closed: Differences | None) -> tuple[Any, Any] | None:
            own = tuple(filter(None, closed or ()))
            return (
                (due[len(own) :], closed) if closed is not None and due[: len(own)] == own else None
            )

        followed, due = self.pairs.follow(sequence, step, budget, longest)
        return followed.ending(np.array([not rest for rest in due])[followed.graph.states[:, 1]])

    @cached_property
    def _listed(self) -> tuple[set[Differences], bool]:
        """Extend each start of a sequence, with the states that it leads to, shortest first."""
        starts: list[dict[Differences, list[Array]]] = [{(): [np.zeros(1, np.int32)]}]
        found, known, work = set[Differences](), dict[bytes, Any](), 0
        for length, level in enumerate(starts):
            for start, parts in level.items():
                self.budget.require()
                if length > self.longest or work > 8 * self.budget.states:
                    return found, False
                states = np.unique(np.concatenate(parts))
                if (key := states.tobytes()) not in known:
                    known[key] = self._next(states)
                for more, last, targets in known[key]:
                    work += STEP + len(targets)
                    if last:
                        found.add(start + more)
                    else:
                        starts += [{} for _ in range(length + len(more) + 1 - len(starts))]
                        starts[length + len(more)].setdefault(start + more, []).append(targets)
        return found, True

    def _next(self, states: Array) -> list[tuple[Differences, bool, Array]]:
        """Past any zeros: the differences that come next, whether they are the last, and where."""
        graph, (kind, kinds) = self.pairs.graph, self._kinds
        reached, leaving = np.zeros(len(graph.states), bool), []
        while states.size:
            reached[states], edges = True, graph.leaving(states)[1]
            leaving.append(edges[kind[edges] > 0])
            targets = graph.target[edges[kind[edges] == 0]]
            states = np.unique(targets[~reached[targets]])
        edges = np.concatenate(leaving)
        own, targets = kind[edges], graph.target[edges]
        return [(*kinds[each], np.unique(targets[own == each])) for each in np.unique(own)]

    @cached_property
    def _kinds(self) -> tuple[Array, list[tuple[Differences, bool]]]:
        """Each edge's index in a list of differences and of whether it is last. -1 is unknown."""
        labels, kinds = self.pairs.graph.labels, {(Differences(), False): 0}
        table = [
            -1
            if value is None
            else kinds.setdefault((tuple(filter(None, value)), last), len(kinds))
            for value in self.pairs.values
            for last in (False, True)
        ]
        return np.array(table, int)[2 * labels[:, WRITTEN] + (labels[:, FIRST] == END)], list(kinds)


def listings(
    pairs: Pairs, longest: float, count_modulus: int, widest: int, budget: Budget
) -> Iterator[Listing]:
    """Within ever wider bounds, until one is complete. `widest` is the most features of lead."""
    for slack in (2**power for power in range(widest.bit_length())):
        closed = _closed(pairs, slack, longest, count_modulus, budget)
        yield (found := Listing(closed, 4 * slack, budget))
        if found.complete:
            return


def _closed(pairs: Pairs, slack: int, longest: float, count_modulus: int, budget: Budget) -> Pairs:
    """Words whose numbers of features differ mod `count_modulus` are left out."""
    written = [abs(v) for x, y, last in pairs.values if not last for v in (*x, *y)]
    largest = slack * max([1, *written])

    def step(state: Any, value: Any) -> tuple[Any, Differences | None] | None:
        """The first strand is `lead` features ahead, and `pending` are those not closed by both."""
        if state is None:
            return None, None
        (lead, pending), (first, second, last) = state, value
        x, y = (0,) * lead + first, (0,) * -lead + second
        size, lead = max(len(x), len(y)), len(x) - len(y)
        columns = [(*side, *[0] * (size - len(side))) for side in (pending, x, y)]
        values = tuple(old + up - down for old, up, down in zip(*columns, strict=True))
        if last:
            return None if lead % count_modulus else ((), values)
        closed, pending = values[: -abs(lead) - 1], values[-abs(lead) - 1 :]
        within = abs(lead) <= slack and max(map(abs, pending)) <= largest
        return ((lead, pending), closed) if within else (None, None)

    return pairs.follow((0, (0,)), step, budget, longest)[0].ending()
