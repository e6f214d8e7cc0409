"""Any JSON value as short text, for the keys that a report does not know in advance."""

from collections.abc import Iterator
from typing import Any

from verifier.helpers.wording import number, shortened

_RELEASED = {
    "single pump": "single tandem change",
    "pumped stretch": "changed periodic run",
    "pumped pattern": "changed pattern",
    "pumped": "duplicated",
    "pumps": "tandem changes",
    "stretch": "periodic run",
}
"""Words that JSON keys and values keep as they were released, and what a reader is shown."""


def plain(name: str) -> str:
    """A JSON key or name in the field's words.

    >>> plain("start of a pumped stretch"), plain("all_pairs")
    ('start of a changed periodic run', 'all pairs')
    """
    for released, shown in _RELEASED.items():
        name = name.replace(released, shown)
    return name.replace("_", " ")


def settings(parameters: dict[str, Any]) -> str:
    """Parameters on one line."""
    given = {key: value for key, value in parameters.items() if value is not None}
    given |= {f"set {key}": value for key, value in given.pop("set", {}).items()}
    return ", ".join(f"{key}={shortened(text(value), 48)}" for key, value in given.items())


def labelled(values: dict[str, Any]) -> Iterator[tuple[str, str]]:
    """Any JSON keys and values, as short text."""
    for key, value in values.items():
        named = {plain(k): v for k, v in value.items()} if key == "settled_by" else value
        yield plain(key), number(value) if type(value) is int else shortened(text(named), 240)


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
