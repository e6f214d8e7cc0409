"""Python and the libraries that a verdict rests on, here and on a cluster's workers."""

import platform
from collections.abc import Iterable
from importlib import metadata

Versions = dict[str, str]

LIBRARIES = {
    "numpy": "numpy",
    "numba": "numba",
    "z3-solver": "z3",
    "python-flint": "flint",
    "rapidfuzz": "rapidfuzz",
}
"""The module that each one installs."""


def versions() -> Versions:
    """Those that this process finds installed."""
    libraries = {name: _version(name) for name in ("porecert", *LIBRARIES)}
    return {"python": platform.python_version()} | libraries


def distinct(sets: Iterable[Versions]) -> list[Versions]:
    """Each set of versions once, in an order that does not depend on who answered first."""
    by_content = {tuple(sorted(each.items())): each for each in sets}
    return [by_content[content] for content in sorted(by_content)]


def _version(name: str) -> str:
    try:
        return metadata.version(name)
    except metadata.PackageNotFoundError:
        return "unknown"
