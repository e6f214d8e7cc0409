"""The commands that end in a report: prepare, run, publish, and give the verdict's exit code."""

import os
import warnings
from collections.abc import Mapping
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from codec.code_file import FILE_NAME
from codec.spec.errors import UnsafeCodeWarning
from verifier import files
from verifier.commands import interrupt
from verifier.commands.console import Exit, tell, write, write_json
from verifier.commands.suite.loading import load_suite
from verifier.commands.tasks.kinds import KINDS
from verifier.commands.tasks.options import (
    CHECKPOINT,
    JOBS,
    SCHEDULER,
    TIMEOUT,
    TRUST_CHECKPOINT,
    Option,
)
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.results import Report, Verdict
from verifier.run import Run

if TYPE_CHECKING:
    from verifier.reports.suite import SuiteReport

JSON = Option("--json", bool, "print JSON, and nothing else, on standard output")
OUT = Option("--out", str, "write report.json, report.html and junit.xml here", "DIR")
SUITE = Option("suite", str, "a file of tasks to run, in place of the parameters", "SUITE.toml")

_EXITS = {Verdict.CERTIFIED: Exit.OK, Verdict.REFUTED: Exit.REFUTED}


def options(name: str) -> tuple[Option, ...]:
    """A kind of task's own options, and those that say how to run it and report on it."""
    kind, suite = KINDS[name], (SUITE,) if name == "certify" else ()
    return (*suite, *kind.options, JSON, OUT, TIMEOUT, JOBS, *kind.resources)


def check(name: str, values: Values, out: TextIO) -> Exit:
    """Run one task, or a suite."""
    # Checking a code that is known to fail is no misuse of it.
    warnings.simplefilter("ignore", UnsafeCodeWarning)
    run = start(values)
    if values.get(SUITE) is not None:
        return _suite(values, run, out)
    call = KINDS[name].prepare(values)
    folder = folder_of(values)
    report = call(run)
    more = _code_file(call.arguments[0], folder, run) if folder and name == "certify" else {}
    return publish(report, folder, values, out, more)


def start(values: Values) -> Run:
    """Start the clock, with the resources that were asked for."""
    asked = values.pick(TIMEOUT, JOBS, CHECKPOINT, TRUST_CHECKPOINT, SCHEDULER)
    return Run.start(progress=True, **asked)


def _suite(values: Values, run: Run, out: TextIO) -> Exit:
    if stray := values.pick(*KINDS["certify"].options):
        raise InputError(
            f"{', '.join(stray)}: with a suite ({values.get(SUITE)}), parameters go in its tasks "
            "or its [defaults], and not on the command line"
        )
    tasks = load_suite(values.get(SUITE))
    folder = folder_of(values)
    from verifier.commands.suite.running import run_suite

    report, refusals = run_suite(tasks, run)
    code = publish(report, folder, values, out)
    if refusals:
        raise InputError("; ".join(refusals))
    return code


def publish(
    report: "Report | SuiteReport",
    folder: Path | None,
    values: Values,
    out: TextIO,
    more: Mapping[str, str | None] | None = None,
) -> Exit:
    """A full disk must not lose the printed report, nor a closed pipe the written one."""
    from verifier.reports import render_json, render_terminal, write_folder

    interrupt.check()
    try:
        if folder is not None:
            write_folder(report, folder, more)
    finally:
        if values.get(JSON):
            write_json(out, render_json(report))
        else:
            write(out, render_terminal(report, colour=_colour(out)))
    return _EXITS.get(report.verdict, Exit.UNDECIDED)


def _colour(out: TextIO) -> bool:
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def folder_of(values: Values) -> Path | None:
    """The folder of `--out`, made and tried. An order's folder keeps the order's own report."""
    if (name := values.get(OUT)) is None:
        return None
    from verifier.reports.folder import usable_folder

    folder = usable_folder(name)
    if files.is_an_order(folder / FILE_NAME):
        raise InputError(
            f"out={name!r}: it holds an order, whose report would be lost: choose another folder"
        )
    return folder


def _code_file(code: Any, folder: Path, run: Run) -> dict[str, str | None]:
    """A file of that name is replaced only if it is a code file, and never left to mislead."""
    from verifier.helpers.alarm import answered
    from verifier.subjects.code_files import described, stated

    path = folder / FILE_NAME
    if (earlier := files.code_file_at(path)) is None and os.path.lexists(path):
        tell(f"warning: {path} is not a code file that can be read, and is left as it is")
        return {}
    for file in () if run.expired else answered(partial(described, code), run.remaining):
        return {FILE_NAME: file.text()}
    if earlier is not None and (earlier.name, earlier.parameters) == stated(code):
        return {}
    tell(f"warning: the time ran out, so {path} is not written")
    return {FILE_NAME: None}
