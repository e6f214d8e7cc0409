"""Clean tails: strings in which no pattern can form, so that the channel cannot harm them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from codec.alphabet import to_digits
from codec.errors import DefinitionError, ParameterError
from codec.kernels import layout
from codec.parameters import Setting
from codec.parts.automaton import Automaton, State, explore, step
from codec.parts.numbers import width
from codec.parts.rules import Rule
from codec.parts.separator import Separator, shortest_separator
from codec.parts.tails import Place, Tail

MAX_CELLS = 2**26  # of the table of counts, at four bytes each
_MAX_PLAIN_MOVES = 2**17
_MAX_RELATIVE_STATES = 2**17
_WORD = 2**31
_STRETCH = 64  # a string this many times longer than its payload is of no use

Row = tuple[NDArray[np.int64], int]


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
        rows, scales = _counts(self.automaton, self.final), [0] * (self.steps + 1)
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

    def fields(self) -> dict[str, Any]:
        moves, states = self.automaton.moves.size, len(self.automaton.states)
        return {
            "tail": layout.CLEAN,
            "separator": self.separator.length,
            "letters": self.separator.letters,
            "relative": self.relative,
            "order": self.order,
            "states": states,
            "counts_at": moves,
            "scales_at": moves + (self.steps + 1) * states,
        }

    def table(self) -> layout.Table:
        ways, scales = self.counts
        return np.concatenate([self.automaton.moves.ravel(), ways.ravel(), scales], dtype=np.int32)


def clean_tail(rule: Rule, setting: Setting, size: int) -> Clean:
    """A tail for `size` values, of which no pattern holds a symbol whatever stands before it."""
    return _separated(rule, setting, width(size, setting.q), size, None)


def clean_word(rule: Rule, setting: Setting, k: int) -> Clean:
    """A word for k digits, of which no pattern holds a symbol between the adapters.

    Where the automaton on the symbols themselves is small, it ends on the left adapter exactly.
    Otherwise the much smaller relative one is used, at the cost of a separator.
    """
    q, left = setting.q, to_digits(setting.left, setting.q)
    automaton = _automaton(rule, setting, relative=False, limit=_MAX_PLAIN_MOVES // q)
    if automaton is None or len(automaton.states) * k > MAX_CELLS // 2:
        return _separated(rule, setting, k, None, left)
    final = np.array([_may_stop(rule, state, left) for state in automaton.states], np.int64)
    return Clean(
        digits=k,
        separator=Separator(0, q),
        steps=_steps(automaton, final, k, None),
        automaton=automaton,
        final=final,
        relative=False,
        order=tuple(range(q)),
    )


def open_ended(automaton: Automaton, setting: Setting, steps: int) -> Clean:
    """All strings of so many steps along a relative automaton, whatever stands before them."""
    return Clean(
        digits=steps,
        separator=Separator(0, setting.q),
        steps=steps,
        automaton=automaton,
        final=np.ones(len(automaton.states), np.int64),
        relative=True,
        order=tuple(dict.fromkeys([*to_digits(setting.right, setting.q), *range(setting.q)])),
    )


def string_counts(automaton: Automaton) -> Iterator[int]:
    """`open_ended(...).strings` for 0, 1, 2, ... steps."""
    q, final = automaton.moves.shape[1], np.ones(len(automaton.states), np.int64)
    return (int(ways[0]) * q**scale for ways, scale in _counts(automaton, final))


def _separated(
    rule: Rule, setting: Setting, digits: int, size: int | None, head: bytes | None
) -> Clean:
    separator = shortest_separator(rule, setting.q, head)
    if separator is None:
        raise ParameterError("no short separator is proved to keep patterns out of it")
    automaton = _automaton(rule, setting, relative=True, limit=_MAX_RELATIVE_STATES)
    if automaton is None:
        raise ParameterError(f"its automaton has more than {_MAX_RELATIVE_STATES:,} states")
    final = np.ones(len(automaton.states), np.int64)
    steps = _steps(automaton, final, digits, size)
    return replace(open_ended(automaton, setting, steps), digits=digits, separator=separator)


def _automaton(rule: Rule, setting: Setting, *, relative: bool, limit: int) -> Automaton | None:
    start = to_digits(setting.right, setting.q)[::-1]
    return explore(rule, setting.q, start, relative=relative, clean=True, limit=limit)


def _may_stop(rule: Rule, state: State, left: bytes) -> bool:
    """Whether the left adapter completes no pattern that reaches back into the word."""
    needs = rule.needs
    for read, symbol in enumerate(reversed(left), 1):
        state = step(needs, state, symbol)
        for run, need, length in zip(state[1], needs, rule.thresholds, strict=True):
            if run == need and read < length:
                return False
    return True


def _counts(automaton: Automaton, final: NDArray[np.int64]) -> Iterator[Row]:
    """For 0, 1, 2, ... steps left: the ways to finish, rounded down, and their power of q."""
    q, moves = automaton.moves.shape[1], np.ascontiguousarray(automaton.moves.T, np.int64)
    ways, scale = np.append(final, 0), 0  # a banned move, -1, finds this last 0
    while True:
        yield ways[:-1], scale
        ways[:-1] = ways[moves].sum(axis=0)
        if ways.max() >= _WORD:
            ways, scale = ways // q, scale + 1


def _steps(automaton: Automaton, final: NDArray[np.int64], digits: int, size: int | None) -> int:
    """The least length with `size` clean strings, or q^digits of them."""
    q, states = automaton.moves.shape[1], len(automaton.states)
    longest = min(_STRETCH * (digits + 1), MAX_CELLS // states - 1)
    for steps, (ways, scale) in enumerate(_counts(automaton, final)):
        if scale >= digits or steps > longest or digits > longest or not ways.any():
            break
        if digits - scale <= 32 and int(ways[0]) >= (
            q ** (digits - scale) if size is None else -(-size // q**scale)
        ):
            return steps
    if ways.any() and longest < _STRETCH * (digits + 1):
        raise ParameterError(
            f"its table would pass the limit of {MAX_CELLS:,} counts, at {states:,} for each symbol"
        )
    raise ParameterError(f"at q={q} too few strings are free of patterns")
