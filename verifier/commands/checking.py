"""The commands that end in a report: prepare, run, publish, and give the verdict's exit code."""

import json
import os
import warnings
from collections.abc import Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, TextIO

from codec.code_file import FILE_NAME
from codec.spec.errors import UnsafeCodeWarning
from verifier import files
from verifier.commands import interrupt
from verifier.commands.console import Exit, has_colour, tell, write, write_json
from verifier.commands.tasks.kinds import KINDS
from verifier.commands.tasks.options import (
    ALLOW,
    CHECKPOINT,
    COLUMNS,
    CSV,
    FORCE,
    JOBS,
    SCHEDULER,
    TIMEOUT,
    TRUST_CHECKPOINT,
    Option,
)
from verifier.commands.tasks.preparing import prepared, unprepared
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.files.output import Content, Output
from verifier.helpers.alarm import answered
from verifier.helpers.wording import printable
from verifier.results import Report, Verdict
from verifier.run import Run

if TYPE_CHECKING:
    from verifier.reports.suite import SuiteReport

JSON = Option("--json", bool, "print JSON, and nothing else, on standard output")
VERBOSE = Option("--verbose", bool, "also print the evidence, and all that is assumed")
OUT = Option("--out", str, "write report.json, report.html and junit.xml here", "DIR")
SUITE = Option("suite", str, "a file of tasks to run, in place of the parameters", "SUITE.toml")

ONLY = Option(
    "--only", str, "of a suite: this task alone; repeat it for more", "NAME", repeats=True
)
LIST = Option("--list", bool, "of a suite: print the names of its tasks, and run none")
FAIL_FAST = Option("--fail-fast", bool, "of a suite: skip the tasks after the first that fails")

_OF_A_SUITE = (ONLY, LIST, FAIL_FAST)
_GLOSSARY = "The manual's glossary, docs/glossary.md, explains these terms."
_EXITS = {Verdict.CERTIFIED: Exit.OK, Verdict.REFUTED: Exit.REFUTED}


def options(name: str) -> tuple[Option, ...]:
    """A kind of task's own options, and those that say how to run it and report on it."""
    kind, suite = KINDS[name], (SUITE, *_OF_A_SUITE) if name == "certify" else ()
    running = VERBOSE, JSON, OUT, FORCE, TIMEOUT, JOBS
    own = (option for option in kind.options if option not in (COLUMNS, FORCE))
    return (*suite[:1], *own, *suite[1:], *running, *kind.resources)


def begin(folder: Path, output: Output) -> None:
    """Take an earlier run's junit.xml out of sight."""
    if os.path.lexists(folder / "junit.xml"):
        from verifier.reports.folder import begin

        begin(folder, output)


def check(name: str, values: Values, out: TextIO) -> Exit:
    """Run one task, or a suite."""
    # Checking a code that is known to fail is no misuse of it.
    warnings.simplefilter("ignore", UnsafeCodeWarning)
    run = start(values)
    if values.get(SUITE) is not None:
        return _suite(values, run, out)
    for option in _OF_A_SUITE if name == "certify" else ():
        if values.get(option) is not None:
            raise InputError(f"{option.flags} is for a suite, as in porecert certify suite.toml")
    call = prepared(name, values, run)
    output = values.output(call.inputs if call else ())
    folder = folder_of(values, output)
    if folder and name == "certify" and files.code_file_at(folder / FILE_NAME) is None:
        output.check(folder / FILE_NAME)
    from verifier.reports.bounds_table import usable_table, write_table

    table = usable_table(values.get(CSV), output) if values.get(CSV) else None
    report = unprepared(name, values) if call is None else call(run)
    code = call and call.arguments[0]
    more = _code_file(code, folder, output, run) if folder and name == "certify" else {}
    try:
        if table is not None:
            write_table(report, table, output)
    finally:
        status = publish(report, folder, output, values, out, more)
    return status


def start(values: Values) -> Run:
    """Start the clock, with the resources that were asked for."""
    asked = values.pick(TIMEOUT, JOBS, CHECKPOINT, TRUST_CHECKPOINT, SCHEDULER)
    return Run.start(progress=True, allow=values.all(ALLOW), **asked)


def _suite(values: Values, run: Run, out: TextIO) -> Exit:
    from verifier.commands.suite.loading import load_suite, task_names
    from verifier.commands.suite.running import run_suite

    if stray := values.pick(*(each for each in KINDS["certify"].options if each is not ALLOW)):
        raise InputError(
            f"{', '.join(stray)}: with a suite ({values.get(SUITE)}), parameters go in its tasks "
            "or its [defaults], and not on the command line"
        )
    path, only = values.get(SUITE), values.all(ONLY)
    if values.get(LIST):
        names = task_names(path, only)
        if values.get(JSON):
            write_json(out, json.dumps({"tasks": names}, indent=2))
        else:
            write(out, "\n".join(map(printable, names)))
        return Exit.OK
    suite = load_suite(path, run, only, force=bool(values.get(FORCE)), out=values.get(OUT))
    folder = folder_of(values, suite.output)
    report, refusals = run_suite(suite, run, fail_fast=bool(values.get(FAIL_FAST)))
    code = publish(report, folder, suite.output, values, out)
    if refusals:
        raise InputError("; ".join(refusals))
    return code


def publish(
    report: "Report | SuiteReport",
    folder: Path | None,
    output: Output,
    values: Values,
    out: TextIO,
    more: Mapping[str, Content] | None = None,
) -> Exit:
    """A full disk must not lose the printed report, nor a closed pipe the written one."""
    from verifier.reports import write_folder

    interrupt.check()
    written, ending = None, []
    try:
        if folder is not None:
            write_folder(report, folder, output, more)
            written = folder
            if isinstance(report, Report) and (more or {}).get(FILE_NAME) and _can_store(report):
                ending = [f"To simulate or store with this code: {_flags_for(report, folder)}"]
    finally:
        status = show(report, values, out, written, ending)
    return status


def _flags_for(report: Report, folder: Path) -> str:
    module, is_plugin, _ = report.checks[0].parameters["code"].partition(":")
    flags = f"--code {folder / FILE_NAME}"
    return f"{flags} --allow {module}" if is_plugin else flags


def _can_store(report: Report) -> bool:
    """A construction has no encoder, and a pool's certificate is not for other messages."""
    if report.verdict is not Verdict.CERTIFIED:
        return False
    return "k" in report.checks[0].parameters and "messages" not in report.checks[0].parameters


def show(
    report: "Report | SuiteReport",
    values: Values,
    out: TextIO,
    written: Path | None,
    ending: Sequence[str] = (),
) -> Exit:
    """Print the report, and say where its evidence is. `written` is the folder that holds it."""
    from verifier.reports import render_json, render_terminal

    verbose = bool(values.get(VERBOSE))
    page = f"{written / 'report.html'}" if written else "--out DIR for a report to keep"
    more = _GLOSSARY if verbose else f"Evidence and assumptions: --verbose, or {page}"
    if values.get(JSON):
        write_json(out, render_json(report))
    else:
        lines, colour = [*ending, more], has_colour(out)
        write(out, render_terminal(report, colour=colour, verbose=verbose, ending=lines))
    return _EXITS.get(report.verdict, Exit.UNDECIDED)


def folder_of(values: Values, output: Output) -> Path | None:
    """The folder of `--out`, made and checked."""
    if (name := values.get(OUT)) is None:
        return None
    from verifier.reports.folder import usable_folder

    return usable_folder(name, output)


def _code_file(code: Any, folder: Path, output: Output, run: Run) -> dict[str, Content]:
    """The code's file. If there is no time for it, another code's must not stay in its place."""
    from verifier.subjects.code_files import described, stated

    if code is not None and not run.expired:
        for file in answered(partial(described, code), run.remaining):
            return {FILE_NAME: file}
    path = folder / FILE_NAME
    earlier = files.code_file_at(path)
    if output.is_input(path):
        return {}
    if earlier and code is not None and (earlier.name, earlier.parameters) == stated(code):
        return {}
    tell(f"warning: the time ran out, so {path} is not written")
    return {FILE_NAME: None} if earlier else {}
