"""Integers that jq and JavaScript round. In JSON, each has a twin in decimal strings."""

import re
import sys
from collections.abc import Collection
from decimal import Decimal
from typing import Any

SUFFIX = "_str"
ROUNDED_FROM = 2**53
MOST_DIGITS = 4300
"""Python neither writes nor reads an integer of more digits."""

_DECIMAL = re.compile(rf"0|-?[1-9][0-9]{{0,{MOST_DIGITS - 1}}}")


class Disagreement(ValueError):
    """A string is not that of its number. The text says where."""


def with_strings(value: Any) -> Any:
    """JSON in which a key with a large integer, also inside lists, is followed by its twin.

    >>> with_strings({"t": 2, "weights": [1, 2**53]})
    {'t': 2, 'weights': [1, 9007199254740992], 'weights_str': ['1', '9007199254740992']}
    """
    if isinstance(value, list | tuple):
        return [with_strings(item) for item in value]
    if not isinstance(value, dict):
        return value
    written = {}
    for key, item in value.items():
        written[key] = with_strings(item)
        if _is_large(item):
            written[f"{key}{SUFFIX}"] = _spelled(written[key])
    return written


def from_strings(value: Any, *, keep: Collection[str] = (), place: str = "") -> Any:
    """A copy with the numbers that the twins give, and of the twins only those in `keep`.

    >>> from_strings({"cases": 1e22, "cases_str": "10000000000000000000001"})
    {'cases': 10000000000000000000001}
    """
    if isinstance(value, list):
        return [
            from_strings(item, keep=keep, place=f"{place}[{at}]") for at, item in enumerate(value)
        ]
    if not isinstance(value, dict):
        return value
    read = {}
    for key, item in value.items():
        if key.endswith(SUFFIX) and key.removesuffix(SUFFIX) not in value:
            raise Disagreement(f"{place}.{key} has no number beside it")
        if key in keep or not key.endswith(SUFFIX):
            here, twin = f"{place}.{key}", f"{key}{SUFFIX}"
            exact = _exact(item, value[twin], here) if twin in value else item
            read[key] = from_strings(exact, keep=keep, place=here)
    return read


def may_stand_for(stated: object, exact: int) -> bool:
    """Whether `stated` is that integer, or just what jq or JavaScript writes for it.

    Both write the shortest digits of the nearest double. Past the largest double, jq writes that
    one or a number that reads as infinity, and JavaScript writes null.
    """
    if type(stated) is int and stated == exact:
        return True
    try:
        nearest = float(exact)
    except OverflowError:
        sign = 1 if exact > 0 else -1
        return stated in (None, sign * sys.float_info.max, sign * float("inf"))
    if type(stated) is int:
        return stated == Decimal(repr(nearest))
    return type(stated) is float and stated == nearest


def _is_large(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(_is_large, value))
    return isinstance(value, int) and abs(value) >= ROUNDED_FROM


def _spelled(value: Any) -> Any:
    if isinstance(value, list):
        return [_spelled(item) for item in value]
    return str(value) if type(value) is int else value


def _exact(stated: Any, twin: Any, place: str) -> Any:
    if isinstance(stated, list) and isinstance(twin, list) and len(stated) == len(twin):
        return [_exact(item, text, place) for item, text in zip(stated, twin, strict=True)]
    if stated == twin and type(twin) is not int:  # whatever else a list holds
        return stated
    if isinstance(twin, str) and _DECIMAL.fullmatch(twin) and may_stand_for(stated, int(twin)):
        return int(twin)
    raise Disagreement(f"{place} and {place}{SUFFIX} disagree")
