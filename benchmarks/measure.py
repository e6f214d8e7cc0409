"""Clocks, child processes and tables."""

import json
import math
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple


class Finished(NamedTuple):
    """One run of the command, from start-up to exit."""

    status: int
    out: str
    err: str
    seconds: float
    megabytes: float

    @property
    def report(self) -> Any:
        """What `--json` printed."""
        return json.loads(self.out)


def best_times(calls: Sequence[Callable[[], object]], repeats: int) -> list[float]:
    """Each call's least processor time. They take turns, so that a slow spell favours none."""
    best = [math.inf] * len(calls)
    for _ in range(repeats):
        for at, call in enumerate(calls):
            began = time.process_time()
            call()
            best[at] = min(best[at], time.process_time() - began)
    return best


def porecert(line: str, env: Mapping[str, str] | None = None) -> Finished:
    """Run a command line in a process of its own, whose peak memory is then its own too."""
    command, began = [sys.executable, "-m", "verifier", *shlex.split(line)], time.perf_counter()
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        child = subprocess.Popen(command, stdout=out, stderr=err, env={**os.environ, **(env or {})})
        _, status, usage = os.wait4(child.pid, 0)
        seconds, child.returncode = time.perf_counter() - began, os.waitstatus_to_exitcode(status)
        out.seek(0)
        err.seek(0)
        return Finished(child.returncode, out.read(), err.read(), seconds, usage.ru_maxrss / 1024)


def rounded(value: float) -> str:
    """Three digits, without an exponent."""
    return f"{float(f'{value:.3g}'):,.10g}"


def header(*titles: str) -> None:
    """Start a Markdown table."""
    print()
    row(*titles)
    print("|---" * len(titles) + "|")


def row(*cells: object) -> None:
    """Add to it at once, since a row may take minutes."""
    print("|", " | ".join(map(str, cells)), "|", flush=True)
