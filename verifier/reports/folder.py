"""`--out`: every form of the report, the solver's obligations, and the codes of `bounds`."""

import hashlib
import json
import os
import re
import shutil
import sys
import tempfile
from collections.abc import Iterable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

from codec.code_file import FILE_NAME, CodeFile
from verifier.errors import InputError
from verifier.files import code_file_at, is_an_order
from verifier.files.output import Content, Output, starts_as
from verifier.reports.document import render_json
from verifier.reports.junit import render_junit
from verifier.reports.page import render_html
from verifier.reports.suite import SuiteReport
from verifier.results import Obligation, Report

REPORT, PAGE, JUNIT, DIFF = "report.json", "report.html", "junit.xml", "diff.json"
UNFINISHED = "junit.xml.stale"
"""While a folder has this file, its report is not that of the last run that began there."""

_OUR_JUNIT = rb'[^<]*<\?xml[^>]*>\s*<testsuites name="porecert\.'
_OURS = {
    REPORT: rb'[^{]*\{\s*"schema": ?\d+,\s*"command": ?"[a-z ]*",\s*"verdict": ?"\w+",\s*"checks"',
    PAGE: rb".*<title>porecert: ",
    JUNIT: _OUR_JUNIT,
    UNFINISHED: _OUR_JUNIT,
    DIFF: rb'[^{]*\{\s*"command": ?"diff",\s*"regressed"',
}
"""How each file starts, in every release, if porecert wrote it."""
_SCRIPT = re.compile(r"obligations/\d+-[a-z0-9-]*\.smt2")


def usable_folder(
    name: str | os.PathLike[str],
    output: Output,
    written: Iterable[str] = (REPORT, PAGE),
    order: CodeFile | None = None,
) -> Path:
    """The folder, made and checked before the work starts, for junit.xml and the `written` files.

    An order's folder serves only to write that `order` again.
    """
    folder, given = Path(os.path.expanduser(name)), f"out={os.fspath(name)!r}"
    try:
        if os.path.lexists(folder) and not folder.is_dir():
            raise InputError(f"{given}: it is a file, and must be a folder")
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise InputError(f"{given}: reports cannot be written there: {error.strerror}") from error
    if is_an_order(folder / FILE_NAME) and not (
        order and order == code_file_at(folder / FILE_NAME)
    ):
        raise InputError(f"{given}: it holds an order, which would be lost: choose another folder")
    for file in (*written, JUNIT, UNFINISHED):
        output.check(folder / file, is_own=_is_ours(folder / file))
    return folder


def write_folder(
    result: Report | SuiteReport,
    folder: Path,
    output: Output | None = None,
    more: Mapping[str, Content] | None = None,
) -> None:
    """Replace an earlier report, and all that goes with it. `more` has further files by name."""
    texts: dict[str, str] = {}

    def filer(step: Obligation) -> dict[str, str]:
        if step.smt2 is None:
            return {}
        slug = "-".join(re.findall("[a-z0-9]+", step.name.lower()))[:60]
        name = f"obligations/{len(texts) + 1:02}-{slug}.smt2"
        texts[name] = step.smt2
        return {"file": name, "sha256": _hash(step.smt2.encode())}

    document = render_json(result, filer)
    texts |= _codes(result.details) if isinstance(result, Report) else {}
    texts |= {PAGE: render_html(result), REPORT: document, JUNIT: render_junit(result)}
    write_texts(folder, texts, output or Output(), more)


def write_texts(
    folder: Path,
    texts: Mapping[str, str],
    output: Output,
    more: Mapping[str, Content] | None = None,
) -> None:
    """Put `more` and then the texts in place, and remove what else the earlier report had.

    Runs take turns, and there is no junit.xml from the first change to the last.
    """
    new = {folder / name: content for name, content in (more or {}).items()}
    new |= {folder / name: text.encode(errors="backslashreplace") for name, text in texts.items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with _locked(folder):
            own = {*_earlier_files(folder), *(path for path in new if new[path] is None)}
            left = own - {*new, folder / UNFINISHED}
            if REPORT not in texts:  # a comparison replaces only a comparison
                left = set()
            removed = dict.fromkeys(path for path in left if not output.is_input(path))
            with output.replacing({**removed, **new}, own) as drafts:
                _set_aside(folder)
                if _is_ours(folder / UNFINISHED) and folder / JUNIT in drafts:
                    shutil.copymode(folder / UNFINISHED, drafts[folder / JUNIT])
            (folder / UNFINISHED).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"the report cannot be written to {folder}: {error.strerror}") from error


def begin(folder: Path, output: Output) -> None:
    """Set junit.xml aside as a run starts, lest CI show it for a run that does not finish."""
    if not (is_an_order(folder / FILE_NAME) or output.is_input(folder / JUNIT)):
        with suppress(OSError, InputError), _locked(folder):  # `usable_folder` says what is wrong
            output.check(folder / UNFINISHED, is_own=_is_ours(folder / UNFINISHED))
            _set_aside(folder)


def _set_aside(folder: Path) -> None:
    if _is_ours(folder / JUNIT):
        os.replace(folder / JUNIT, folder / UNFINISHED)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """Wait for any other writer of the folder. Windows and some network disks have no such lock."""
    with ExitStack() as stack:
        if sys.platform != "win32":
            import fcntl

            with suppress(OSError):
                stack.callback(os.close, descriptor := os.open(folder, os.O_RDONLY))
                fcntl.flock(descriptor, fcntl.LOCK_EX)
        yield


def _codes(details: dict[str, Any]) -> dict[str, str]:
    """The best code at each length of `bounds`, as a list that `codebook` reads."""
    return {
        f"words/n{row['n']:d}.txt": "\n".join(row["words"]) + "\n"
        for row in details.get("bounds", {}).get("rows", ())
        if row.get("words")
    }


def _is_ours(path: Path) -> bool:
    return path.name in _OURS and starts_as(path, _OURS[path.name])


def _earlier_files(folder: Path) -> list[Path]:
    """An earlier report's files. An SMT-LIB file or a code counts only if it is unchanged."""
    found = [folder / name for name in _OURS if _is_ours(folder / name)]
    if folder / REPORT not in found:
        return found
    with suppress(OSError, ValueError, LookupError, TypeError, AttributeError, RecursionError):
        earlier = json.loads((folder / REPORT).read_bytes())
        hashes = {name: _hash(text.encode()) for name, text in _codes(earlier).items()}
        for check in earlier["checks"]:
            for step in check["obligations"]:
                if _SCRIPT.fullmatch(step.get("file", "")):
                    hashes[step["file"]] = step["sha256"]
        for name, due in hashes.items():
            path = folder / name
            if path.is_file() and _hash(path.read_bytes().replace(b"\r\n", b"\n")) == due:
                found.append(path)
    return found


def _hash(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()
