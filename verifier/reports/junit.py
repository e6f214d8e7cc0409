"""JUnit XML: a test case for each check, or for each task of a suite. Undecided is an error."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple
from xml.etree import ElementTree

from verifier.helpers.wording import printable
from verifier.reports import scope
from verifier.reports.brief import headline
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.reports.terminal import render_terminal
from verifier.reports.values import text
from verifier.results import Check, Report, Verdict

_FAULTS = {Verdict.REFUTED: "failure", Verdict.UNDECIDED: "error"}


class Case(NamedTuple):
    """`outcome` is failure, error, skipped or None. The first two have a kind and an account."""

    name: str
    outcome: str | None
    message: str
    parameters: Mapping[str, Any]
    seconds: float = 0.0
    kind: str = ""
    account: str = ""


def render_junit(result: Report | SuiteReport) -> str:
    """A failure holds the terminal's account of it, witness included."""
    if isinstance(result, SuiteReport):
        command, cases = "suite", list(map(_of_task, result.tasks))
    else:
        command, cases = result.command, list(map(_of_check, scope.titles(result), result.checks))
    if result.verdict is Verdict.UNDECIDED and not any(case.account for case in cases):
        # Samples alone, or no checks at all, must not show as green.
        cases.append(_case("verdict", Verdict.UNDECIDED, headline(result), Report("", ())))
    return render_cases(command, cases)


def render_cases(command: str, cases: Sequence[Case]) -> str:
    """One test suite, named after the command."""
    outcomes = [case.outcome for case in cases]
    totals = {
        "name": printable(f"porecert.{command}".replace(" ", "-")),
        "tests": str(len(cases)),
        "failures": str(outcomes.count("failure")),
        "errors": str(outcomes.count("error")),
        "time": f"{sum(case.seconds for case in cases):.3f}",
    }
    root = ElementTree.Element("testsuites", totals)
    suite = ElementTree.SubElement(
        root, "testsuite", totals, skipped=str(outcomes.count("skipped"))
    )
    suite.extend([_element(case, totals["name"]) for case in cases])
    ElementTree.indent(root)
    document: bytes = ElementTree.tostring(root, encoding="utf-8", xml_declaration=True)
    return document.decode() + "\n"


def _of_check(title: str, check: Check) -> Case:
    return _case(f"{title} [{check.method}]", check.verdict, check.summary, Report("", (check,)))


def _of_task(task: TaskResult) -> Case:
    message = scope.outcome(task) + f"; warning: {task.warning}" * bool(task.warning)
    case = _case(task.name, task.contribution, message, task.report)
    own = {"kind": task.report.command, "expect": task.expect, "claim": task.claim}
    case = case._replace(parameters=own | dict(case.parameters))
    return case._replace(outcome="skipped", kind="", account="") if task.skipped else case


def _case(name: str, verdict: Verdict, message: str, report: Report) -> Case:
    seconds, fault = sum(check.seconds for check in report.checks), _FAULTS.get(verdict)
    failure = (report.verdict.value, render_terminal(report, colour=False)) if fault else ("", "")
    return Case(name, fault, message, scope.asked(report), seconds, *failure)


def _element(case: Case, classname: str) -> ElementTree.Element:
    names = {"name": printable(case.name), "classname": classname}
    element = ElementTree.Element("testcase", names, time=f"{case.seconds:.3f}")
    if given := {key: value for key, value in case.parameters.items() if value is not None}:
        properties = ElementTree.SubElement(element, "properties")
        for key, value in given.items():
            stated = {"name": printable(key), "value": printable(text(value))}
            ElementTree.SubElement(properties, "property", stated)
    if case.outcome is None:
        ElementTree.SubElement(element, "system-out").text = printable(case.message)
        return element
    fault = ElementTree.SubElement(element, case.outcome, message=printable(case.message))
    if case.account:
        fault.set("type", case.kind)
        fault.text = case.account
    return element
