"""What shows only in a process of its own: imports, streams and signals."""

import os
import signal

import pytest

from tests.support.command_line import finish, scratch_fixture, spawn  # noqa: F401

pytestmark = pytest.mark.usefixtures("scratch")

NOISY = """
import atexit, os
from verifier.examples.repetition import build
print("from Python")
os.write(1, b"from C")
atexit.register(print, "at exit")
"""
STUBBORN = """
import sys, time
def build():
    while True:
        try:
            print("working", file=sys.stderr, flush=True)
            time.sleep(1000)
        except KeyboardInterrupt:
            pass
"""


@pytest.mark.parametrize(
    ("line", "code"),
    [
        ("--help", 0),
        ("certify --help", 0),
        ("certify --code sidon --ell 99 -t 2 -k 5", 2),
        ("encode --code sidon --ell 5 -t 4 -k 5", 2),
        ("lemmas --ell 7 -t 3 --only lemma-99", 2),
        ("hunt pair --code grs --pore r9.4 -t 1 -k 0", 2),
    ],
)
def test_help_and_refusals_load_nothing_heavy(line, code):
    result = finish(spawn(line, python=["-X", "importtime"]))
    loaded = {row.rpartition("|")[2].strip() for row in result.err.splitlines()}
    assert result.code == code
    assert "verifier.commands.main" in loaded
    assert loaded.isdisjoint({"numba", "z3"})


def test_json_stands_alone_whatever_a_plug_in_prints(scratch):
    (scratch / "noisy.py").write_text(NOISY)
    result = finish(spawn("certify --code noisy:build -q 2 --ell 3 -t 1 -k 3 --json"))
    assert (result.code, result.json["verdict"]) == (0, "certified")
    assert all(text in result.err for text in ("from Python", "from C", "at exit"))


def test_an_ascii_terminal(scratch):
    (scratch / "f").write_text(">Müller\nACGT\n>ℓ\nACGT\n", encoding="utf-8")
    line, env = "codebook f --pore r9.4 -t 1", {"PYTHONIOENCODING": "ascii"}
    shown, report = finish(spawn(line, env=env)), finish(spawn(f"{line} --json", env=env))
    assert (shown.code, shown.out.isascii()) == (1, True)
    assert report.json["checks"][0]["closest"] == ["Müller", "ℓ"]
    assert "l-mer length" in finish(spawn("certify --help", env=env)).out


def test_a_closed_pipe_is_quiet_and_the_files_are_still_written(scratch):
    reading, writing = os.pipe()
    os.close(reading)
    process = spawn("hunt collision --weights 1,2,5 -t 2 --out reports", stdout=writing)
    os.close(writing)
    result = finish(process)
    assert result.code == 141
    assert "Error" not in result.err and "porecert:" not in result.err
    assert (scratch / "reports" / "report.json").exists()


def test_a_closed_standard_error_does_not_change_the_exit_code():
    process = spawn("certify --ell 99")
    process.stderr.close()
    with process:
        assert process.wait(300) == 2


def test_a_closed_standard_error_does_not_fail_a_plug_in_that_prints(scratch):
    (scratch / "noisy.py").write_text(NOISY.replace('os.write(1, b"from C")', ""))
    process = spawn("certify --code noisy:build -q 2 --ell 3 -t 1 -k 3")
    process.stderr.close()
    with process:
        assert process.stdout.read().startswith("CERTIFIED")
        assert process.wait(300) == 0


def test_ctrl_c_ends_even_work_that_ignores_it(scratch):
    (scratch / "stubborn.py").write_text(STUBBORN)
    process = spawn("certify --code stubborn:build -q 2 --ell 3 -t 1 -k 3")
    assert process.stderr.readline() == "working\n"
    process.send_signal(signal.SIGINT)
    result = finish(process)
    assert (result.code, result.out) == (130, "")
    assert "Traceback" not in result.err
    assert result.err.count("porecert: interrupted") == 1
