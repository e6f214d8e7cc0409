"""`--out`: every form of the report, the solver's obligations, and the codes of `bounds`."""

import hashlib
import json
import os
import re
import tempfile
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from verifier.errors import InputError
from verifier.helpers import atomic
from verifier.reports.document import render_json
from verifier.reports.junit import render_junit
from verifier.reports.page import render_html
from verifier.reports.suite import SuiteReport
from verifier.results import Obligation, Report

_WRITTEN = ("report.json", "report.html", "junit.xml")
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
    """Each file is replaced atomically, and report.json last, once all that it names is there.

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
    files["report.html"], files["junit.xml"] = render_html(result), render_junit(result)
    files |= {name: text for name, text in (more or {}).items() if text is not None}
    files["report.json"] = document
    try:
        stale = {*_earlier(folder / "report.json"), *(more or {})} - files.keys()
        for name, text in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            atomic.write_text(folder / name, text)
        for name in stale:
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        raise InputError(f"the report cannot be written to {folder}: {error.strerror}") from error


def _codes(details: dict[str, Any]) -> dict[str, str]:
    """The best code at each length of `bounds`, as a list that `codebook` reads."""
    return {
        f"words/n{row['n']:d}.txt": "\n".join(row["words"]) + "\n"
        for row in details.get("bounds", {}).get("rows", ())
        if row.get("words")
    }


def _earlier(report: Path) -> set[str]:
    """The SMT-LIB files and codes of an earlier report here, which must not outlive it."""
    try:
        document = json.loads(report.read_bytes())
        steps = (step for check in document["checks"] for step in check["obligations"])
        return {*filter(_SCRIPT.fullmatch, (s.get("file", "") for s in steps)), *_codes(document)}
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return set()
