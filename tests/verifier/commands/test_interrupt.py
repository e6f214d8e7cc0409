"""Ctrl-C at the worst moments. The process sends it to itself, so that no timing is involved."""

import os
import subprocess
import sys

import pytest

from tests.support.command_line import ROOT, Result, finish, porecert_fixture, scratch_fixture  # noqa: F401

# The work of `example barcodes` is replaced. With a long grace the command must end by itself.
SCRIPT = """
import ctypes, signal, sys, time
from importlib import resources
from verifier.commands import interrupt, main

def ctrl_c(*_):
    signal.raise_signal(signal.SIGINT)

class Dying:
    __del__ = ctrl_c

class Argument:
    _as_parameter_ = property(ctrl_c)

class HalfMade:
    def __init__(self):
        ctrl_c()
    def __del__(self):
        self.missing

def swallowed():
    try:
        ctrl_c()
    except KeyboardInterrupt:
        pass

def twice():
    tell = sys.stderr.write
    sys.stderr.write = lambda text: (ctrl_c(), tell(text))
    ctrl_c()

def work(package, files=resources.files):
    {work}
    return files(package)

interrupt.GRACE, resources.files = {grace}, work
sys.exit(main.main())
"""
INTERRUPTED = Result(130, "", "porecert: interrupted\n")


def run(work, grace=1000):
    command = [sys.executable, "-c", SCRIPT.format(work=work, grace=grace), "example", "barcodes"]
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    return finish(subprocess.Popen(command, env=environment, text=True, **pipes))


@pytest.mark.parametrize(
    "work",
    [
        "Dying()",
        "ctypes.pythonapi.PyLong_FromLong(Argument())",
        "HalfMade()",
        "swallowed()",
        "twice()",
    ],
)
def test_an_interrupt_that_is_lost_or_disguised_gives_no_result(work):
    assert run(work) == INTERRUPTED


def test_work_that_goes_on_is_ended_with_the_same_words():
    assert run("Dying(); time.sleep(1000)", grace=0) == INTERRUPTED


def test_without_an_interrupt_a_fault_in_a_destructor_is_still_shown():
    result = run("HalfMade.__new__(HalfMade)")
    assert (result.code, "AttributeError" in result.err) == (0, True)


def test_no_report_is_written_after_a_lost_interrupt(porecert, scratch, monkeypatch):
    monkeypatch.setattr("verifier.commands.interrupt._came", True)
    monkeypatch.setattr("verifier.commands.main.tell_interrupted", lambda: None)
    assert porecert("hunt collision --weights 1,2,5 -t 2 --out reports").code == 130
    assert list((scratch / "reports").iterdir()) == []
