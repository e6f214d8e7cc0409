"""`diff`."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TextIO

from verifier.commands import checking, interrupt
from verifier.commands.console import Exit, has_colour, write, write_json
from verifier.commands.tasks.options import FORCE, Option
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.files.output import Output

_OLD = Option("old", str, "the baseline: a report.json, or the folder that holds it", "OLD")
_NEW = Option("new", str, "the report to judge, in the same form", "NEW")
_OUT = replace(checking.OUT, help="write junit.xml and diff.json here")

DIFF = (_OLD, _NEW, checking.JSON, _OUT, FORCE)


def begin(folder: Path, output: Output) -> None:
    """A report's folder is refused, and keeps its junit.xml."""
    if not _holds_a_report(folder):
        checking.begin(folder, output)


def diff(values: Values, out: TextIO) -> Exit:
    """Exit 1 on a regression."""
    from verifier import regressions
    from verifier.regressions import outputs
    from verifier.reports import folder as folders

    old, new = values.need(_OLD), values.need(_NEW)
    output, folder = Output(bool(values.get(FORCE)), [old, new]), None
    if values.get(_OUT) is not None:
        folder = folders.usable_folder(values.get(_OUT), output, [folders.DIFF])
    if folder is not None and _holds_a_report(folder):
        raise InputError(
            f"out={values.get(_OUT)!r}: it holds a report, whose junit.xml would be lost: choose "
            "another folder"
        )
    found = regressions.diff(old, new)
    interrupt.check()
    document = outputs.as_document(found)
    try:
        if folder is not None:
            written = {folders.DIFF: document, folders.JUNIT: outputs.as_junit(found)}
            folders.write_texts(folder, written, output)
    finally:
        if values.get(checking.JSON):
            write_json(out, document)
        else:
            write(out, outputs.as_text(found, colour=has_colour(out)))
    return Exit.REFUTED if found.regressed else Exit.OK


def _holds_a_report(folder: Path) -> bool:
    return os.path.lexists(folder / "report.json")
