"""The automaton that follows a string's periodic stretches, one symbol at a time."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from codec.parts.rules import Rule

State = tuple[tuple[int, ...], tuple[int, ...]]
"""The last symbols, latest first, and for each period the matches in a row, up to its need."""


@dataclass(frozen=True, eq=False)
class Automaton:
    """State 0 is the start, and moves[state, move] the next state or -1.

    In a relative automaton move r writes the r-th most recently used symbol, so that states
    which differ only in the names of their symbols are one.
    """

    states: tuple[State, ...]
    moves: NDArray[np.int32]

    @cached_property
    def options(self) -> list[list[tuple[int, int]]]:
        """For each state, the moves that are not banned, each with the state that it leads to."""
        return [[pair for pair in enumerate(row) if pair[1] >= 0] for row in self.moves.tolist()]


def step(needs: tuple[int, ...], state: State, symbol: int) -> State:
    """The state after one more symbol."""
    window, runs = state
    return (symbol, *window[:-1]), tuple(
        min(run + 1, need) if symbol == earlier else 0
        for earlier, run, need in zip(window, runs, needs, strict=True)
    )


def heat(needs: tuple[int, ...], state: State) -> int:
    """The least period of a pattern that holds the latest symbol, or 0."""
    return next((i + 1 for i, run in enumerate(state[1]) if run == needs[i]), 0)


def after(needs: tuple[int, ...], symbols: Iterable[int]) -> State:
    """The state after a whole string. Places before its start match nothing."""
    state: State = tuple(range(-len(needs), 0)), (0,) * len(needs)
    for symbol in symbols:
        state = step(needs, state, symbol)
    return state


@lru_cache(maxsize=32)
def explore(
    rule: Rule, q: int, start: bytes, *, relative: bool, clean: bool, limit: int
) -> Automaton | None:
    """All states that follow `start`, or None if they are more than `limit`.

    A clean automaton bans the moves that complete a pattern.
    """
    needs = rule.needs
    first = after(needs, start)
    states = [_renamed(first) if relative else first]
    numbers = {states[0]: 0}
    moves = []
    for state in states:
        row = []
        for symbol in range(min(q, max(state[0]) + 2) if relative else q):
            following = step(needs, state, symbol)
            if clean and heat(needs, following):
                row.append(-1)
                continue
            following = _renamed(following) if relative else following
            row.append(numbers.setdefault(following, len(states)))
            if row[-1] == len(states):
                states.append(following)
        if len(states) > limit:
            return None
        moves.append(row + row[-1:] * (q - len(row)))  # all symbols outside the window act alike
    return Automaton(tuple(states), np.array(moves, np.int32))


def _renamed(state: State) -> State:
    names: dict[int, int] = {}
    window = tuple(s if s < 0 else names.setdefault(s, len(names)) for s in state[0])
    return window, state[1]
