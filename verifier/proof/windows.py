"""Strings of unknown symbols for z3, and their patterns.

Symbols of the uninterpreted sort stand for every alphabet at once, and a symbol that equals no
other stands for a place beyond the string's end.
"""

from collections.abc import Sequence
from typing import Any

import z3

from codec.spec.patterns import Rule

String = Sequence[Any]


def unknown(name: str, length: int) -> list[Any]:
    """A string over any alphabet."""
    sort = z3.DeclareSort("Letter")
    return [z3.Const(f"{name}{i}", sort) for i in range(length)]


def over(q: int, name: str, length: int) -> tuple[list[Any], list[Any]]:
    """A string over q symbols, and the constraints that keep it there."""
    string = [z3.BitVec(f"{name}{i}", (q - 1).bit_length()) for i in range(length)]
    return string, [z3.ULT(symbol, q) for symbol in string] if q & (q - 1) else []


def all_of(terms: Sequence[Any]) -> Any:
    """A conjunction. SMT-LIB has no `and` of fewer than two terms."""
    return z3.And(*terms) if len(terms) > 1 else terms[0] if terms else z3.BoolVal(True)


def any_of(terms: Sequence[Any]) -> Any:
    """A disjunction, likewise."""
    return z3.Or(*terms) if len(terms) > 1 else terms[0] if terms else z3.BoolVal(False)


def equal(first: String, second: String) -> Any:
    """The two strings are one."""
    return all_of([a == b for a, b in zip(first, second, strict=True)])


def periodic(string: String, period: int) -> Any:
    """The string has this period."""
    return equal(string[:-period], string[period:])


def holding(rule: Rule, string: String, low: int, high: int) -> list[Any]:
    """The ways for a pattern to hold one of the symbols string[low:high]."""
    return [
        periodic(string[start : start + length], period)
        for period, length in enumerate(rule.thresholds, 1)
        for start in range(max(0, low - length + 1), min(high, len(string) - length + 1))
    ]


def local_period(rule: Rule, string: String, i: int) -> list[Any]:
    """For each period: it is the least with a pattern's full length ending at position i."""
    ending = [
        periodic(string[i + 1 - length : i + 1], period) if length <= i + 1 else z3.BoolVal(False)
        for period, length in enumerate(rule.thresholds, 1)
    ]
    return [all_of([now, *map(z3.Not, ending[:j])]) for j, now in enumerate(ending)]


def onsets(rule: Rule, string: String, i: int) -> list[Any]:
    """For each period: a pattern of it has its onset at position i."""
    pairs = zip(local_period(rule, string, i), local_period(rule, string, i - 1), strict=True)
    return [z3.And(now, z3.Not(before)) for now, before in pairs]


def span(rule: Rule) -> int:
    """How many symbols decide a position's local period."""
    return max(rule.thresholds, default=1)
