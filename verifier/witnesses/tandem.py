"""Patterns and the pump lemma on plain strings, apart from the kernels and the solver."""

from collections.abc import Sequence
from typing import Any

from verifier.model import has_period


def heats(string: str, thresholds: Sequence[int]) -> list[int]:
    """For each position, the least period of a pattern's full length that ends there, or 0.

    >>> heats("aaabab", [3, 4])
    [0, 0, 1, 0, 0, 2]
    """
    return [
        next(
            (
                period
                for period, length in enumerate(thresholds, 1)
                if length <= end and has_period(string[end - length : end], period)
            ),
            0,
        )
        for end in range(1, len(string) + 1)
    ]


def is_real(parameters: dict[str, Any], witness: dict[str, Any]) -> bool:
    """Whether this is a pump within the budget that does more than lengthen one pattern."""
    string, pumped, thresholds = witness["string"], witness["pumped"], witness["thresholds"]
    start, stretch, delta = witness["start"], witness["stretch"], witness["delta"]
    ell, errors, jump = parameters["ell"], parameters["errors"], start + stretch
    slack = errors - delta if parameters["channel"] == "deletion" else 2 * (errors - delta)
    if not (
        1 <= delta <= errors
        and start >= 0
        and max(1, ell - 1 - slack) <= stretch <= len(string) - start
        and len(pumped) == len(string) + delta
        and pumped[:jump] + pumped[jump + delta :] == string
        and has_period(pumped[start : jump + delta], delta)
    ):
        return False
    before = heats(string, thresholds)
    period = before[jump - 1]
    expected = before[:jump] + [period] * delta + before[jump:]
    return not period or delta % period != 0 or heats(pumped, thresholds) != expected
