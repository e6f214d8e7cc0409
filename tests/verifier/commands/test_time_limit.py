"""`--timeout` covers building a code and reading a file. Here that work waits to be let go."""

import threading

import pytest

import codec
import verifier
from tests.support.command_line import (  # noqa: F401
    finish,
    porecert_fixture,
    scratch_fixture,
    spawn,
)
from tests.support.schema import validate
from verifier.engines import preparing, progress

CODE = "--code uncoded --pore r9.4 -t 1 -k 40"


@pytest.fixture
def stall(monkeypatch, scratch):
    """Make a function wait to the test's end. Without a time limit on it, it fails instead."""
    (scratch / "words.txt").write_text("GATCCTAG\nCCATGGTA\n")
    release = threading.Event()

    def wait(*_, **__):
        assert threading.current_thread() is not threading.main_thread(), "nothing can end this"
        release.wait()
        raise KeyError

    def at(name):
        monkeypatch.setattr(preparing, "GRACE", 0)
        monkeypatch.setattr(name, wait)

    yield at
    release.set()


@pytest.mark.parametrize(
    ("line", "slow", "doing"),
    [
        (f"certify {CODE}", "codec.build", "building the code"),
        (f"hunt pair {CODE}", "codec.build", "building the code"),
        (f"store words.txt {CODE}", "codec.build", "building the code"),
        ("certify --code c/code.toml", "codec.build", "building the code"),
        ("codebook words.txt --ell 3", "verifier.files.load", "reading words.txt"),
        ("codebook words.txt --ell 3", "verifier.files.read_codebook", "reading words.txt"),
        (f"certify {CODE} --messages words.txt", "verifier.files.load", "reading words.txt"),
    ],
)
def test_a_command_ends_undecided(line, slow, doing, stall, porecert):
    verifier.save_code(codec.build("power-sum", pore="r9.4", t=1, k=2), "c/code.toml")
    stall(slow)
    result = porecert(f"{line} --timeout 0.01 --json --out r")
    assert (result.code, doing in result.json["checks"][0]["summary"]) == (3, True)
    assert result.json["checks"][0]["claim"] == "code"
    validate(result.json)


def test_such_a_report_replays_and_keeps_no_other_codes_file(stall, porecert, scratch, monkeypatch):
    porecert("certify --code power-sum --pore r9.4 -t 1 -k 2 --quick --out r")
    earlier = (scratch / "r" / "code.toml").read_text()
    stall("codec.build")
    assert porecert("certify --code r/code.toml --timeout 0.01 --out r").code == 3
    assert (scratch / "r" / "code.toml").read_text() == earlier
    assert porecert(f"certify {CODE} --timeout 0.01 --out r").code == 3
    assert [path.read_text() for path in scratch.glob("r/code*.toml")] == [earlier]
    assert not (scratch / "r" / "code.toml").exists()
    assert porecert("replay r").code == 0


@pytest.mark.parametrize("code", ["uncoded -q 2 --ell 3", "power-sum --pore r9.4"])
def test_replay_ends_undecided(code, stall, porecert):
    porecert(f"certify --code {code} -t 1 -k 5 --method exhaustive --out r")
    stall("codec.build")
    assert porecert("replay r --timeout 0.2").code == 3


def test_a_task_that_was_never_built_is_not_passed_as_not_refuted(stall, porecert, monkeypatch):
    stall("codec.build")
    suite = (
        '[[task]]\nname = "a"\ncode = "uncoded"\nell = 3\nt = 1\nk = 4\ntimeout = 0.01\n'
        'expect = "not-refuted"\n'
        '[[task]]\nname = "b"\nkind = "hunt collision"\nweights = [1, 3]\nt = 2\n'
    )
    result = porecert("certify - --json", suite)
    assert (result.code, [task["as_expected"] for task in result.json["tasks"]]) == (
        3,
        [False, True],
    )


def test_the_search_for_a_remedy_is_within_the_limit(stall, porecert, monkeypatch):
    class Slow(codec.ParameterError):
        def __str__(self):
            return codec.decode_read()

    def refuse(*_, **__):
        monkeypatch.setattr(preparing, "GRACE", 0)
        raise Slow("there is no such code")

    stall("codec.decode_read")
    monkeypatch.setattr(preparing, "GRACE", 500)
    monkeypatch.setattr(codec, "build", refuse)
    assert "there is no such code" in porecert(f"certify {CODE} --timeout 0.01").refusal


@pytest.mark.parametrize("command", ["certify --method exhaustive", "encode words.txt"])
def test_building_shows_a_sign_of_life(command, porecert, scratch, monkeypatch):
    (scratch / "words.txt").write_text("GATC\n")
    shown, lines, build = threading.Event(), [], codec.build
    monkeypatch.setattr(progress, "LINE_EVERY", 0)
    monkeypatch.setattr(progress, "say", lambda text, _: (lines.append(text), shown.set()))
    monkeypatch.setattr(codec, "build", lambda *a, **k: shown.wait(60) and build(*a, **k))
    porecert(f"{command} --code uncoded --ell 3 -t 1 -k 4")
    assert lines[0].startswith("building the code: ")


def test_the_process_ends_though_the_factory_never_does(scratch):
    (scratch / "endless.py").write_text("def build():\n    while True: pass\n")
    result = finish(spawn("certify --code endless:build --ell 3 -t 1 -k 3 --timeout 0.1"))
    assert (result.code, result.out.startswith("UNDECIDED  nothing was checked")) == (3, True)


def test_a_plug_in_may_still_set_a_signals_handler_as_it_loads(porecert, scratch):
    (scratch / "mine.py").write_text(
        "import signal\nsignal.signal(signal.SIGTERM, signal.getsignal(signal.SIGTERM))\n"
        "from verifier.examples.repetition import build\n"
    )
    assert porecert("certify --code mine:build -q 2 --ell 3 -t 1 -k 3 --timeout 500").code == 0
