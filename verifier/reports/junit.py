"""JUnit XML: a test case for each check, or for each task of a suite. Undecided is an error."""

from collections.abc import Sequence
from typing import NamedTuple
from xml.etree import ElementTree

from verifier.helpers.wording import printable
from verifier.reports import scope
from verifier.reports.suite import SuiteReport
from verifier.reports.terminal import render_terminal
from verifier.results import Check, Report, Verdict

_FAULTS = {Verdict.REFUTED: "failure", Verdict.UNDECIDED: "error"}


class _Case(NamedTuple):
    name: str
    verdict: Verdict
    message: str
    report: Report


def render_junit(result: Report | SuiteReport) -> str:
    """A failure holds the terminal's account of it, witness included."""
    name = "porecert.suite" if isinstance(result, SuiteReport) else f"porecert.{result.command}"
    cases = _cases(result)
    if result.verdict is Verdict.UNDECIDED and all(case.verdict not in _FAULTS for case in cases):
        # Samples alone, or no checks at all, must not show as green.
        cases.append(_Case("verdict", Verdict.UNDECIDED, scope.headline(result), Report("", ())))
    verdicts = [case.verdict for case in cases]
    totals = {
        "name": printable(name.replace(" ", "-")),
        "tests": str(len(cases)),
        "failures": str(verdicts.count(Verdict.REFUTED)),
        "errors": str(verdicts.count(Verdict.UNDECIDED)),
        "time": _time([check for case in cases for check in case.report.checks]),
    }
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(root, "testsuite", totals, skipped="0")
    suite.extend([_element(case, totals["name"]) for case in cases])
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return document.decode() + "\n"


def _cases(result: Report | SuiteReport) -> list[_Case]:
    if isinstance(result, SuiteReport):
        return [_Case(t.name, t.verdict, scope.outcome(t), t.report) for t in result.tasks]
    return [
        _Case(f"{name} [{check.method}]", check.verdict, check.summary, Report("", (check,)))
        for name, check in zip(scope.titles(result), result.checks, strict=True)
    ]


def _element(case: _Case, classname: str) -> ElementTree.Element:
    names = {"name": printable(case.name), "classname": classname}
    element = ElementTree.Element("testcase", names, time=_time(case.report.checks))
    message = printable(case.message)
    if case.verdict in _FAULTS:
        fault = ElementTree.SubElement(element, _FAULTS[case.verdict], message=message)
        fault.set("type", case.report.verdict.value)
        fault.text = render_terminal(case.report, colour=False)
    else:
        ElementTree.SubElement(element, "system-out").text = message
    return element


def _time(checks: Sequence[Check]) -> str:
    return f"{sum(check.seconds for check in checks):.3f}"
