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
    CHECKPOINT,
    COLUMNS,
    JOBS,
    NAME,
    SCHEDULER,
    TIMEOUT,
    TRUST_CHECKPOINT,
    Option,
)
from verifier.commands.tasks.preparing import prepared, unprepared
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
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
    running = VERBOSE, JSON, OUT, TIMEOUT, JOBS
    own = (option for option in kind.options if option is not COLUMNS)
    return (*suite[:1], *own, *suite[1:], *running, *kind.resources)


def begin(folder: Path) -> None:
    """Take an earlier run's junit.xml out of sight. An order keeps its own."""
    if os.path.lexists(folder / "junit.xml") and not files.is_an_order(folder / FILE_NAME):
        from verifier.reports.folder import begin

        begin(folder)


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
    folder = folder_of(values)
    report = unprepared(name, values) if call is None else call(run)
    code = call and call.arguments[0]
    more = _code_file(code, folder, values, run) if folder and name == "certify" else {}
    return publish(report, folder, values, out, more)


def start(values: Values) -> Run:
    """Start the clock, with the resources that were asked for."""
    asked = values.pick(TIMEOUT, JOBS, CHECKPOINT, TRUST_CHECKPOINT, SCHEDULER)
    return Run.start(progress=True, **asked)


def _suite(values: Values, run: Run, out: TextIO) -> Exit:
    from verifier.commands.suite.loading import load_suite, task_names
    from verifier.commands.suite.running import run_suite

    if stray := values.pick(*KINDS["certify"].options):
        raise InputError(
            f"{', '.join(stray)}: with a suite ({values.get(SUITE)}), parameters go in its tasks "
            "or its [defaults], and not on the command line"
        )
    path, only = values.get(SUITE), values.repeated.get(ONLY.name, [])
    if values.get(LIST):
        names = task_names(path, only)
        if values.get(JSON):
            write_json(out, json.dumps({"tasks": names}, indent=2))
        else:
            write(out, "\n".join(map(printable, names)))
        return Exit.OK
    suite = load_suite(path, run, only)
    folder = folder_of(values)
    report, refusals = run_suite(suite, run, fail_fast=bool(values.get(FAIL_FAST)))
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
    from verifier.reports import write_folder

    interrupt.check()
    written, ending = None, []
    try:
        if folder is not None:
            write_folder(report, folder, more)
            written = folder
            if (more or {}).get(FILE_NAME) and _can_store(report):
                ending = [f"To simulate or store with this code: --code {folder / FILE_NAME}"]
    finally:
        status = show(report, values, out, written, ending)
    return status


def _can_store(report: "Report | SuiteReport") -> bool:
    """A construction has no encoder, and a pool's certificate is not for other messages."""
    if not isinstance(report, Report) or report.verdict is not Verdict.CERTIFIED:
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


def _code_file(code: Any, folder: Path, values: Values, run: Run) -> dict[str, str | None]:
    """A file of that name is replaced only if it is a code file, and never left to mislead."""
    path = folder / FILE_NAME
    if (earlier := files.code_file_at(path)) is None and os.path.lexists(path):
        tell(f"warning: {path} is not a code file that can be read, and is left as it is")
        return {}
    if code is not None:  # or there was no time to build it
        from verifier.subjects.code_files import described, stated

        for file in () if run.expired else answered(partial(described, code), run.remaining):
            return {FILE_NAME: file.text()}
        if earlier is not None and (earlier.name, earlier.parameters) == stated(code):
            return {}
    elif os.path.realpath(os.path.expanduser(values.get(NAME, ""))) == os.path.realpath(path):
        return {}
    tell(f"warning: the time ran out, so {path} is not written")
    from verifier.reports.folder import STALE

    return {FILE_NAME: None} | ({FILE_NAME + STALE: earlier.text()} if earlier else {})
