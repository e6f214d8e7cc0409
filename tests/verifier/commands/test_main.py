"""Help, bad input and crashes."""

import tomllib

import pytest

from tests.support.command_line import ROOT, porecert_fixture, scratch_fixture  # noqa: F401
from verifier.commands.parser import COMMANDS

CODE = "--code sidon --ell 7 -t 2"
COLLISION = "hunt collision --weights 1,2,3 -t 2"


@pytest.mark.parametrize("name", COMMANDS)
def test_help_lists_every_command_and_its_flags(name, porecert):
    assert f"\n  {name} " in porecert("--help").out
    shown = porecert(f"{name} --help")
    flags = [flag for option in COMMANDS[name].options for flag in option.flags.split()]
    assert shown.code == 0
    assert all(flag in shown.out for flag in flags if flag.startswith("-"))


def test_version(porecert):
    shown = porecert("--version")
    declared = tomllib.loads((ROOT / "pyproject.toml").read_text())
    assert (shown.code, shown.out) == (0, f"porecert {declared['project']['version']}\n")


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("", "a command must come first"),
        ("--json certify", "a command must come first"),
        ("hunt", "porecert hunt pair|collision|frontier"),
        ("certfy", "did you mean 'certify'?"),
        ("hunt pairs", "did you mean 'pair'?"),
        ("certify --chanel edit", "did you mean --channel?"),
        ("certify --t 2", "did you mean -t?"),
        ("certify --ell", "--ell: expected one argument"),
        ("certify a.toml b.toml", "'b.toml' is one argument too many"),
        ("certify --ell 7 -t 2 -k 5", "code is missing: grs, sidon,"),
        ("certify --code sidom --ell 7 -t 2 -k 5", "did you mean 'sidon'?"),
        (f"certify {CODE}", "give k (message) or n (strand)"),
        (f"certify {CODE} -k 5 -n 90", "not both"),
        (f"certify {CODE} -k five", "k='five': it must be a whole number"),
        (f"certify {CODE} -k 0", "the nearest is k=1"),
        (f"certify {CODE} -k 5 -q 37", "the nearest is q=36"),
        (f"certify {CODE} -k 5 --errors -1", "errors=-1"),
        (f"certify {CODE} -k 5 --pore r9.4", "ell=7 conflicts with pore r9.4"),
        (f"certify {CODE} -k 5 --left ACGTNACGT", "'N' at position 5"),
        (f"certify {CODE} -k 5 --method guess", "one of exhaustive, solver"),
        (f"certify {CODE} -k 5 --timeout 0", "above 0"),
        (f"certify {CODE} -k 5 --timeout nan", "above 0"),
        (f"certify {CODE} -k 5 --jobs 0", "the nearest is jobs=1"),
        (f"certify {CODE} -k 5 --out ''", "must not be empty"),
        ("certify nothing.toml", "nothing.toml: there is no such file"),
        ("codebook --pore r9.4", "file is missing"),
        ("codebook nothing.fa --pore r9.4", "nothing.fa: there is no such file"),
        ("lemmas --ell 7", "t is missing"),
        ("lemmas --ell 7 -t 3 --only lemma10", "did you mean 'lemma-10'?"),
        ("bounds --ell 4 -t 1", "n is missing"),
        ("plan --pore r9.4 -t 1", "n is missing"),
        ("hunt collision -t 2", "the weights are missing"),
        ("hunt collision -t 2 --weights 1,x", "'x' is not a weight"),
        ("hunt collision -t 2 --weights w.txt", "w.txt: there is no such file"),
        (
            "hunt pair --code verifier.examples.repetition:build --ell 3 -t 1 -k 4",
            "certify takes a plug-in",
        ),
        ("hunt frontier --code sidon --max-ell 17", "the nearest is max_ell=16"),
        ("corrupt --pore r9.4", "give -t or --errors"),
        ("example barcode", "did you mean 'barcodes'?"),
    ],
)
def test_bad_input_is_one_message(line, message, porecert):
    assert message in porecert(line).refusal


def test_a_message_cannot_steer_the_terminal(porecert):
    message = porecert("codebook - --pore r9.4", ">\x1b[2J\nACGN\n").refusal
    assert r"(\x1b[2J)" in message


@pytest.mark.parametrize(
    "error", [ZeroDivisionError(), ValueError(), BrokenPipeError(), SystemExit(0)]
)
def test_a_crash_is_not_a_verdict(error, porecert, monkeypatch):
    def crash(*_, **__):
        raise error

    monkeypatch.setattr("verifier.hunts.collision.hunt_collision", crash)
    result = porecert(COLLISION)
    assert (result.code, result.out) == (4, "")
    assert f"internal error: {error!r}" in result.err


@pytest.mark.parametrize("out", ["file", "file/below", "taken"])
def test_an_unusable_folder_is_refused_before_the_work(out, porecert, scratch, monkeypatch):
    (scratch / "file").write_text("mine")
    (scratch / "taken" / "report.html").mkdir(parents=True)
    monkeypatch.delattr("verifier.hunts.collision.hunt_collision")
    assert out in porecert(f"{COLLISION} --out {out}").refusal


def test_a_full_disk_does_not_lose_the_report(porecert, monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr("os.fsync", full)
    result = porecert(f"{COLLISION} --out reports --json")
    assert (result.code, result.json["verdict"]) == (2, "refuted")
    assert "No space left on device" in result.err
