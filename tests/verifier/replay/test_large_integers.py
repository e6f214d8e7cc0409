"""Integers from 2^53 on reach a reader that has only doubles, and come back to `replay`."""

import json
from dataclasses import replace

import jsonschema
import numpy as np
import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.reports import PROVED
from tests.support.schema import validate
from verifier.engines import checkpoint_file
from verifier.plan.ranking import Plan
from verifier.reports import render_json
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Report, Verdict

ODD = "9007199254740993"  # 2^53 + 1
LONG = "123456789012345678901"
LONGER = "1673682614380503626531471361"
HUGE = "1" + "0" * 399 + "1"
# As jq 1.6 and node 18 print them.
JQ = {
    ODD: "9007199254740992",
    LONG: "123456789012345680000",
    LONGER: "1673682614380503600000000000",
    HUGE: "1.7976931348623157e+308",
}
NODE = JQ | {LONGER: "1.6736826143805036e+27", HUGE: "null"}
SUMS = f"hunt collision --weights {ODD},{LONG},{LONGER} --modulus {HUGE} -t 2 --json"
COLLISION = f"hunt collision --weights 1,9007199254740992,{ODD} -t 2 --json"


def through(printed, text):
    def number(digits):
        return json.loads(printed.get(digits, digits))

    return json.loads(text, parse_int=number)


@pytest.fixture
def replayed(porecert, scratch):
    def run(document):
        (scratch / "report.json").write_text(json.dumps(document))
        return porecert("replay report.json --verbose")

    return run


def test_every_large_integer_has_a_string_and_no_other():
    details = {"safe": 2**53 - 1, "low": -(2**53), "rows": [{"of": np.uint64(2**53 + 1)}]}
    check = replace(PROVED, cases=int(LONGER), details=details)
    report = Report("certify", (check,), {"nested": [[1], [int(ODD), 2]]})
    document = json.loads(render_json(SuiteReport((TaskResult("a", Verdict.CERTIFIED, report),))))
    validate(document)
    [written], [task] = document["checks"], document["tasks"]
    assert {key: value for key, value in written.items() if key.endswith("_str")} == {
        "cases_str": LONGER,
        "low_str": "-9007199254740992",
    }
    assert (written["cases"], written["rows"]) == (int(LONGER), [{"of": int(ODD), "of_str": ODD}])
    assert task["nested_str"] == [["1"], [ODD, "2"]]
    written["cases_str"] = "1.6e27"
    with pytest.raises(jsonschema.ValidationError):
        validate(document)


def test_nothing_is_too_long_for_python_to_write_or_read():
    check = replace(PROVED, cases=10**5000, details={"fits": 10**4300 - 1, "over": 10**4300})
    [written] = json.loads(render_json(Report("certify", (check,))))["checks"]
    assert (written["cases_str"], written["fits_str"]) == ("1" + "0" * 4000, "9" * 4300)
    assert (written["over"], "over_str" in written) == ("1.0 × 10^4300", False)


def test_a_plan_follows_the_rule(porecert, monkeypatch):
    monkeypatch.setattr(Plan, "as_dict", lambda _: {"n": int(ODD)})
    assert porecert("plan --pore r9.4 -t 1 -n 8 --json").json == {"n": int(ODD), "n_str": ODD}


def test_a_checkpoint_follows_the_rule_and_is_read_without_the_strings(tmp_path):
    path, record = tmp_path / "run.json", checkpoint_file.Record({"modulus": int(ODD)})
    checkpoint_file.write(path, record, [])
    assert json.loads(path.read_text())["content"]["binding"]["modulus_str"] == ODD
    assert checkpoint_file.read(path) == [record]


@pytest.mark.parametrize("printed", [{}, JQ, NODE], ids=["as written", "jq", "node"])
def test_a_rounded_report_replays_from_its_strings(printed, porecert, replayed):
    certificate, refutation = (through(printed, porecert(line).out) for line in (SUMS, COLLISION))
    assert "derived again." in (result := replayed(certificate)).out, result
    assert result.code == 0
    assert f": valid: 1 + 9007199254740992 = {ODD}." in (result := replayed(refutation)).out, result
    assert result.code == 0


@pytest.mark.parametrize(
    "change",
    [
        {"weights_str": [ODD, LONG, LONGER[:-1] + "2"]},
        {"weights": [int(ODD), int(LONG), int(LONGER) + 1]},
        {"weights": [int(ODD), int(LONG), 1.673682614380504e27]},
        {"weights": [int(ODD), int(LONG), None]},
        {"weights_str": [ODD, LONG]},
        {"weights_str": [ODD, LONG, int(LONGER)]},
        {"weights_str": [ODD, LONG, f" {LONGER}"]},
        {"modulus_str": "9" * 5000},
        {"modulus": 1e300},
        {"t_str": "3"},
        {"absent_str": "3"},
    ],
    ids=lambda change: str(change)[:12] + str(change)[-12:],
)
def test_a_string_that_disagrees_with_its_number_is_invalid(change, porecert, replayed):
    document = porecert(SUMS).json
    document["checks"][0]["parameters"] |= change
    result = replayed(document)
    [key] = change
    assert result.code == 1
    finding = result.out.splitlines()[2]
    assert finding.startswith(f"Invalid: .checks[0].parameters.{key.removesuffix('_str')}")


def test_a_report_too_deep_to_walk_is_no_crash(porecert, replayed):
    document = porecert(SUMS).json | {"more": json.loads("[" * 700 + "]" * 700)}
    assert replayed(document).code in (0, 2)
