"""Constructions and `--set` on the command line, in suites and in `replay`."""

import json

import jsonschema
import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.reports import schema

RUNS = "--code runs:RunChecksum -q 2 --ell 3 -t 1"
SUITE = """
[defaults]
code = "runs:RunChecksum"
q = 2
ell = 3
t = 1
n = 20
[[task]]
name = "sound"
set = {modulus = [12, 13]}
[[task]]
name = "broken"
kind = "hunt pair"
shortest = true
set = {modulus = 3}
expect = "refuted"
"""
FACTORY = """
from verifier.examples import repetition
seen = []
def build(q, ell, t, k, n=None, channel=None, left=None, right=None, **own):
    seen.append(own)
    return repetition.build(ell=ell, t=t, k=k)
"""


@pytest.fixture(autouse=True)
def example(porecert, scratch):
    (scratch / "runs.py").write_text(porecert("example construction").out)


def edited(scratch, change):
    report = json.loads((scratch / "out" / "report.json").read_text())
    change(report)
    (scratch / "edited.json").write_text(json.dumps(report))
    return "replay edited.json --allow runs"


@pytest.mark.parametrize("command", ["certify", "hunt pair", "hunt pair --shortest"])
@pytest.mark.parametrize(("modulus", "status"), [(12, 0), (3, 1)])
def test_a_report_meets_the_schema_and_replays(porecert, command, modulus, status):
    result = porecert(f"{command} {RUNS} -n 20 --set modulus={modulus} --json --out out")
    assert (result.code, result.json["checks"][0]["parameters"]["set"]) == (
        status,
        {"modulus": modulus},
    )
    jsonschema.validate(result.json, schema())
    assert porecert("replay out --strict --allow runs").code == 0


def _as_certified(report):
    report["verdict"] = report["checks"][0]["verdict"] = "certified"
    report["checks"][0]["witness"] = None


def _first(key, change):
    return lambda report: report["checks"][0].update({key: change(report["checks"][0][key])})


@pytest.mark.parametrize(
    ("modulus", "change"),
    [
        (3, _as_certified),
        (3, _first("parameters", lambda stated: stated | {"set": {"modulus": 12}})),
        (3, _first("parameters", lambda stated: stated | {"n": 21})),
        (3, _first("witness", lambda witness: witness | {"words": witness["words"][:1] * 2})),
        (12, _first("parameters", lambda stated: stated | {"set": {"modulus": 3}})),
        (12, _first("parameters", lambda stated: stated | {"errors": 2})),
        (12, _first("parameters", lambda stated: stated | {"code": "uncoded"})),
        (12, _first("redundancy_at_most", lambda _: 0.5)),
        (12, _first("words", lambda words: words + 1)),
        (12, _first("construction", lambda _: False)),
        (12, _first("method", lambda _: "solver")),
    ],
)
def test_an_edited_report_is_invalid(porecert, scratch, modulus, change):
    porecert(f"certify {RUNS} -n 20 --set modulus={modulus} --out out")
    assert porecert(edited(scratch, change)).code == 1


def test_a_pair_that_is_not_the_shortest_is_not_confirmed_as_that(porecert, scratch):
    [longer] = porecert(f"hunt pair {RUNS} -n 20 --set modulus=3 --json").json["checks"]
    porecert(f"hunt pair {RUNS} -n 20 --set modulus=3 --shortest --out out")
    assert (
        porecert(edited(scratch, lambda report: report["checks"].__setitem__(0, longer))).code == 1
    )


def test_a_certificate_without_its_module_is_not_confirmed(porecert, scratch):
    porecert(f"certify {RUNS} -n 20 --set modulus=12 --out out")
    missing = _first("parameters", lambda stated: stated | {"code": "gone:RunChecksum"})
    assert porecert(edited(scratch, missing)).code == 3


def test_a_table_of_values_is_a_grid(porecert, scratch):
    (scratch / "suite.toml").write_text(SUITE)
    result = porecert("certify suite.toml --json --out out")
    names = [task["name"] for task in result.json["tasks"]]
    assert (result.code, names) == (0, ["sound [modulus=12]", "sound [modulus=13]", "broken"])
    assert porecert("replay out --strict --allow runs").code == 0
    (scratch / "suite.toml").write_text(SUITE.replace("[12, 13]", "[]"))
    assert "set makes 0 tasks" in porecert("certify suite.toml").refusal


def test_the_map_of_a_construction(porecert, scratch):
    (scratch / "some.py").write_text(
        "from runs import RunChecksum\n"
        "def build(ell, modulus):\n"
        "    assert ell > 2\n"
        "    return RunChecksum(ell, modulus)"
    )
    result = porecert(
        "hunt frontier --code some:build -q 2 --max-ell 4 --max-t 2 -n 16 --set modulus=12"
        " --json --out out"
    )
    statuses = [cell["status"] for cell in result.json["frontier"]["cells"]]
    assert "4 cells have no code" in result.err
    assert statuses == ["no-code"] * 4 + ["proved", "code-fails"] * 2
    assert porecert("replay out --strict --allow some").code == 0
    assert (
        "no cell has a code"
        in porecert("hunt frontier --code some:build --max-ell 2 --set modulus=3").refusal
    )


def test_any_factory_gets_its_values_and_gets_them_again_in_replay(porecert, scratch):
    (scratch / "mine.py").write_text(FACTORY)
    values = ["a=-3", "b=0.5", "c=0101", "d=ACGT", "e=true", "f='\"7\"'", "g=[1,2]", "h=x=y"]
    line = "certify --code mine:build -q 2 --ell 3 -t 1 -k 3 --errors 2 --out out"
    line = " --set ".join([line, *values])
    assert (
        porecert(line).code,
        porecert("replay out --allow mine").code,
    ) == (1, 0)
    due = {
        "a": -3,
        "b": 0.5,
        "c": "0101",
        "d": "ACGT",
        "e": True,
        "f": "7",
        "g": [1, 2],
        "h": "x=y",
    }
    seen = __import__("mine").seen
    assert len(seen) > 2
    assert seen == [due] * len(seen)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        (f"certify {RUNS} -n 20", "needs 'modulus': give --set modulus=VALUE"),
        (f"certify {RUNS} -n 20 --set modulus", "it must be NAME=VALUE"),
        (f"certify {RUNS} -n 20 --set modulus=3 --set modulus=4", "modulus is given twice"),
        (f"certify {RUNS} -n 20 --set modulus=3 --set modulos=4", "takes no modulos"),
        (f"certify {RUNS} -n 20 --set modulus=3 --set ell=4", "porecert passes ell itself"),
        (f"certify {RUNS} -n 20 --set modulus=nan", "a finite number"),
        (f"certify {RUNS} -n 20 --set modulus=3 --weights 1,2 --modulus 3", "given twice"),
        (f"certify {RUNS} -n 20 --modulus 3", "give --set modulus=3"),
        (f"certify {RUNS} -k 20 --set modulus=3", "give -n, and not -k"),
        (f"certify {RUNS} -n 10001 --set modulus=3", "from 1 to 10,000"),
        (f"encode {RUNS} -n 20 --set modulus=3", "is a construction"),
        (f"hunt collision {RUNS} -n 20 --set modulus=3", "looks inside a code"),
        ("certify --code sidon --ell 5 -t 1 -k 4 --set modulus=3", "set is for your own"),
        ("hunt frontier --code sidon -n 20", "give a built-in code its k"),
    ],
)
def test_bad_input_is_one_message(porecert, line, message):
    assert message in porecert(line).refusal


def test_a_factory_that_takes_n_is_asked_again_at_each_length(porecert, scratch):
    """Varshamov and Tenengolts need a modulus above n, which this one lacks at n=5 alone."""
    (scratch / "sized.py").write_text(
        "from tests.support.machines import NoLongRuns, Positions\n"
        "def sums(n): return Positions(n + 1 - (n == 5))\n"
        "def runs(n): return NoLongRuns(n // 3)"
    )
    line = "--code sized:sums -q 2 --ell 1 --left 0 --right 0 -t 1 -n 9 --json"
    assert porecert(f"certify {line}").code == 0
    first, second = porecert(f"hunt pair --shortest {line} --out out").json["checks"]
    assert (first["verdict"], first["parameters"]["n"], second["verdict"]) == (
        "refuted",
        5,
        "certified",
    )
    assert porecert("replay out --strict --allow sized").code == 0
    assert "at n=15." in porecert("certify --code sized:runs --pore r9.4 -t 1 -n 15").out
