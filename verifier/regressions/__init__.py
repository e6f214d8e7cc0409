"""`diff`: two reports, task by task. It takes both at their word, and `replay` does not."""

import json
import os
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from verifier import files
from verifier.errors import InputError
from verifier.helpers.integers import Disagreement, from_strings
from verifier.regressions.changes import Change, Diff, Kind, TaskChanges
from verifier.regressions.subjects import of_subjects
from verifier.regressions.verdicts import of_verdicts
from verifier.replay.frame import Part, parts_of, require_readable
from verifier.reports import render_json
from verifier.reports.claims import is_begun
from verifier.reports.folder import UNFINISHED
from verifier.reports.suite import SuiteReport
from verifier.results import Report

__all__ = ["Diff", "diff"]

Given = Report | SuiteReport | dict[str, Any] | str | os.PathLike[str]


def diff(old: Given, new: Given) -> Diff:
    """Compare two reports, each in memory, as a report.json, or as the folder that holds one."""
    before, after = _opened(old, "the old report"), _opened(new, "the new report")
    if isinstance(new, str | os.PathLike):
        _check_finished(Path(new).expanduser())
    commands = [document.get("command") for document in (before, after)]
    if commands[0] != commands[1]:
        raise InputError(
            f"the old report is of {commands[0]} and the new one of {commands[1]}: both must come "
            "from one command"
        )
    try:
        tasks = tuple(_tasks(_named(before), _named(after)))
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise InputError(f"a report is not as porecert writes it: {error!r}") from error
    return Diff(tasks, tuple(_notes(before, after)))


def _opened(given: Given, name: str) -> dict[str, Any]:
    if isinstance(given, Report | SuiteReport):
        given = json.loads(render_json(given))
    elif isinstance(given, str | os.PathLike):
        source = files.load_report(os.fspath(given))
        given, name = files.read_json(source), source.name
    try:
        require_readable(given)
        document: dict[str, Any] = from_strings(given)
    except (InputError, Disagreement, RecursionError) as error:
        raise InputError(f"{name}: {error}") from error
    return document


def _check_finished(path: Path) -> None:
    folder = path if path.is_dir() else path.parent
    if (path.is_dir() or path.name == "report.json") and (folder / UNFINISHED).exists():
        raise InputError(
            f"{folder}: the last run into it did not finish, so its report is an earlier one. Run "
            f"that command again, or remove {UNFINISHED} to compare the earlier report"
        )


def _named(document: dict[str, Any]) -> dict[str, Part]:
    parts = parts_of(document)
    if "tasks" not in document:
        return {str(document.get("command", "report")): parts[0]}
    if len(named := {part.details["name"]: part for part in parts}) < len(parts):
        raise ValueError("two tasks have one name")
    return named


def _tasks(old: dict[str, Part], new: dict[str, Part]) -> Iterator[TaskChanges]:
    added = {name: part for name, part in new.items() if name not in old}
    for name, was in old.items():
        now = new.get(name) or added.pop(_in_another_grid(name, was, added), None)
        if now is None:
            changes = [Change(Kind.REGRESSION, "task", "The task has vanished.")]
        elif now.command != was.command:
            changes = [
                Change(Kind.REGRESSION, "task", f"It was {was.command}, and is {now.command}.")
            ]
        else:
            changes = list(of_verdicts(was, now))
            begun = all(is_begun(list(part.checks.values())) for part in (was, now))
            changes += of_subjects(was, now) if begun else ()
        yield TaskChanges(name, _parameters(now or was), tuple(changes))
    for name, now in added.items():
        passes = now.details.get("as_expected")
        said = (
            f"The task is new, and is {now.verdict}{', which it does not expect' * (not passes)}."
        )
        change = Change(Kind.IMPROVEMENT if passes else Kind.CHANGE, "task", said)
        yield TaskChanges(name, _parameters(now), (change,))


def _in_another_grid(name: str, was: Part, added: dict[str, Part]) -> str:
    """A task's name has the values that its grid varies, and so changes when the grid grows."""
    for other, now in added.items():
        same = _parameters(now) == _parameters(was) and now.command == was.command
        if same and other.split(" [")[0] == name.split(" [")[0]:
            return other
    return ""


def _parameters(part: Part) -> dict[str, Any]:
    return part.first["parameters"] if part.checks else {}


def _notes(old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    if any(old.get(key) != new.get(key) for key in ("codec_hash", "verifier_hash")):
        yield "The reports come from different versions of porecert."
    if new.get("only") and new.get("only") != old.get("only"):
        yield "The new report is of some tasks only (--only)."
