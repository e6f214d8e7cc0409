import pytest

from tests.support.reports import REPORTS
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Verdict


@pytest.mark.parametrize(
    ("tasks", "verdict"),
    [
        ([("certified", "certified"), ("pair", "refuted")], "certified"),
        ([("certified", "refuted")], "refuted"),
        ([("undecided", "certified"), ("pair", "certified")], "refuted"),
        ([("certified", "certified"), ("undecided", "refuted")], "undecided"),
        ([], "undecided"),
    ],
)
def test_the_verdict(tasks, verdict):
    results = tuple(TaskResult(name, Verdict(expect), REPORTS[name]) for name, expect in tasks)
    assert SuiteReport(results).verdict == verdict
