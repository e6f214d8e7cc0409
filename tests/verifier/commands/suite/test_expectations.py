"""What a task expects, of which claim, and which tasks run."""

import json
import re
from xml.etree import ElementTree

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.schema import validate
from verifier.checks import settling
from verifier.run import Run

BEYOND = 'code = "power-sum"\npore = "r9.4"\nt = 1\nerrors = 2\nk = 6\nmethod = "exhaustive"\n'
CONFUSABLE = 'code = "uncoded"\nq = 2\nell = 3\nt = 1\nk = 8\nmethod = "exhaustive"\n'
REAL = 'code = "power-sum"\npore = "r9.4"\nt = 1\nn = 40\nquick = true\n'
OPEN = 'code = "power-sum"\npore = "r9.4"\nt = 1\nk = 25\nmethod = "exhaustive"\ntimeout = 0.01\n'
SUMS = 'kind = "hunt collision"\nt = 2\n'
HOLDS, FAILS = f"{SUMS}weights = [1, 3]\n", f"{SUMS}weights = [1, 2, 3]\n"
CRASHING = """
from verifier.examples.repetition import Repetition
class Crashing(Repetition):
    def {}(self, _):
        return no_such_name
def build():
    return Crashing(3, 2, 3)
"""


def task(body, name="a", **keys):
    return f'[[task]]\nname = "{name}"\n{body}' + "".join(f'{k} = "{v}"\n' for k, v in keys.items())


@pytest.mark.parametrize(
    ("body", "keys", "code"),
    [
        (BEYOND, {"expect": "refuted", "claim": "code"}, 1),
        (BEYOND, {"expect": "refuted", "claim": "decoder"}, 0),
        (BEYOND, {"claim": "code"}, 0),
        (BEYOND, {"expect": "not-refuted"}, 1),
        (CONFUSABLE, {"expect": "refuted", "claim": "code"}, 0),
        (REAL, {"claim": "decoder"}, 3),
        (REAL.replace("quick = true", "timeout = 1e9"), {"claim": "decoder"}, 3),
        (REAL, {"claim": "decoder", "expect": "not-refuted"}, 0),
        (HOLDS, {"expect": "not-refuted"}, 0),
        (OPEN, {"expect": "not-refuted"}, 0),
        (
            'kind = "codebook"\nfile = "w"\nell = 3\n',
            {"claim": "limits", "expect": "not-refuted"},
            3,
        ),
    ],
    ids=range(11),
)
def test_the_expectation_is_about_the_claim(body, keys, code, porecert, scratch):
    (scratch / "w").write_text("GATCC\nCCATG\n")
    result = porecert("certify - --json", task(body, **keys))
    assert result.code == code
    validate(result.json)


def test_replay_judges_the_marks_by_the_claim(porecert, scratch):
    suite = task(BEYOND, expect="refuted", claim="code") + task(OPEN, "b", expect="not-refuted")
    found = porecert("certify - --json", suite).json
    assert porecert("replay -", json.dumps(found)).code == 0
    found["tasks"][0]["as_expected"], found["verdict"] = True, "certified"
    assert porecert("replay -", json.dumps(found)).code == 1


def test_what_a_pass_leaves_open_is_in_plain_sight(porecert):
    assert "though decoder is refuted" in porecert("certify -", task(BEYOND, claim="code")).said
    assert (
        "warning" not in porecert("certify -", task(BEYOND, claim="decoder", expect="refuted")).said
    )


@pytest.mark.parametrize(
    "body",
    [
        'kind = "hunt collision"\nweights = [1, 3, 9]\nt = 2\nmethod = "solver"\n',
        'kind = "hunt pair"\ncode = "uncoded"\npore = "r10.4"\nt = 1\nk = 60\n',
        'kind = "hunt pair"\ncode = "uncoded"\npore = "r10.4"\nt = 1\nk = 60\nshortest = true\n',
        'code = "uncoded"\npore = "r10.4"\nt = 1\nk = 60\n',
        'kind = "codebook"\nfile = "w"\nell = 3\nt = 1\nmax_run = 9\n',
    ],
    ids=["sums", "pair", "shortest pair", "certify", "only a codebook's limits"],
)
def test_not_refuted_needs_a_finished_case(body, porecert, scratch):
    (scratch / "w").write_text("GATCC\nCCATG\n")
    result = porecert("certify - --out r", task(body, expect="not-refuted") + "timeout = 1e-9")
    assert (result.code, porecert("replay r").code) == (3, 0)
    assert re.search("finished no case of a search.* more time", " ".join(result.out.split()))


@pytest.mark.parametrize(("has_time", "status"), [(False, 3), (True, 0)])
def test_a_hunt_is_not_refuted_only_once_it_has_searched(has_time, status, porecert, monkeypatch):
    """The proof fails at once. Then the time runs out, or else a search finds nothing."""

    def proof_that_fails(question, run):
        check = prove(question, run)
        monkeypatch.setattr(Run, "expired", not has_time)
        return check

    prove = settling.prove
    monkeypatch.setattr(settling, "prove", proof_that_fails)
    monkeypatch.setattr("verifier.checks.proving.find_pair", lambda *_: None)
    body = 'kind = "hunt pair"\ncode = "uncoded"\npore = "r9.4"\nt = 1\nk = 60\n'
    result = porecert("certify - --json", task(body, expect="not-refuted"))
    [check] = result.json["checks"]
    assert (result.code, check["verdict"], check["cases"] > 0) == (status, "undecided", True)
    validate(result.json)


def test_a_task_that_is_refused_is_not_passed_as_not_refuted(porecert, scratch):
    endless = OPEN.replace("k = 25", "k = 150").replace("timeout = 0.01\n", "")
    result = porecert("certify - --json --out r", task(endless, expect="not-refuted"))
    assert (result.code, result.json["verdict"]) == (2, "undecided")
    assert ElementTree.parse(scratch / "r" / "junit.xml").getroot().get("errors") == "1"


@pytest.mark.parametrize(
    ("member", "body", "told"),
    [
        ("", BEYOND, "with 2 errors, which is beyond its t=1"),
        (
            "encode",
            'code = "mine:build"\nq = 2\nell = 3\nt = 1\n',
            "crash: encode raised NameError",
        ),
        (
            "decode",
            'code = "mine:build"\nq = 2\nell = 3\nt = 1\n',
            "crash of the decoder: NameError",
        ),
    ],
)
def test_a_refutation_for_the_wrong_reason_is_warned_of(member, body, told, porecert, scratch):
    (scratch / "mine.py").write_text(CRASHING.format(member))
    result = porecert("certify - --out r", task(body, expect="refuted"))
    assert (result.code, "refuted (decoder), as expected" in result.out) == (0, True)
    for text in (
        result.said,
        *((scratch / "r" / name).read_text() for name in ("junit.xml", "report.json")),
    ):
        assert told in text


def test_a_true_refutation_names_its_claims_and_is_not_warned_of(porecert):
    [found] = porecert("certify - --json", task(CONFUSABLE, expect="refuted")).json["tasks"]
    assert (found["refuted_claims"][0], "warning" in found) == ("code", False)


@pytest.mark.parametrize(
    ("body", "claim", "told"),
    [(REAL, "decodr", "did you mean 'decoder'"), (HOLDS, "code", "one of distinct-sums")],
)
def test_a_claim_that_the_task_cannot_make_is_refused(body, claim, told, porecert):
    assert told in porecert("certify -", task(body, claim=claim)).refusal


GRID = task(HOLDS.replace("t = 2", "t = [1, 2]"), "grid") + task(FAILS, "bad") + task(HOLDS, "last")


def test_list_builds_nothing_and_gives_the_names_that_only_takes(porecert):
    suite = GRID + task('code = "no_such:module"\n', "broken")
    names = ["grid [t=1]", "grid [t=2]", "bad", "last", "broken"]
    assert porecert("certify - --list", suite).out.splitlines() == names
    assert porecert("certify - --list --json --only grid", suite).json == {"tasks": names[:2]}
    result = porecert("certify - --json --only last --only 'grid [t=2]'", suite)
    assert (result.code, [t["name"] for t in result.json["tasks"]]) == (0, ["grid [t=2]", "last"])
    assert "did you mean 'last'?" in porecert("certify - --only lst", suite).refusal


@pytest.mark.parametrize("flag", ["--only a", "--list", "--fail-fast"])
def test_a_suites_flags_need_a_suite(flag, porecert):
    assert "is for a suite" in porecert(f"certify --code uncoded --ell 3 -t 1 -k 2 {flag}").refusal


def test_fail_fast_skips_the_rest_and_junit_has_the_parameters(porecert, scratch):
    assert porecert("certify - --fail-fast --out r", GRID).code == 1
    cases = ElementTree.parse(scratch / "r" / "junit.xml").findall(".//testcase")
    assert [case[-1].tag for case in cases] == ["system-out", "system-out", "failure", "skipped"]
    stated = {each.get("name"): each.get("value") for each in cases[2].iter("property")}
    assert {"kind": "hunt collision", "t": "2", "weights": "1, 2, 3"}.items() <= stated.items()
    assert porecert("replay r").code == 0


def test_limits_in_the_defaults_hold_for_a_codebook(porecert, scratch):
    (scratch / "w").write_text("GATTTTC\nCCATGAC\n")
    suite = "[defaults]\nmax_run = 3\n" + task('kind = "codebook"\nfile = "w"\nell = 3\n')
    assert porecert("certify -", suite).code == 1
    assert porecert("certify -", suite + "max_run = 4").code == 0


@pytest.mark.parametrize(
    ("defaults", "own"), [('method = "z3"', ""), ("", 'method = "z3"'), ("", 'method = ["z3"]')]
)
def test_a_stored_suite_may_call_the_solver_z3(defaults, own, porecert):
    sums = task(f'kind = "hunt collision"\nweights = [1, 3, 9]\nt = 2\n{own}')
    result = porecert("certify - --json", f"[defaults]\n{defaults}\n{sums}")
    assert (result.code, result.json["checks"][0]["method"]) == (0, "solver")
