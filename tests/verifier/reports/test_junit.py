from xml.etree import ElementTree

import pytest

from tests.support.reports import EVERY, REPORTS
from verifier.reports import render_junit
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Verdict


def parsed(result):
    return ElementTree.fromstring(render_junit(result).encode())


@pytest.mark.parametrize("name", EVERY)
def test_only_a_certified_report_is_green_and_the_totals_add_up(name):
    root = parsed(EVERY[name])
    found = [len(root.findall(f".//{tag}")) for tag in ("testcase", "failure", "error")]
    assert [int(root.get(total)) for total in ("tests", "failures", "errors")] == found
    assert (found[1:] == [0, 0]) == (name in ("certified", "bounds"))


def test_undecided_is_an_error_and_a_failure_shows_its_witness():
    assert parsed(REPORTS["undecided"]).find(".//error").get("message") == "The time ran out."
    failure = parsed(REPORTS["pair"]).find(".//failure")
    assert "AAAAAA  ℓ-mer 10" in failure.text
    assert r"\x1b[2J\x00" in failure.get("message")


def test_in_a_suite_the_expectation_decides():
    tasks = [
        TaskResult(name, Verdict.REFUTED, REPORTS[name])
        for name in ("pair", "certified", "undecided")
    ]
    cases = parsed(SuiteReport(tuple(tasks))).findall(".//testcase")
    assert [case[-1].tag for case in cases] == ["system-out", "failure", "error"]
