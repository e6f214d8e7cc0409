"""The keys of a task: those of its command's options, and five of its own."""

import os
from difflib import get_close_matches
from typing import Any

from codec.code_file import is_code_file
from verifier.commands.tasks import options as o
from verifier.commands.tasks.kinds import KINDS
from verifier.commands.tasks.options import Option
from verifier.errors import InputError
from verifier.reports.suite import EXPECTED

NAME = Option("name", str, "the task's name in reports")
KIND = Option("kind", str, "the command that it runs", choices=tuple(KINDS))
EXPECT = Option("expect", str, "the verdict that passes", choices=tuple(EXPECTED))
CLAIM = Option("claim", str, "the claim that expect is about")

# A task that gives one of a group sets aside the defaults for the whole group.
_RIVALS = (
    {o.K, o.N},
    {o.PORE, o.ELL},
    {o.PORE, o.Q},
    {o.KIT, o.LEFT},
    {o.KIT, o.RIGHT},
    {o.COLUMN, o.COLUMNS},
)
_LARGEST = {"ell": "max_ell", "t": "max_t"}


def upgraded(
    defaults: dict[str, Any], task: dict[str, Any], kind: str
) -> tuple[dict[str, Any], dict[str, Any]]:
    """The defaults and a task of a suite for 0.3.0 or earlier, in today's names."""
    if kind == "hunt frontier":
        renamed = {old: new for old, new in _LARGEST.items() if new not in task}
        return defaults, {renamed.get(key, key): value for key, value in task.items()}
    if kind == "hunt collision":
        return _without_z3(defaults), _without_z3(task)
    return defaults, task


def _without_z3(table: dict[str, Any]) -> dict[str, Any]:
    method = table.get("method")
    if isinstance(method, list):
        return table | {"method": ["solver" if each == "z3" else each for each in method]}
    return table | {"method": "solver"} if method == "z3" else table


def keyed(table: dict[str, Any], kind: str, *, strict: bool) -> dict[Option, Any]:
    """A table by its options. Unless `strict`, keys of other kinds of task are passed over."""
    known = _options(kind)
    given: dict[Option, Any] = {}
    for key, value in table.items():
        option = known.get(key.replace("-", "_"))
        if option is None and strict:
            raise _unknown(key, list(known), f"a {kind} task")
        if option in given:
            raise InputError(f"{key} is given twice, under two of its names")
        if option is o.CODE_FILE and not (strict or _are_code_files(value)):
            continue  # a code's name, which is for the other tasks
        if option is not None and (strict or key.replace("-", "_") == option.name):
            given[option] = value
    return {option: value for option, value in given.items() if option not in (NAME, KIND)}


def keywords(given: dict[str, Any], kind: str) -> dict[str, Any]:
    """The checked values of a Python call, by their options' names."""
    known = {key: option for option in KINDS[kind].options for key in option.keys}
    checked: dict[str, Any] = {}
    for key, value in given.items():
        if key not in known:
            near = "".join(f"; did you mean {n!r}?" for n in get_close_matches(key, known, n=1))
            raise InputError(f"{kind} takes no keyword {key!r}{near}")
        if (option := known[key]).name in checked:
            raise InputError(f"{key} is given twice, under two of its names")
        if isinstance(value, tuple | list) and option in (o.GC, o.AVOID):  # as `codec.build` has it
            value = ("-" if option is o.GC else ",").join(map(str, value))
        value = os.fspath(value) if isinstance(value, os.PathLike) else value
        checked[option.name] = option.checked(list(value) if isinstance(value, tuple) else value)
    return checked


def merged(defaults: dict[Option, Any], own: dict[Option, Any]) -> dict[Option, Any]:
    """A task's own values over the defaults."""
    overruled = {option for group in _RIVALS if not group.isdisjoint(own) for option in group}
    if _are_code_files(own.get(o.NAME, own.get(o.CODE_FILE))):
        said = {option.name for option in (*o.PARAMETERS, o.SET)}
        defaults = {option: value for option, value in defaults.items() if option.name not in said}
    given = {option: value for option, value in defaults.items() if option not in overruled} | own
    if all(isinstance(table.get(o.SET), dict) for table in (defaults, own)):
        given[o.SET] = defaults[o.SET] | own[o.SET]
    return given


def check_defaults(defaults: dict[str, Any]) -> None:
    """Each key must be one that some kind of task takes."""
    known = list(dict.fromkeys(key for kind in KINDS for key in _options(kind) if key != NAME.name))
    for key in defaults:
        if key.replace("-", "_") not in known:
            raise _unknown(key, known, "[defaults]")


def _are_code_files(value: Any) -> bool:
    return all(map(is_code_file, value if isinstance(value, list) else [value]))


def _options(kind: str) -> dict[str, Option]:
    options = (NAME, KIND, EXPECT, CLAIM, o.TIMEOUT, *KINDS[kind].options)
    return {key: option for option in options for key in option.keys}


def _unknown(key: str, known: list[str], where: str) -> InputError:
    takers = [kind for kind in KINDS if key in _options(kind)]
    if takers and key != NAME.name:
        hint = f"it goes with kind = {' or '.join(map(repr, takers))}"
    elif near := get_close_matches(key.lower(), known, n=1):
        hint = f"did you mean {near[0]!r}?"
    else:
        hint = f"its keys are {', '.join(known)}"
    return InputError(f"unknown key {key!r} in {where}; {hint}")
