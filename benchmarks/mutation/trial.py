"""Trying one change: a copy of the source with its edits, and a process that runs in the copy."""

import json
import os
import shutil
import signal
import subprocess
import sys
import threading
import time
from dataclasses import asdict
from hashlib import sha256
from pathlib import Path
from typing import Any

from benchmarks.mutation.changes import Change, Edit, edited

_STAMP = 10**9


def changed_copy(source: Path, edits: list[Edit], work: Path) -> Path:
    """numba knows a cached kernel by its file's path and time, so equal kernels get equal ones."""
    kernels = [edit for edit in edits if edit[0].startswith("kernels/")]
    key = json.dumps([str(source), kernels or threading.current_thread().name])
    copy = work / sha256(key.encode()).hexdigest()[:16]
    shutil.rmtree(copy, ignore_errors=True)
    for package in ("codec", "verifier"):
        skipped = shutil.ignore_patterns("__pycache__")
        shutil.copytree(source / package, copy / package, ignore=skipped)
    for path, text in edited(edits, copy / "codec").items():
        path.write_text(text, encoding="utf-8")
    for path in copy.rglob("*.py"):
        os.utime(path, (_STAMP, _STAMP))
    return copy


def attempt(change: Change, source: Path, work: Path) -> dict[str, Any]:
    """What the probe found. Its verdict is `crashed` or `hung` where `certify` gave none."""
    copy, began = changed_copy(source, change.edits, work), time.perf_counter()
    shutil.copy(Path(__file__).with_name("probe.py"), copy)
    found: dict[str, Any] = {}
    for arguments in [["witness"]] * (change.message is not None) + [[]]:
        child = subprocess.run(
            [sys.executable, "-B", "probe.py", *arguments],
            input=json.dumps(asdict(change)),
            cwd=copy,
            env={**os.environ, "NUMBA_CACHE_DIR": str(work / "cache")},
            capture_output=True,
            text=True,
        )
        verdict = "hung" if child.returncode == -signal.SIGPROF else "crashed"
        found |= {"verdict": verdict, "summary": child.stderr.strip()[-300:]}
        for line in child.stdout.splitlines():
            found |= json.loads(line)
    shutil.rmtree(copy)
    return found | {"seconds": round(time.perf_counter() - began, 1)}
