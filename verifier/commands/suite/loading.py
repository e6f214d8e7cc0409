"""From a suite's file to its tasks. Every task is checked before any runs."""

import math
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any

from codec.parameters import one_of
from codec.spec.errors import ParameterError
from verifier import files
from verifier.commands.suite.keys import EXPECT, KIND, NAME, check_defaults, keyed, merged
from verifier.commands.tasks.kinds import KINDS, Call
from verifier.commands.tasks.options import SET, TIMEOUT, Option
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.results import Verdict
from verifier.run import Run

MAX_TASKS = 10_000


@dataclass(frozen=True)
class Task:
    """One cell of a grid, ready to run. `timeout` is in seconds."""

    name: str
    kind: str
    expect: Verdict
    timeout: float
    call: Call

    @property
    def resumable(self) -> bool:
        """Whether it asks for enumeration. A checkpoint would force that on any other task."""
        asked = self.call.keywords
        enumerates = (
            asked.get("method") == "exhaustive" or asked.get("count") or "messages" in asked
        )
        return self.kind == "certify" and bool(enumerates) and not asked.get("quick")


def load_suite(path: str) -> list[Task]:
    """The tasks in the file's order, with each grid expanded."""
    source = files.load(path)
    document = files.read_toml(source)
    with _within(source.name):
        defaults, tables = _sections(document)
        with _within("[defaults]"):
            check_defaults(defaults)
        cells = list(_cells(tables, defaults))
        repeated = [name for name, uses in Counter(c[0] for c in cells).items() if uses > 1]
        if repeated:
            raise InputError(f"two tasks are named {repeated[0]!r}: each needs its own name")
        return [_task(*cell, source.folder) for cell in cells]


@contextmanager
def _within(place: str) -> Iterator[None]:
    try:
        yield
    except (InputError, ParameterError) as error:
        raise InputError(f"{place}: {error}") from error


def _sections(document: dict[str, Any]) -> tuple[dict[str, Any], list[dict[str, Any]]]:
    if "checksum" in document and "code" in document:
        raise InputError("it is a code file, and not a suite: give it after --code")
    for key in document:
        one_of("section", key, ("task", "defaults"))
    defaults, tables = document.get("defaults", {}), document.get("task", [])
    if not isinstance(defaults, dict):
        raise InputError("defaults must be one table, written [defaults]")
    if not isinstance(tables, list) or not all(isinstance(table, dict) for table in tables):
        raise InputError("each task must be a table, written [[task]] with two brackets")
    if not tables:
        raise InputError("it has no [[task]], and an empty suite certifies nothing")
    return defaults, tables


def _cells(
    tables: list[dict[str, Any]], defaults: dict[str, Any]
) -> Iterator[tuple[str, str, dict[str, Any]]]:
    """The name, kind and checked values of every task."""
    total = 0
    for number, table in enumerate(tables, 1):
        with _within(f"task {table.get(NAME.name, number)!r}"):
            if NAME.name not in table:
                raise InputError('name is missing: give each task one, as in name = "my strands"')
            name = NAME.checked(table[NAME.name])
            kind = KIND.checked(table.get(KIND.name, defaults.get(KIND.name, "certify")))
            given = merged(keyed(defaults, kind, strict=False), keyed(table, kind, strict=True))
            axes = {option.name: _axis(option, value) for option, value in given.items()}
            total += math.prod(map(len, axes.values()))
            if total > MAX_TASKS:
                raise InputError(f"its grid makes {total:,} tasks: the limit is {MAX_TASKS:,}")
        for chosen in product(*axes.values()):
            values = dict(zip(axes, chosen, strict=True))
            varied = ", ".join(
                _varied(key, axes[key], values[key]) for key in axes if axes[key][1:]
            )
            yield f"{name} [{varied}]" if varied else name, kind, values


def _varied(key: str, axis: list[Any], value: Any) -> str:
    if key != SET.name:
        return f"{key}={value}"
    names = (name for name in value if any(other[name] != value[name] for other in axis))
    return ", ".join(f"{name}={value[name]}" for name in names)


def _axis(option: Option, value: Any) -> list[Any]:
    """The values that a key takes in turn. A list of weights, or of statements, is one value."""
    if option is SET:
        table = {name: v if isinstance(v, list) else [v] for name, v in SET.checked(value).items()}
        if (size := math.prod(map(len, table.values()))) not in range(1, MAX_TASKS + 1):
            raise InputError(f"set makes {size:,} tasks: it must make from 1 to {MAX_TASKS:,}")
        return [dict(zip(table, chosen, strict=True)) for chosen in product(*table.values())]
    if not isinstance(value, list) or all(type(item) is option.items for item in value):
        if value == []:
            raise InputError(f"{option.name}=[]: an empty list would leave nothing to check")
        return [option.checked(value)]
    if option in (EXPECT, TIMEOUT):
        raise InputError(f"{option.name}={value!r}: it must be one value, for the whole grid")
    return [option.checked(item) for item in value]


def _task(name: str, kind: str, given: dict[str, Any], folder: Path) -> Task:
    values = Values(given, folder)
    with _within(f"task {name!r}"):
        Run.start(timeout=values.get(TIMEOUT))
        call = KINDS[kind].prepare(values.with_code_file())
    expect = Verdict(values.get(EXPECT, Verdict.CERTIFIED))
    return Task(name, kind, expect, values.get(TIMEOUT, math.inf), call)
