"""Any JSON value as short text, for the keys that a report does not know in advance."""

from collections.abc import Iterator
from typing import Any

from verifier.helpers.wording import number, shortened


def settings(parameters: dict[str, Any]) -> str:
    """Parameters on one line."""
    given = {key: value for key, value in parameters.items() if value is not None}
    given |= {f"set {key}": value for key, value in given.pop("set", {}).items()}
    return ", ".join(f"{key}={shortened(text(value), 48)}" for key, value in given.items())


def labelled(values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Any JSON keys and values, as short text."""
    for key, value in values.items():
        shown = number(value) if type(value) is int else shortened(text(value), 240)
        yield key.replace("_", " "), shown


def text(value: Any, *, nested: bool = False) -> str:
    """A JSON value without quotes.

    >>> text({"sides": [[1, 4], [2, 3]], "exact": True})
    'sides: (1, 4), (2, 3); exact: yes'
    """
    if isinstance(value, dict):
        inner = "; ".join(f"{key}: {text(item)}" for key, item in value.items())
    elif isinstance(value, list | tuple):
        inner = ", ".join(text(item, nested=True) for item in value)
    else:
        return _scalar(value)
    return f"({inner})" if nested else inner or "none"


def _scalar(value: Any) -> str:
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    if isinstance(value, int) and value.bit_length() > 256:
        return number(value)
    return f"{value:.4g}" if isinstance(value, float) else str(value)
