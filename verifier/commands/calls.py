"""`codebook`, the hunts and suites from Python. A keyword is the command's flag, as in a suite."""

import os
import warnings
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from typing import Any

from codec.code import Code
from codec.spec import alphabet
from codec.spec.errors import UnsafeCodeWarning
from verifier import files
from verifier.commands.suite import loading, running
from verifier.commands.suite.keys import keywords
from verifier.commands.tasks import options as o
from verifier.commands.tasks.preparing import prepared, unprepared
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.reports.suite import SuiteReport
from verifier.results import Report
from verifier.run import Run

File = str | os.PathLike[str]

_OF_A_RUN = ("timeout", "jobs", "progress", "allow")
_OF_A_TABLE = (o.COLUMN, o.COLUMNS, o.PAIRS, o.GROUP, o.SECTION)


def check_codebook(words: File | Mapping[str, str] | Iterable[str], **options: Any) -> Report:
    """`porecert codebook`, on a file, on words by their names, or on a list of words.

    >>> report = check_codebook({"a": "GATCCTAG", "b": "CCATGGTA"}, pore="r10.4", t=2, max_run=3)
    >>> print(report.verdict, report.checks[0].details["corrects"])
    certified 15
    """
    if isinstance(words, str | os.PathLike):
        return _checked("codebook", {"file": words, **options})
    run, values = _opened("codebook", options)
    for key in values.pick(*_OF_A_TABLE):
        raise InputError(f"{key} is for a file's table, and these words are in memory")
    entries = words.items() if isinstance(words, Mapping) else enumerate(words, 1)
    q = values.with_code_file(run).setting().q
    named = [(str(name), alphabet.checked(word, q, f"word {name}")) for name, word in entries]
    for name in (name for name, word in named if not word):
        raise InputError(f"word {name} is empty: each must have a symbol")
    book = files.Codebook(named, labels=list(map(str, words)) if isinstance(words, Mapping) else ())
    return _called("codebook", Values({**values.given, o.WORDS.name: book}), run)


def hunt_pair(code: Any, **options: Any) -> Report:
    """`porecert hunt pair`. `code` is what `--code` takes, a built-in code or a construction."""
    return _checked("hunt pair", options, code)


def hunt_collision(code: Code | File | None = None, **options: Any) -> Report:
    """`porecert hunt collision`, on `weights` or on a code's own.

    >>> hunt_collision(weights=[1, 2, 3], t=2).checks[0].verdict.value
    'refuted'
    """
    if not (code is None or isinstance(code, Code | str | os.PathLike)):
        raise InputError("hunt collision looks inside a code, so it takes only a built-in one")
    return _checked("hunt collision", options, code)


def hunt_frontier(code: File, **options: Any) -> Report:
    """`porecert hunt frontier`. It builds a code for each cell, so `code` is a name."""
    return _checked("hunt frontier", {"code": code, **options})


def run_suite(
    path: File,
    *,
    only: str | Iterable[str] | None = None,
    fail_fast: bool = False,
    force: bool = False,
    **options: Any,
) -> SuiteReport:
    """`porecert certify SUITE.toml`. `options` are those of `Run.start`, such as `timeout`."""
    run = Run.start(**options)
    with _unsafe_codes():
        suite = loading.load_suite(os.fspath(path), run, _names(only), force=force)
        report, refusals = running.run_suite(suite, run, fail_fast=fail_fast)
    if refusals:
        raise InputError("; ".join(refusals))
    return report


def list_tasks(path: File, *, only: str | Iterable[str] | None = None) -> list[str]:
    """The names of a suite's tasks, as `--list` prints them. Nothing is built."""
    return loading.task_names(os.fspath(path), _names(only))


def _names(only: str | Iterable[str] | None) -> list[str]:
    names = [only] if isinstance(only, str) else list(only or ())
    if only is not None and not names:
        raise InputError(f"only={only!r}: it must name a task, or be left out")
    return names


def _unsafe_codes() -> AbstractContextManager[object]:
    """Checking a code that is known to fail is no misuse of it."""
    return warnings.catch_warnings(action="ignore", category=UnsafeCodeWarning)


def _opened(kind: str, options: dict[str, Any]) -> tuple[Run, Values]:
    given = {key: value for key, value in options.items() if value is not None}
    resources = (*_OF_A_RUN, *["scheduler"] * (kind == "hunt frontier"))
    run = Run.start(**{key: given.pop(key) for key in resources if key in given})
    return run, Values(keywords(given, kind))


def _checked(kind: str, options: dict[str, Any], code: Any = None) -> Report:
    if code is None or isinstance(code, str | os.PathLike):
        run, values = _opened(kind, {"code": code, **options} if code else options)
        return _called(kind, values, run)
    run, values = _opened(kind, options)
    for key in values.pick(*o.CODE):
        raise InputError(f"{key} is a parameter of the code, and this code is built already")
    name = str(getattr(code, "name", type(code).__qualname__))
    return _called(kind, Values({**values.given, o.NAME.name: name}, built=code), run)


def _called(kind: str, values: Values, run: Run) -> Report:
    with _unsafe_codes():
        call = prepared(kind, values, run)
        return unprepared(kind, values) if call is None else call(run)
