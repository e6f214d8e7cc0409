"""Running `porecert` from a test, in a scratch folder."""

import io
import json
import os
import re
import shlex
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

import pytest

from verifier.commands.main import main

ROOT = Path(__file__).parents[2]


@dataclass(frozen=True)
class Result:
    code: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def refusal(self):
        """The message of bad input, which must be all that the command printed."""
        assert (self.code, self.out, self.said.count("\n")) == (2, "", 1), self
        return self.said

    @property
    def said(self):
        """Standard error without the signs of life, which depend on the machine's speed."""
        return re.sub(r"(?m)^(?!porecert: )(.* (so far|to go)\b|compiling the).*\n", "", self.err)


@pytest.fixture(name="scratch")
def scratch_fixture(tmp_path, monkeypatch):
    """The current folder. Plug-ins that are loaded from it are forgotten afterwards."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", sys.path.copy())
    yield tmp_path
    for name, module in sys.modules.copy().items():
        if str(getattr(module, "__dict__", {}).get("__file__")).startswith(str(tmp_path)):
            del sys.modules[name]


@pytest.fixture(name="porecert")
def porecert_fixture(scratch, capsys, monkeypatch):
    """A function that runs a command line in this process."""

    def run(line, stdin=""):
        data = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        return Result(main(shlex.split(line)), *capsys.readouterr())

    return run


def spawn(line, *, python=(), env=None, **options):
    """Start a command line as a process of its own."""
    options = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, **options}
    return subprocess.Popen(
        [sys.executable, *python, "-m", "verifier", *shlex.split(line)],
        env={**os.environ, "PYTHONPATH": str(ROOT), **(env or {})},
        stderr=subprocess.PIPE,
        encoding="utf-8",
        **options,
    )


def finish(process):
    """Wait for a process, and end it if it hangs."""
    try:
        out, err = process.communicate(timeout=300)
    finally:
        process.kill()
    return Result(process.returncode, out, err)
