"""`--out`: every form of the report, the solver's obligations, and the codes of `bounds`."""

import hashlib
import json
import os
import re
import tempfile
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

from codec.code_file import FILE_NAME
from verifier.errors import CheckWarning, InputError
from verifier.helpers import atomic
from verifier.reports.document import render_json
from verifier.reports.junit import render_junit
from verifier.reports.page import render_html
from verifier.reports.suite import SuiteReport
from verifier.results import Obligation, Report

REPORT, JUNIT, DIFF = "report.json", "junit.xml", "diff.json"
STALE = ".stale"
UNFINISHED = JUNIT + STALE
"""While a folder has this file, its report is not that of the last run that began there."""

_WRITTEN = (REPORT, "report.html", JUNIT)
_SCRIPT = re.compile(r"obligations/\d+-[a-z0-9-]*\.smt2")


def usable_folder(name: str | os.PathLike[str], written: Iterable[str] = ()) -> Path:
    """The folder, made and tried before the work starts. `written` are further files for it."""
    folder, given = Path(os.path.expanduser(name)), f"out={os.fspath(name)!r}"
    try:
        if folder.exists() and not folder.is_dir():
            raise InputError(f"{given}: it is a file, and must be a folder")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"{given}: reports cannot be written there: {error.strerror}") from error
    for file in (*_WRITTEN, *written):
        if (folder / file).is_dir():
            raise InputError(f"{given}: {folder / file} is a folder, where a file must go")
    return folder


def write_folder(
    result: Report | SuiteReport, folder: Path, more: Mapping[str, str | None] | None = None
) -> None:
    """Replace an earlier report, and all that goes with it.

    `more` has further files by name. One without a text is removed.
    """
    files: dict[str, str] = {}

    def filer(step: Obligation) -> dict[str, str]:
        if step.smt2 is None:
            return {}
        slug = "-".join(re.findall("[a-z0-9]+", step.name.lower()))[:60]
        name = f"obligations/{len(files) + 1:02}-{slug}.smt2"
        files[name] = step.smt2
        return {"file": name, "sha256": hashlib.sha256(step.smt2.encode()).hexdigest()}

    document = render_json(result, filer)
    files |= _codes(result.details) if isinstance(result, Report) else {}
    files |= {name: text for name, text in (more or {}).items() if text is not None}
    files |= {"report.html": render_html(result), REPORT: document, JUNIT: render_junit(result)}
    with replacing(folder, files):
        earlier = _stored(folder / REPORT)
        for name in {*_files_of(earlier), *(more or {}), *_of_a_diff(folder)} - files.keys():
            (folder / name).unlink(missing_ok=True)
        if FILE_NAME not in files and _is_left_over(folder / FILE_NAME, earlier, result):
            os.replace(folder / FILE_NAME, kept := folder / f"{FILE_NAME}{STALE}")
            moved = f"{folder / FILE_NAME} was of the report that is replaced, and is now {kept}"
            warnings.warn(moved, CheckWarning, stacklevel=2)


@contextmanager
def replacing(folder: Path, files: Mapping[str, str]) -> Iterator[None]:
    """Write the files, and put them in place in their order after the block has cleared the way.

    Runs take turns, and there is no junit.xml from the first change to the last.
    """
    contents = {folder / k: text.encode(errors="backslashreplace") for k, text in files.items()}
    try:
        for path in contents:
            path.parent.mkdir(parents=True, exist_ok=True)
        with atomic.locked(folder):
            with atomic.drafted(contents):
                _set_aside(folder)
                yield
            (folder / UNFINISHED).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"the report cannot be written to {folder}: {error.strerror}") from error


def begin(folder: Path) -> None:
    """Set junit.xml aside as a run starts, lest CI show it for a run that does not finish."""
    with suppress(OSError, ValueError), atomic.locked(folder):  # `usable_folder` says what is wrong
        _set_aside(folder)


def _set_aside(folder: Path) -> None:
    if (folder / JUNIT).is_file():
        os.replace(folder / JUNIT, folder / UNFINISHED)


def _codes(details: dict[str, Any]) -> dict[str, str]:
    """The best code at each length of `bounds`, as a list that `codebook` reads."""
    return {
        f"words/n{row['n']:d}.txt": "\n".join(row["words"]) + "\n"
        for row in details.get("bounds", {}).get("rows", ())
        if row.get("words")
    }


def _stored(path: Path) -> Any:
    try:
        return json.loads(path.read_bytes())
    except (OSError, ValueError, RecursionError):
        return None


def _files_of(earlier: Any) -> set[str]:
    """The SMT-LIB files and codes of an earlier report here, which must not outlive it."""
    try:
        steps = (step for check in earlier["checks"] for step in check["obligations"])
        return {*filter(_SCRIPT.fullmatch, (s.get("file", "") for s in steps)), *_codes(earlier)}
    except (ValueError, LookupError, TypeError, AttributeError):
        return set()


def _of_a_diff(folder: Path) -> set[str]:
    found = _stored(folder / DIFF)
    return {DIFF} if isinstance(found, dict) and found.get("command") == "diff" else set()


def _is_left_over(code_file: Path, earlier: Any, result: Report | SuiteReport) -> bool:
    """Whether `certify` wrote the code file, and the new report is about something else."""
    reports = [result] if isinstance(result, Report) else [task.report for task in result.tasks]
    try:
        if earlier["command"] != "certify" or getattr(result, "command", None) == "certify":
            return False
        own = hashlib.sha256(code_file.read_bytes()).hexdigest()
        uses = [
            *earlier.get("inputs", ()),
            *(i for r in reports for i in r.details.get("inputs", ())),
        ]
        code = {**earlier["checks"][0]["parameters"], "errors": None}
    except (OSError, LookupError, TypeError):
        return False
    about = (check.parameters | {"errors": None} for r in reports for check in r.checks[:1])
    return all(each["sha256"] != own for each in uses) and not any(
        code.items() <= parameters.items() for parameters in about
    )
