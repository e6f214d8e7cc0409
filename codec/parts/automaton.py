"""The automaton that follows a string's periodic runs, one symbol at a time."""

from collections.abc import Iterable
from functools import lru_cache

import numpy as np

from codec.spec.clean import Automaton
from codec.spec.patterns import Rule

State = tuple[tuple[int, ...], tuple[int, ...]]
"""The last symbols, latest first, and for each period the matches in a row, up to its need."""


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
