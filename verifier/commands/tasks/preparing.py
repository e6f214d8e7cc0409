"""From a task's values to its call, within the time limit."""

import sys
from dataclasses import replace
from functools import partial

from verifier import files
from verifier.commands.tasks import options as o
from verifier.commands.tasks.kinds import KINDS, Call
from verifier.commands.tasks.values import BUILDING, Values
from verifier.results import Report
from verifier.run import Run


def prepared(kind: str, values: Values, run: Run) -> Call | None:
    """The call, with its code built and its files read. None if the time ran out."""
    from verifier.engines.preparing import in_time

    is_typed = "-" in _files(values) and sys.stdin.isatty()  # a bar would cover the typing
    watched = replace(run, progress=run.progress and not is_typed)
    return next(iter(in_time(partial(_call, kind, values, run), doing(values), watched)), None)


def unprepared(kind: str, values: Values) -> Report:
    """The report if there was no time for that."""
    from verifier.reports.claims import out_of_time

    asked = values.pick(o.NAME, *o.SETTING, o.T, o.K, o.N, *o.LIMITS)
    if "code" in asked:
        asked["code"] = files.stated_name(asked["code"])
    return out_of_time(kind, doing(values), **asked)


def doing(values: Values) -> str:
    """What preparing consists of, as in "reading kit.csv"."""
    names = (
        "standard input" if name == "-" else files.stated_name(name) for name in _files(values)
    )
    steps = [BUILDING] * (values.get(o.NAME) is not None) + [f"reading {name}" for name in names]
    return " and ".join(steps) or "preparing"


def _files(values: Values) -> list[str]:
    return [name for name in values.pick(o.WORDS, o.MESSAGES).values() if isinstance(name, str)]


def _call(kind: str, values: Values, run: Run) -> Call:
    with files.recording() as inputs:
        call = KINDS[kind].prepare(values.with_code_file(run))
    call.inputs = inputs
    return call
