"""One file in `verifier/families` is all that a new kind of code needs."""

import re
import sys
from importlib import import_module
from pathlib import Path

import pytest

import verifier
from tests.support.certificates import Stored
from tests.support.checks import LIGHT, certify
from tests.support.command_line import ROOT
from verifier import families


@pytest.fixture
def stutter(monkeypatch):
    monkeypatch.setattr(
        families, "__path__", [*families.__path__, str(Path(__file__).parent / "toy")]
    )
    module = import_module("verifier.families.stutter")
    yield lambda k: module.Stutter("deletion", 2, 4, "0110", "1001", t=1, k=k)
    del sys.modules[module.__name__]


def test_it_is_certified_at_real_length_and_replayed(stutter, tmp_path):
    report = certify(stutter(75), effort=LIGHT)
    assert [(check.claim, check.method, check.verdict) for check in report.checks] == [
        ("code", "solver", "certified"),
        ("decoder", "exhaustive", "certified"),
        ("decoder", "sampled", "passed"),
        ("decoder", "covered", "passed"),
    ]
    stored = Stored.light(report, tmp_path)
    result = stored.replay("cvc5")
    assert (result.valid, result.confirmed, result.not_confirmed) == (True, (1, 2, 3, 4), ())
    for check in stored.checks:
        check["parameters"]["errors"] = 2
    assert stored.outcome() == "invalid"


@pytest.mark.parametrize("options", [{}, {"quick": True}, {"messages": ["0110", "0111"]}], ids=str)
def test_it_takes_every_route_through_the_public_call(stutter, options, tmp_path):
    report = verifier.certify(stutter(4), **options)
    assert (report.verdict, "black_box" in report.checks[0].details) == ("certified", False)
    assert Stored.of(report, tmp_path).outcome() == "valid"


def test_one_error_more_is_refuted_with_a_witness_that_replays(stutter, tmp_path):
    report = certify(stutter(75), errors=2)
    assert [check.verdict for check in report.checks] == ["undecided", "refuted"]
    assert Stored.light(report, tmp_path).replay().confirmed == (2,)


def test_the_plan_and_replay_never_ask_which_family_a_code_is_of():
    steps = ("plan", "routes", "running", "proving", "testing", "enumerating", "wrong_messages")
    files = [ROOT / "verifier" / "checks" / f"{name}.py" for name in steps]
    for path in (*files, *(ROOT / "verifier" / "replay").glob("*.py")):
        assert not re.search(r"screened|Salted|\.tail\b|\.digest\b", path.read_text()), path
