"""The JSON report."""

import json
import math
from collections.abc import Callable
from importlib import resources
from typing import Any

from verifier.helpers.integers import MOST_DIGITS, with_strings
from verifier.helpers.sources import sources
from verifier.helpers.versions import Versions, distinct, versions
from verifier.helpers.wording import number
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Check, Obligation, Report

SCHEMA = 1
MOST_CASES = 10**4000
"""Python's own JSON reader refuses an integer of more than 4,300 digits."""
_TOO_LONG = 10**MOST_DIGITS

Filer = Callable[[Obligation], dict[str, str]]
"""Gives the further keys of an obligation that is being saved as a file."""


def render_json(result: Report | SuiteReport, filer: Filer = lambda _: {}) -> str:
    """Strict JSON in ASCII, so that no name in it can steer a terminal."""
    if isinstance(result, SuiteReport):
        command, details = "suite", {"tasks": list(map(_task, result.tasks)), **result.details}
        checks = [
            _joined({"task": task.name}, _check(check, filer))
            for task in result.tasks
            for check in task.report.checks
        ]
    else:
        command, details = result.command, result.details
        checks = [_check(check, filer) for check in result.checks]
    head = {"schema": SCHEMA, "command": command, "verdict": result.verdict, "checks": checks}
    origin: dict[str, Any] = {"versions": versions()}
    origin |= {f"{name}_hash": own for name, own in sources().items()}
    if workers := worker_versions(result):
        origin["worker_versions"] = workers
    return as_json(_joined(head | origin, details))


def as_json(document: dict[str, Any]) -> str:
    """Any result as the JSON that users get, with a string beside each large integer."""
    return json.dumps(with_strings(_plain(document)), indent=2, allow_nan=False) + "\n"


def schema() -> Any:
    """The JSON Schema that every report meets."""
    return json.loads(resources.files(__package__).joinpath("report.schema.json").read_bytes())


def worker_versions(result: Report | SuiteReport) -> list[Versions]:
    """Each set of versions among the workers of a cluster that computed any of its checks."""
    reports = (
        [task.report for task in result.tasks] if isinstance(result, SuiteReport) else [result]
    )
    checks = (check for report in reports for check in report.checks)
    return distinct(each for check in checks for each in check.details.get("worker_versions", ()))


def _task(task: TaskResult) -> dict[str, Any]:
    fields = {
        "name": task.name,
        "command": task.report.command,
        "expect": task.expect,
        "verdict": task.report.verdict,
        "as_expected": task.as_expected,
    }
    more: dict[str, Any] = {"claim": task.claim, "claim_verdict": task.claim and task.found}
    more |= {
        "refuted_claims": task.refuted_claims,
        "warning": task.warning,
        "skipped": task.skipped,
    }
    return _joined(fields | {key: v for key, v in more.items() if v}, task.report.details)


def _check(check: Check, filer: Filer) -> dict[str, Any]:
    fields = {key: value for key, value in vars(check).items() if key != "details"}
    fields["obligations"] = [
        {key: value for key, value in vars(step).items() if key != "smt2"} | filer(step)
        for step in check.obligations
    ]
    if check.cases > MOST_CASES:
        fields |= {"cases": MOST_CASES, "cases_log10": math.log10(check.cases)}
    return _joined(fields, check.details)


def _joined(fields: dict[str, Any], details: dict[str, Any]) -> dict[str, Any]:
    """Details follow the fixed fields, and never replace one: a verdict is among them."""
    return fields | {key: value for key, value in details.items() if key not in fields}


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if hasattr(value, "tolist"):  # numpy
        return _plain(value.tolist())
    if isinstance(value, float) and not math.isfinite(value):
        return None
    if isinstance(value, int) and abs(value) >= _TOO_LONG:
        return number(value)
    return value
