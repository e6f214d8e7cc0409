"""The commands that end in a report: prepare, run, publish, and give the verdict's exit code."""

import os
import tempfile
import warnings
from pathlib import Path
from typing import TYPE_CHECKING, TextIO

from codec.spec.errors import UnsafeCodeWarning
from verifier.commands import interrupt
from verifier.commands.console import Exit, write, write_json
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
_WRITTEN = ("report.json", "report.html", "junit.xml")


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
    folder = _usable_folder(values.get(OUT))
    return _publish(call(run), folder, values, out)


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
    folder = _usable_folder(values.get(OUT))
    from verifier.commands.suite.running import run_suite

    report, refusals = run_suite(tasks, run)
    code = _publish(report, folder, values, out)
    if refusals:
        raise InputError("; ".join(refusals))
    return code


def _publish(
    report: "Report | SuiteReport", folder: Path | None, values: Values, out: TextIO
) -> Exit:
    """A full disk must not lose the printed report, nor a closed pipe the written one."""
    from verifier.reports import render_json, render_terminal, write_folder

    interrupt.check()
    try:
        if folder is not None:
            write_folder(report, folder)
    except OSError as error:
        raise _unusable(folder, error) from error
    finally:
        if values.get(JSON):
            write_json(out, render_json(report))
        else:
            write(out, render_terminal(report, colour=_colour(out)))
    return _EXITS.get(report.verdict, Exit.UNDECIDED)


def _colour(out: TextIO) -> bool:
    return out.isatty() and not os.environ.get("NO_COLOR") and os.environ.get("TERM") != "dumb"


def _usable_folder(name: str | None) -> Path | None:
    if name is None:
        return None
    folder = Path(os.path.expanduser(name))
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"out={name!r}: it is a file, and must be a folder")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _unusable(folder, error) from error
    for file in _WRITTEN:
        if (folder / file).is_dir():
            raise InputError(f"out={name!r}: {folder / file} is a folder, where a file must go")
    return folder


def _unusable(folder: Path | None, error: OSError) -> InputError:
    return InputError(f"out={str(folder)!r}: reports cannot be written there: {error.strerror}")
