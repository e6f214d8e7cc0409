"""Clocks, child processes and tables."""

import argparse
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

# Linux starts a child's peak memory at that of its parent, so a small process stands between.
_TIMER = """
import os, sys, time
began = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawn(sys.argv[2], sys.argv[2:], os.environ), 0)
figures = [os.waitstatus_to_exitcode(status), time.perf_counter() - began, usage.ru_maxrss]
with open(sys.argv[1], "w") as file:
    print(figures, file=file)
"""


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
    """Run a command line in a process of its own, and measure that process alone."""
    with tempfile.NamedTemporaryFile("r") as figures:
        timer = [sys.executable, "-S", "-c", _TIMER, figures.name]
        done = subprocess.run(
            [*timer, sys.executable, "-m", "verifier", *shlex.split(line)],
            capture_output=True,
            text=True,
            env={**os.environ, **(env or {})},
            check=True,
        )
        status, seconds, kilobytes = json.load(figures)
    return Finished(status, done.stdout, done.stderr, seconds, kilobytes / 1024)


def commands(lines: Sequence[str]) -> None:
    """A table with the verdict, the time and the memory of each command line."""
    header("command", "verdict", "seconds", "MB")
    for line in lines:
        done = porecert(f"{line} --json")
        row(f"`{line}`", done.report["verdict"], f"{done.seconds:.1f}", f"{done.megabytes:,.0f}")


def chosen(description: str | None, *parts: Callable[..., None]) -> list[Callable[..., None]]:
    """The parts of a benchmark that the command line names, or all."""
    named = {part.__name__: part for part in parts}
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("parts", nargs="*", metavar="|".join(named))
    names = parser.parse_args().parts or list(named)
    if unknown := [name for name in names if name not in named]:
        parser.error(f"{unknown[0]!r} must be one of {', '.join(named)}")
    return [named[name] for name in names]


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
