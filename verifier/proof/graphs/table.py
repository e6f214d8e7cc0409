"""A machine as a table: all its states and steps, with equivalent states merged."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import permutations
from typing import Any

import numpy as np

from codec.spec.machines import Machine
from verifier.proof.graphs.graph import Array, Budget, Graph, numbered

Written = tuple[int, ...]
"""What the open feature gains, and then the first value of each feature that is opened."""

_MOST_RENAMED = 4  # symbols: a set of their 24 renamings fits one number


@dataclass(frozen=True, eq=False)
class Table:
    """State 0 is the start. The last, -1, is that of a banned strand.

    `moves[state, symbol]` is the next state. `writes` and `labels` index `outputs` and `names`.
    """

    moves: Array
    writes: Array
    labels: Array
    outputs: list[Written]
    names: list[Hashable]

    def read(self, state: int, symbols: Sequence[int]) -> tuple[int, Written]:
        """The state after these symbols, and all that was written on the way."""
        written = [0]
        for symbol in symbols:
            gain, *opened = self.outputs[self.writes[state, symbol]]
            written[-1:], state = [written[-1] + gain, *opened], int(self.moves[state, symbol])
        return state, tuple(written)

    @cached_property
    def renamings(self) -> tuple[Array, Array]:
        """All renamings of symbols and their maps of states, if each maps the table to itself.

        Otherwise only the identity, which is always the first.
        """
        size, q = self.moves.shape
        alone = np.arange(q, dtype=np.uint8)[None], np.append(np.arange(size - 1), -1)[None]
        if q > _MOST_RENAMED:
            return alone
        symbols = np.array(list(permutations(range(q))), np.uint8)
        states, known = np.full((len(symbols), size), -1), {0, -1}
        states[:, 0] = 0
        for state, row in enumerate(self.moves.tolist()):
            for symbol, following in enumerate(row):
                if following not in known:
                    known.add(following)
                    states[:, following] = self.moves[states[:, state], symbols[:, symbol]]
        fits = all(
            (self.moves[image][:, renamed] == image[self.moves]).all()
            and (self.writes[image][:, renamed] == self.writes).all()
            and (self.labels[image] == self.labels).all()
            for renamed, image in zip(symbols, states, strict=True)
        )
        return (symbols, states) if fits else alone

    def opening(self, later: Array) -> Array:
        """For each state, the most features that one more symbol and what is `later` can open."""
        opens = np.array([len(output) - 1 for output in self.outputs])
        return np.asarray((opens[self.writes] + later[self.moves]).max(axis=1))

    def words(self, state: int, length: int, budget: Budget) -> Array:
        """For each state, the number of words of this length that lead from `state` to it."""
        size, q = self.moves.shape
        target = np.append(self.moves[state], self.moves).ravel() % size + 1
        source = np.repeat(np.arange(size + 1), q)  # a copy of `state` comes first
        return Graph(np.arange(size + 1), source, target, target).paths(length, budget)[1:]


def contents(value: Any) -> Hashable:
    """All that a user's state holds, with its types.

    States that compare equal can still act differently: 0 equals False, and a class may leave a
    field out of its comparison. So they are one state of the table only if their contents agree.
    """
    kind: Any = type(value)
    if value is None or kind in (str, int, bool) or kind.__eq__ is object.__eq__:
        return kind, value
    fields = None if kind is tuple else object.__getstate__(value)
    if isinstance(value, tuple | list | frozenset | set | dict):  # in order, which `step` can see
        inner: Hashable = tuple(map(contents, value.items() if isinstance(value, dict) else value))
    else:  # a number has no fields, and its text tells 0.0 from -0.0
        has_text = fields is None and kind.__repr__ is not object.__repr__
        inner = value if isinstance(value, Hashable) else None, repr(value) if has_text else None
    return kind, inner, contents(fields)


def tabulate(
    machine: Machine,
    start: Hashable,
    symbols: str,
    budget: Budget,
    key: Callable[[Hashable], Hashable] = lambda state: state,
) -> Table:
    """Take every step from every state that these symbols can reach. `key` tells states apart."""
    states, number = [start], {key(start): 0}
    outputs, names = {(0,): 0}, dict[Hashable, int]()
    rows: list[list[Any]] = []
    for state in states:
        budget.require(len(states))
        moves, writes = [], []
        for symbol in symbols:
            step = machine.step(state, symbol)
            moves.append(-1 if step is None else number.setdefault(key(step[0]), len(number)))
            writes.append(0 if step is None else outputs.setdefault(step[1:] or (0,), len(outputs)))
            if step is not None and len(states) < len(number):
                states.append(step[0])
        rows.append([*moves, *writes, names.setdefault(machine.label(state), len(names))])
    q = len(symbols)
    table = np.array([*rows, [-1] * q + [0] * q + [-1]], np.int32)
    whole = Table(table[:, :q], table[:, q:-1], table[:, -1], list(outputs), list(names))
    return _minimal(whole, budget)


def _minimal(table: Table, budget: Budget) -> Table:
    """Moore's method: split the classes of states until no step tells two of one class apart."""
    classes, before = numbered(np.column_stack([table.writes, table.labels]), {}), None
    while before is None or (classes != before).any():
        budget.require()
        classes, before = numbered(np.column_stack([classes, classes[table.moves]]), {}), classes
    kept = np.unique(classes, return_index=True)[1]
    classes[-1] = -1
    moves = classes[table.moves[kept]]
    return replace(table, moves=moves, writes=table.writes[kept], labels=table.labels[kept])
