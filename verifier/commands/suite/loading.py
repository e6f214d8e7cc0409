"""From a suite's file to its tasks. Every task is checked before any runs."""

import math
import os
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import partial
from itertools import product
from pathlib import Path
from pkgutil import resolve_name
from typing import Any

from codec.parameters import one_of
from codec.spec.errors import ParameterError
from verifier import files
from verifier.commands.suite.keys import (
    CLAIM,
    EXPECT,
    KIND,
    NAME,
    check_defaults,
    keyed,
    merged,
    upgraded,
)
from verifier.commands.tasks.kinds import Call
from verifier.commands.tasks.options import CSV, SET, TIMEOUT, Option
from verifier.commands.tasks.preparing import doing, prepared
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.files.output import Output
from verifier.reports.bounds_table import usable_table
from verifier.reports.claims import CLAIMS
from verifier.results import Verdict
from verifier.run import Run

MAX_TASKS = 10_000
NOT_REACHED = "the suite's time limit was reached before this task began"

_Cell = tuple[str, str, str, dict[str, Any]]
"""The name of its table, its own name, its kind and its checked values."""


@dataclass(frozen=True)
class Task:
    """One cell of a grid. `timeout` is in seconds. If it has no `call`, `late` says why.

    `table` is the file of its `csv`, and `output` says what that may replace.
    """

    name: str
    kind: str
    expect: str
    claim: str | None
    timeout: float
    call: Call | None
    late: str
    output: Output
    table: Path | None

    @property
    def resumable(self) -> bool:
        """Whether it asks for enumeration. A checkpoint would force that on any other task."""
        asked = self.call.keywords if self.call else {}
        enumerates = (
            asked.get("method") == "exhaustive" or asked.get("count") or "messages" in asked
        )
        return self.kind == "certify" and bool(enumerates) and not asked.get("quick")


@dataclass(frozen=True)
class Suite:
    """`details` are what its report says of the file, and of the tasks that were chosen."""

    tasks: list[Task]
    details: dict[str, Any]
    output: Output


def load_suite(
    path: str, run: Run, only: Sequence[str] = (), *, force: bool = False, out: str | None = None
) -> Suite:
    """The tasks in the file's order, with each grid expanded, codes built and files read.

    `out` is the folder for the report, below which the tasks may write too.
    """
    from verifier.engines.preparing import in_time

    with files.recording() as inputs:
        read = in_time(
            partial(_chosen, path, only), "reading the suite", replace(run, progress=False)
        )
    tasks, output = [], Output(force, [path])
    for source, cells, every in read:
        with _within(source.name):
            tasks = [_task(*cell[1:], source.folder, run) for cell in cells]
            named = (Values(cell[3], source.folder).output() for cell in every)
            outputs = (*named, *(task.output for task in tasks))
            output = Output(force, [path, *{file for each in outputs for file in each.inputs}])
            roots = [source.folder] if out is None else [source.folder, Path(out).expanduser()]
            tasks = [_with_its_table(task, roots, output) for task in tasks]
    details = files.stated_inputs(inputs) | ({"only": list(only)} if only else {})
    return Suite(tasks, details, output)


def _with_its_table(task: Task, roots: list[Path], output: Output) -> Task:
    """Anyone may have written the suite, so it writes only below the `roots`."""
    if task.table is None:
        return task
    output = replace(output, force=output.force or task.output.force)
    with _within(f"task {task.name!r}"):
        place = Path(os.path.realpath(task.table))
        if not any(place.is_relative_to(os.path.realpath(root)) for root in roots):
            raise InputError(
                f"csv={str(task.table)!r}: a suite writes only below its own folder or --out: "
                "name a file there"
            )
        return replace(task, output=output, table=usable_table(task.table, output))


def _number_shared_tables(cells: list[_Cell]) -> None:
    """Tasks that name one `csv`, as those of a grid do, get NAME-1.csv, NAME-2.csv and so on."""
    sharing = defaultdict(list)
    for *_, values in cells:
        if CSV.name in values:
            sharing[Path(values[CSV.name])].append(values)
    for path, tasks in sharing.items():
        if len(tasks) > 1:
            for number, values in enumerate(tasks, 1):
                values[CSV.name] = str(path.parent / f"{path.stem}-{number}{path.suffix}")


def task_names(path: str, only: Sequence[str] = ()) -> list[str]:
    """Their keys are checked, but nothing is built."""
    return [cell[1] for cell in _chosen(path, only)[1]]


def _chosen(path: str, only: Sequence[str]) -> tuple[files.Source, list[_Cell], list[_Cell]]:
    """The file, the chosen tasks, and all tasks. The name of a grid stands for all of its own."""
    source = files.load(path)
    document = files.read_toml(source)
    with _within(source.name):
        defaults, tables = _sections(document)
        with _within("[defaults]"):
            check_defaults(defaults)
        cells = list(_cells(tables, defaults))
        _number_shared_tables(cells)
        repeated = [name for name, uses in Counter(c[1] for c in cells).items() if uses > 1]
        if repeated:
            raise InputError(f"two tasks are named {repeated[0]!r}: each needs its own name")
        names = dict.fromkeys(name for cell in cells for name in cell[:2])
        for name in (name for name in only if name not in names):
            near = "".join(f"did you mean {n!r}? " for n in get_close_matches(name, names, n=1))
            raise InputError(f"only={name!r}: no task has that name; {near}--list prints them")
    return source, [cell for cell in cells if not only or cell[0] in only or cell[1] in only], cells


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


def _cells(tables: list[dict[str, Any]], defaults: dict[str, Any]) -> Iterator[_Cell]:
    total = 0
    for number, table in enumerate(tables, 1):
        with _within(f"task {table.get(NAME.name, number)!r}"):
            if NAME.name not in table:
                raise InputError('name is missing: give each task one, as in name = "my strands"')
            name = NAME.checked(table[NAME.name])
            kind = KIND.checked(table.get(KIND.name, defaults.get(KIND.name, "certify")))
            shared, own = upgraded(defaults, table, kind)
            given = merged(keyed(shared, kind, strict=False), keyed(own, kind, strict=True))
            axes = {option.name: _axis(option, value) for option, value in given.items()}
            for claim in axes.get(CLAIM.name, ()):
                one_of(CLAIM.name, claim, _claims(kind))
            total += math.prod(map(len, axes.values()))
            if total > MAX_TASKS:
                raise InputError(f"its grid makes {total:,} tasks: the limit is {MAX_TASKS:,}")
        for chosen in product(*axes.values()):
            values = dict(zip(axes, chosen, strict=True))
            varied = ", ".join(
                _varied(key, axes[key], values[key]) for key in axes if axes[key][1:]
            )
            yield name, f"{name} [{varied}]" if varied else name, kind, values


def _varied(key: str, axis: list[Any], value: Any) -> str:
    if isinstance(value, str) and os.path.isabs(value):  # a report holds no full path
        folders = (os.path.dirname(each) for each in axis if os.path.isabs(str(each)))
        value = os.path.relpath(value, os.path.commonpath(list(folders)))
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


def _claims(kind: str) -> Iterable[str]:
    paper = {"lemmas": "statements:NAMES", "bounds": "bounds:CLAIMS"}  # these bring z3 with them
    return CLAIMS.get(kind) or resolve_name(f"verifier.paper.{paper[kind]}")


def _task(name: str, kind: str, given: dict[str, Any], folder: Path, run: Run) -> Task:
    values = Values(given, folder)
    timeout, late = values.get(TIMEOUT, math.inf), NOT_REACHED
    with _within(f"task {name!r}"):
        Run.start(timeout=timeout)
        call = None
        if not run.expired:
            call = prepared(kind, values, run.within(timeout))
            late = f"the time ran out while {doing(values)}"
    expect = values.get(EXPECT, Verdict.CERTIFIED.value)
    table = folder / os.path.expanduser(values.get(CSV)) if values.get(CSV) else None
    output = values.output(call.inputs if call else ())
    return Task(name, kind, expect, values.get(CLAIM), timeout, call, late, output, table)
