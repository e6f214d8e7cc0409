"""What `--out` holds after a run that did not finish, and after two runs."""

import json
import threading
from xml.etree import ElementTree

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.reports import REPORTS
from verifier.reports import folder as folders
from verifier.reports import write_folder

GOOD = "hunt collision --weights 1,3 -t 2 --out r"


@pytest.mark.parametrize(
    "line",
    [
        "certify none.toml --out r",
        "certify --out=r --no-such-flag",
        "hunt pair -t many --out r",
        "certify --code none.toml --out r",
        "codebook none.csv --ell 3 --out r",
        "simulate --out r",
        "store --out r",
    ],
)
def test_a_refused_run_leaves_no_junit_and_loses_nothing(line, porecert, scratch):
    porecert(GOOD)
    before = sorted(path.read_bytes() for path in scratch.glob("r/*"))
    assert porecert(line).code == 2
    assert not list(scratch.glob("r/*.xml"))
    assert sorted(path.read_bytes() for path in scratch.glob("r/*")) == before
    assert "did not finish" in porecert("diff r r").refusal
    porecert(GOOD)
    assert sorted(p.name for p in scratch.glob("r/*")) == [
        "junit.xml",
        "report.html",
        "report.json",
    ]


@pytest.mark.parametrize(("error", "code"), [(KeyboardInterrupt, 130), (KeyError, 4)])
def test_there_is_none_while_the_work_runs_or_after_it_breaks(
    error, code, porecert, scratch, monkeypatch
):
    def work(*_, **__):
        seen.extend(scratch.glob("r/*.xml"))
        raise error

    porecert(GOOD)
    seen = []
    monkeypatch.setattr("verifier.hunts.collision.hunt_collision", work)
    assert (porecert(GOOD).code, seen, list(scratch.glob("r/*.xml"))) == (code, [], [])


@pytest.mark.parametrize(
    "line", ["certify --help --out r", "certify - --list --out r", "diff r r --out r"]
)
def test_what_is_no_run_into_it_leaves_the_folder_alone(line, porecert, scratch):
    porecert(GOOD)
    porecert(line, '[[task]]\nname = "a"\n')
    assert (scratch / "r" / "junit.xml").exists()


def test_two_runs_at_once_take_turns(tmp_path, monkeypatch):
    """The second begins when the first has put one file in place, and must wait for the rest."""
    second = threading.Thread(target=write_folder, args=(REPORTS["pair"], tmp_path))
    waiting, replace, locked = threading.Event(), type(tmp_path).replace, folders._locked

    def announced(folder):
        if threading.current_thread() is second:
            waiting.set()
        return locked(folder)

    def between(path, target):
        replace(path, target)
        if target.name == "report.html" and second.ident is None:
            second.start()
            assert waiting.wait(60)
            second.join(0.2)  # without a lock it would finish now

    monkeypatch.setattr(folders, "_locked", announced)
    monkeypatch.setattr(type(tmp_path), "replace", between)
    write_folder(REPORTS["certified"], tmp_path)
    second.join()
    assert json.loads((tmp_path / "report.json").read_text())["verdict"] == "refuted"
    assert "porecert: refuted" in (tmp_path / "report.html").read_text()
    assert ElementTree.parse(tmp_path / "junit.xml").getroot().get("failures") != "0"


def test_a_disk_that_fills_after_the_first_file_replaces_none(tmp_path, monkeypatch):
    write_folder(REPORTS["certified"], tmp_path)
    before, room = {p: p.read_bytes() for p in tmp_path.glob("*.*")}, [None]
    monkeypatch.setattr("os.fsync", lambda _: room.pop() if room else open("/"))  # noqa: SIM115
    with pytest.raises(ValueError, match="cannot be written"):
        write_folder(REPORTS["pair"], tmp_path)
    assert {p: p.read_bytes() for p in tmp_path.glob("*.*")} == before


def test_a_comparison_does_not_outlive_its_junit(porecert, scratch):
    porecert(GOOD)
    porecert("diff r r --out d")
    porecert(GOOD.replace("out r", "out d"))
    assert not (scratch / "d" / "diff.json").exists()
