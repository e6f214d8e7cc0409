"""Building clean tails: their automaton, their separator and their length."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
from numpy.typing import NDArray

from codec.parts.automaton import State, explore, step
from codec.parts.separator import shortest_separator
from codec.spec.alphabet import to_digits
from codec.spec.channel import Setting
from codec.spec.clean import Automaton, Clean, Separator, path_counts
from codec.spec.errors import ParameterError
from codec.spec.numbers import width
from codec.spec.patterns import Rule

MAX_CELLS = 2**26  # of the table of counts, at four bytes each
_MAX_PLAIN_MOVES = 2**17
_MAX_RELATIVE_STATES = 2**17
_STRETCH = 64  # a string this many times longer than its payload is of no use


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
    return (int(ways[0]) * q**scale for ways, scale in path_counts(automaton, final))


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


def _steps(automaton: Automaton, final: NDArray[np.int64], digits: int, size: int | None) -> int:
    """The least length with `size` clean strings, or q^digits of them."""
    q, states = automaton.moves.shape[1], len(automaton.states)
    longest = min(_STRETCH * (digits + 1), MAX_CELLS // states - 1)
    for steps, (ways, scale) in enumerate(path_counts(automaton, final)):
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
