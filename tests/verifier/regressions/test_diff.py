"""`diff`, on reports of real runs before and after a change."""

import json
import sys
from xml.etree import ElementTree

import pytest

import verifier
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

CODEC = """
from verifier.examples.repetition import Repetition
class Mine(Repetition):
    def encode(self, message):
        return super().encode({turn})
    def decode(self, read):
        message = super().decode(read)
        return {turn}
def build():
    return Mine(4, {copies}, 3)
"""
SWAP = "{'0101': '1010', '1010': '0101'}.get(message, message)"
TASKS = {
    "codec": 'code = "mine:build"\nq = 2\nell = 3\nt = 1\n',
    "kit": 'kind = "codebook"\nfile = "kit.txt"\nell = 1\nchannel = "edit"\nt = 1\n',
    "control": 'kind = "hunt collision"\nweights = [1, 2, 3]\nt = 2\nexpect = "refuted"\n',
}
KIT = "AAAAAAA\nCCCCCCC\n"  # 7 edits apart, so they correct 3


@pytest.fixture
def run(porecert, scratch, monkeypatch):
    monkeypatch.setattr(sys, "dont_write_bytecode", True)

    def suite(out, turn="message", copies=2, kit=KIT, **tasks):
        sys.modules.pop("mine", None)
        (scratch / "mine.py").write_text(CODEC.format(turn=turn, copies=copies))
        (scratch / "kit.txt").write_text(kit)
        text = "".join(f'[[task]]\nname = "{n}"\n{b}' for n, b in (TASKS | tasks).items() if b)
        return porecert(f"certify - --out {out}", text).code

    assert suite("old") == 0
    return suite


def found(result, kind="regressions"):
    return {(change["task"], change["about"]) for change in result.json[kind]}


def test_two_runs_of_one_suite_do_not_differ(run, porecert):
    run("new")
    result = porecert("diff old new/report.json --json")
    assert result.code == 0
    assert [result.json[kind] for kind in ("regressions", "improvements", "changes")] == [[]] * 3


@pytest.mark.parametrize(
    ("change", "due"),
    [
        ({"turn": SWAP}, {("codec", "words")}),
        ({"copies": 3}, {("codec", "words"), ("codec", "redundancy")}),
        ({"kit": "AAAAAAA\nCCCCCAA\n"}, {("kit", "margin")}),
        ({"control": ""}, {("control", "task")}),
        ({"codec": TASKS["codec"] + "errors = 0\n"}, {("codec", "parameters")}),
    ],
    ids=["two words swapped", "longer words", "margin", "a task gone", "fewer errors"],
)
def test_a_regression_that_the_suite_passes(change, due, run, porecert, scratch):
    assert run("new", **change) == 0
    result = porecert("diff old new --json --out d")
    assert (result.code, found(result)) == (1, due)
    cases = ElementTree.parse(scratch / "d" / "junit.xml").findall(".//testcase")
    assert {case.get("name") for case in cases if case.find("failure") is not None} == {
        name for name, _ in due
    }
    assert json.loads((scratch / "d" / "diff.json").read_text()) == result.json


def test_a_verdict_that_fell_regresses_even_if_the_task_now_expects_it(run, porecert):
    assert run("new", copies=1, codec=TASKS["codec"] + 'expect = "refuted"\n') == 0
    assert ("codec", "verdict") in found(porecert("diff old new --json"))


def test_a_control_that_is_no_longer_refuted_regresses(run, porecert):
    run("new", control=TASKS["control"].replace("2, 3]", "3]"))
    assert found(porecert("diff old new --json")) == {("control", "verdict")}


def test_improvements_are_listed_and_pass(run, porecert):
    run("new", kit="AAAAAAAAA\nCCCCCCCCC\nGGGGGGGGG\n", more=TASKS["control"])
    result = porecert("diff old new")
    assert (result.code, result.out.startswith("NO REGRESSION")) == (0, True)
    assert "improvement  kit: The margin grew from 3 edits to 4 edits." in result.out
    assert "improvement  more: The task is new" in result.out
    assert "change       kit: The file kit.txt has changed." in result.out


def test_a_grid_may_grow(porecert):
    for out, t in (("old", "2"), ("new", "[1, 2]")):
        porecert(
            f"certify - --out {out}",
            f'[[task]]\nname = "a"\nkind = "hunt collision"\nweights = [1, 3]\nt = {t}',
        )
    assert (porecert("diff old new").code, porecert("diff new old").code) == (0, 1)


REAL = "certify --code power-sum --pore r9.4 -t 1 -k 7"
BOOK = "codebook kit.txt --ell 3"
MACHINE = "certify --code verifier.examples.run_checksum:RunChecksum --ell 4 -t 1 -n 12"


@pytest.mark.parametrize(
    ("old", "new", "about", "back"),
    [
        (REAL, f"{REAL} --quick", "evidence", 0),
        (REAL, f"{REAL} --method exhaustive --timeout 1e-9", "verdict", 0),
        (f"{REAL} --quick", f"{REAL} --quick --messages kit.txt", "parameters", None),
        (f"{BOOK} -t 2", f"{BOOK} -t 1", "parameters", 0),
        (f"{BOOK} -t 1 --channel edit", f"{BOOK} -t 1", "parameters", 0),
        (f"{BOOK} -t 1 --both-strands", f"{BOOK} -t 1", "parameters", 0),
        (f"{BOOK} -t 1 --gc 0-100", f"{BOOK} -t 1", "evidence", 0),
        (f"{BOOK} -t 1 --max-run 7", f"{BOOK} -t 1 --max-run 8", "parameters", 0),
        (f"{BOOK} -t 1 --avoid GGTCT", f"{BOOK} -t 1 --avoid GAGACC", "parameters", 0),
        (f"{BOOK} -t 1", "codebook other.txt --ell 3 -t 1 --channel edit", "margin", 1),
        (f"{BOOK} -t 1", f"{BOOK} -t 1 --left GGG", "parameters", 1),
        (f"{BOOK} -t 1", "codebook other.txt --ell 3 -t 1 --quick", "margin", 0),
        (f"{MACHINE} --set modulus=30", f"{MACHINE} --set modulus=60", "redundancy", None),
        (
            "hunt collision --weights 1,3,7 -t 2",
            "hunt collision --weights 1,3 -t 2",
            "parameters",
            0,
        ),
        (
            "hunt frontier --code power-sum --max-ell 4 --max-t 1",
            "hunt frontier --code power-sum --max-ell 3 --max-t 1",
            "verdict",
            0,
        ),
        (
            "lemmas --ell 5 -t 2 --only lemma-10,lemma-3",
            "lemmas --ell 5 -t 2 --only lemma-10",
            "evidence",
            0,
        ),
    ],
    ids=range(16),
)
def test_a_weaker_report_regresses(old, new, about, back, porecert, scratch):
    (scratch / "kit.txt").write_text(KIT)
    (scratch / "other.txt").write_text("AAAAAAA\nCCCCCCG\n")
    porecert(f"{old} --out old"), porecert(f"{new} --out new")
    result = porecert("diff old new --json")
    assert (result.code, about in {each for _, each in found(result)}) == (1, True), result.out
    assert back in (None, porecert("diff new old").code)


def edited(report, change):
    change(document := json.loads(json.dumps(report)))
    return document


def test_the_evidence_for_a_claim_is_compared_by_its_kinds(porecert):
    report = porecert("certify --code power-sum --pore r9.4 -t 1 -n 40 --json").json
    kinds = [(check["claim"], check["method"]) for check in report["checks"]]
    assert len(kinds) == 6
    for at in range(1, 6):
        less = edited(report, lambda document, at=at: document["checks"].pop(at))
        assert [c.about for _, c in verifier.diff(report, less).of_kind("regression")] == [
            "evidence"
        ]
        assert not verifier.diff(less, report).regressed
    at = kinds.index(("decoder", "covered"))
    fewer = edited(report, lambda document: document["checks"][at].update(cases=10))
    assert verifier.diff(report, fewer).regressed
    assert not verifier.diff(report, fewer | {"verifier_hash": "0" * 64}).regressed
    late = edited(report, lambda document: document["checks"][0].update(words_sha256=None))
    assert verifier.diff(report, late).regressed


def test_a_control_that_now_only_crashes_regresses(run, porecert):
    control = TASKS["codec"] + 'expect = "refuted"\n'
    assert (run("a", copies=1, codec=control), run("b", "1 / 0", 1, codec=control)) == (0, 0)
    assert ("codec", "evidence") in found(porecert("diff a b --json"))


def test_what_cannot_be_compared_is_refused(run, porecert, scratch):
    porecert("hunt collision --weights 1,3 -t 2 --out sums")
    assert "both must come from one command" in porecert("diff old sums").refusal
    assert "no such file" in porecert("diff old none").refusal
    assert "new is missing" in porecert("diff old").refusal
    assert "not as porecert writes it" in porecert("diff old -", "{}").refusal
    report = json.loads((scratch / "old" / "report.json").read_text())
    broken = edited(report, lambda document: document["checks"][0]["parameters"].update(n="8"))
    assert "not as porecert writes it" in porecert("diff old -", json.dumps(broken)).refusal
