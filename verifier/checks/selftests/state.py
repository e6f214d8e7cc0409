"""Whether `codec` keeps state between calls, which would tie a code to what was built before it.

Every other test starts from a clean process, and so could not see that. A cache is allowed only
outside the trusted folders, and only from `functools`, whose key is all of the arguments.
"""

import ast
from collections.abc import Iterator
from functools import cache
from pathlib import Path

import codec

_CONTAINERS = ("dict", "list", "set", "defaultdict", "OrderedDict", "Counter", "deque")
_CACHES = ("cache", "lru_cache")
_TRUSTED = ("spec", "proof")


@cache
def kept_state(package: Path = Path(codec.__file__).parent) -> list[str]:
    """The places in a package's source that would keep such state."""
    return [
        f"{path.relative_to(package.parent).as_posix()}:{line}"
        for path in sorted(package.rglob("*.py"))
        for line in _lines(
            ast.parse(path.read_bytes()), _is_trusted(path.relative_to(package.parent))
        )
    ]


def _is_trusted(path: Path) -> bool:
    return not set(path.parts).isdisjoint(_TRUSTED)


def _lines(module: ast.Module, trusted: bool) -> Iterator[int]:
    classes = [node for node in module.body if isinstance(node, ast.ClassDef)]
    for node in [*module.body, *(member for scope in classes for member in scope.body)]:
        value = node.value if isinstance(node, ast.Assign | ast.AnnAssign) else None
        uses = getattr(node, "decorator_list", [value])
        if _is_empty(value) or (trusted and any(_name(use) in _CACHES for use in uses)):
            yield node.lineno
    for inner in ast.walk(module):
        if isinstance(inner, ast.Global):
            yield inner.lineno
        elif isinstance(inner, ast.arguments):
            defaults = filter(None, [*inner.defaults, *inner.kw_defaults])
            yield from (default.lineno for default in defaults if _is_empty(default))


def _is_empty(value: ast.expr | None) -> bool:
    """Whether it is a container that waits to be filled."""
    if isinstance(value, ast.Call):
        return _name(value) == "defaultdict" or (_name(value) in _CONTAINERS and not value.args)
    return isinstance(value, ast.Dict | ast.List) and ast.unparse(value) in ("{}", "[]")


def _name(value: ast.expr | None) -> str | None:
    while isinstance(value, ast.Call | ast.Subscript):
        value = value.func if isinstance(value, ast.Call) else value.value
    return getattr(value, "attr", None) or getattr(value, "id", None)
