"""`replay` derives the `code` claim of a built-in code whatever the report says, and says so."""

import json
from math import comb

import pytest

import codec
from codec.parameters import setting
from tests.support.certificates import Stored
from tests.support.checks import certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.mutants import Wrapper
from verifier.checks.enumeration.cases import patterns_up_to
from verifier.codebook.check import check_codebook
from verifier.run import Run


def claimed(name, k, errors=2):
    """A report, as release 0.1.0 would write it, that says a code was enumerated."""
    code = codec.build(name, pore="r9.4", t=2, k=k)
    stated = {"verdict": "certified", "method": "exhaustive", "witness": None, "summary": "Done."}
    stated |= {"parameters": code.parameters() | {"errors": errors}}
    reads = 4**k * patterns_up_to(code.setting, code.n, errors)
    checks = [
        stated | {"claim": "code", "cases": comb(4**k, 2)},
        stated | {"claim": "decoder", "cases": reads, "reductions": ["completions"]},
    ]
    report = {"schema": 1, "command": "certify", "verdict": "certified", "checks": checks}
    return json.loads(json.dumps(report))


def as_a_hunt(report):
    report.update(command="hunt pair", checks=report["checks"][:1])


def as_a_pool_of_all(report):
    report["checks"][0]["pool_sha256"] = "0" * 64
    for check in report["checks"]:
        check["parameters"]["messages"] = 4 ** check["parameters"]["k"]


def as_a_suite(report):
    task = {"name": "a", "command": "certify", "verdict": "certified", "expect": "certified"}
    report.update(command="suite", tasks=[task | {"as_expected": True}])
    for check in report["checks"]:
        check["task"] = "a"


@pytest.fixture
def replayed(porecert):
    return lambda report, flags="": porecert(f"replay - --json {flags}", json.dumps(report))


@pytest.mark.parametrize(
    ("k", "edit", "status"),
    [
        (20, lambda report: None, 1),
        (20, as_a_hunt, 1),
        (20, as_a_suite, 1),
        (9, as_a_pool_of_all, 1),
        (20, lambda report: report["checks"][0].update(black_box=True), 3),
        (9, lambda report: report["checks"][0].update(black_box=True), 3),
    ],
)
def test_a_certificate_of_uncoded_is_not_accepted(k, edit, status, replayed):
    report = claimed("uncoded", k)
    edit(report)
    result = replayed(report)
    assert (result.code, result.json["confirmed"]) == (status, [])
    assert "can give the same read" in result.json["lines"][1]


def test_an_enumeration_that_is_too_long_to_repeat_is_proved(replayed):
    result, strict = (replayed(claimed("power-sum", 20), flags) for flags in ("", "--strict"))
    assert (result.code, strict.code) == (0, 3)
    assert (result.json["confirmed"], result.json["not_confirmed"]) == ([1], [2])


def test_a_whole_certificate_is_confirmed_with_its_sample(tmp_path):
    report = certify(codec.build("power-sum", pore="r9.4", t=1, k=30), seed=5)
    result = Stored.light(report, tmp_path).replay()
    assert (result.confirmed, result.not_confirmed) == ((1, 2, 3, 4, 5), ())


def test_what_the_report_does_not_hold_is_not_confirmed(tmp_path):
    sound = codec.build("classical", q=2, ell=3, t=1, k=3)
    uncoded = codec.build("uncoded", pore="r9.4", t=1, k=20)
    for report in (
        certify(Wrapper(sound)),
        certify(uncoded, messages=["ACGT" * 5, "TGCA" * 5]),
        check_codebook([("a", "ACCA"), ("b", "GTTG")], setting(ell=3), t=1, run=Run()),
    ):
        result = Stored.light(report, tmp_path).replay()
        assert (report.verdict, result.valid, result.undecided) == ("certified", True, False)
        assert (result.confirmed, result.not_confirmed[0]) == ((), 1)


def test_a_counterexample_is_confirmed(porecert):
    assert porecert("hunt pair --code uncoded --pore r9.4 -t 1 -k 20 --out out").code == 1
    result = porecert("replay out --strict --json")
    assert (result.code, result.json["confirmed"]) == (0, [1])
