"""Clean tails: strings in which no pattern can form, so that the channel cannot harm them."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from codec.spec.errors import DefinitionError
from codec.spec.tails import Place, Tail

_WORD = 2**31


@dataclass(frozen=True, eq=False)
class Automaton:
    """State 0 is the start, and moves[state, move] the next state or -1.

    In a relative automaton move r writes the r-th most recently used symbol, so that states
    which differ only in the names of their symbols are one. `states` only names them.
    """

    states: tuple[Any, ...]
    moves: NDArray[np.int32]

    @cached_property
    def options(self) -> list[list[tuple[int, int]]]:
        """For each state, the moves that are not banned, each with the state that it leads to."""
        return [[pair for pair in enumerate(row) if pair[1] >= 0] for row in self.moves.tolist()]


@dataclass(frozen=True)
class Separator:
    """`length` symbols, each one of the alphabet's first `letters`."""

    length: int
    letters: int


@dataclass(frozen=True, kw_only=True, eq=False)
class Clean(Tail):
    """A separator, then `steps` symbols written from the right adapter leftwards.

    `final` marks the states in which the string may stop. `order` lists the symbols that the
    moves stand for at the start, and changes as it is written if `relative`.
    """

    name = "clean"
    separator: Separator
    steps: int
    automaton: Automaton
    final: NDArray[np.int64]
    relative: bool
    order: tuple[int, ...]

    @property
    def length(self) -> int:
        return self.separator.length + self.steps

    @cached_property
    def counts(self) -> tuple[NDArray[np.int32], list[int]]:
        """ways[i, state] strings of i more symbols follow a state, in units of q^scales[i]."""
        ways = np.empty((self.steps + 1, len(self.automaton.states)), np.int32)
        rows, scales = path_counts(self.automaton, self.final), [0] * (self.steps + 1)
        for left in range(self.steps + 1):
            ways[left], scales[left] = next(rows)
        return ways, scales

    def path(self, payload: bytes) -> list[int]:
        """The moves whose rank is the payload. Its digits are taken in as the units shrink."""
        ways, scales = self.counts
        count, options, q = ways.data, self.automaton.options, len(self.order)
        moves, state, rank, taken = [], 0, 0, 0
        for left in reversed(range(self.steps)):
            while taken < self.digits - scales[left]:
                rank, taken = rank * q + payload[taken], taken + 1
            for move, following in options[state]:
                if rank < (behind := count[left, following]):
                    moves.append(move)
                    break
                rank -= behind
            else:
                raise DefinitionError("the clean tail's counts leave this payload without a path")
            state = following
        return moves

    @property
    def strings(self) -> int:
        """The number of ranks that have a path."""
        ways, scales = self.counts
        return int(int(ways[-1, 0]) * len(self.order) ** scales[-1])

    def rank(self, string: bytes) -> int | None:
        """The payload whose path spells this string, if any does. None if a move is banned."""
        ways, scales = self.counts
        count, options, order = ways.data, self.automaton.options, list(self.order)
        rank, state, scale = 0, 0, scales[-1]
        for left in reversed(range(self.steps)):
            rank, scale = rank * len(order) ** (scale - scales[left]), scales[left]
            taken = order.index(string[left])
            for move, following in options[state]:
                if move == taken:
                    break
                rank += count[left, following]
            else:
                return None
            state = following
            if self.relative:
                order.insert(0, order.pop(taken))
        return rank

    def spelled(self, moves: list[int]) -> bytes:
        """The string that these moves write, from right to left."""
        order, symbols = list(self.order), bytearray()
        for move in moves:
            symbols.append(order[move])
            if self.relative:
                order.insert(0, order.pop(move))
        return bytes(symbols[::-1])

    def write(self, payload: bytes, place: Place) -> bytes:
        string, size = self.spelled(self.path(payload)), self.separator.length
        span = max(place.rule.thresholds)
        before, after = place.before[-span:], (string + place.after)[:span]
        for separator in map(bytes, product(range(self.separator.letters), repeat=size)):
            around = before + separator + after
            if not (size and place.rule.touches(around, len(before), len(before) + size)):
                return separator + string
        raise DefinitionError("no separator keeps patterns out of this word's tail")


def path_counts(
    automaton: Automaton, final: NDArray[np.int64]
) -> Iterator[tuple[NDArray[np.int64], int]]:
    """For 0, 1, 2, ... steps left: the ways to finish, rounded down, and their power of q."""
    q, moves = automaton.moves.shape[1], np.ascontiguousarray(automaton.moves.T, np.int64)
    ways, scale = np.append(final, 0), 0  # a banned move, -1, finds this last 0
    while True:
        yield ways[:-1], scale
        ways[:-1] = ways[moves].sum(axis=0)
        if ways.max() >= _WORD:
            ways, scale = ways // q, scale + 1
