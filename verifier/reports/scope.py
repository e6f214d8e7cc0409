"""A report's checks and evidence in words, shared by the terminal and the page."""

from collections.abc import Iterator
from typing import Any

from verifier.helpers.wording import counted, duration, shortened
from verifier.reports.suite import EXPECTED, TaskResult
from verifier.reports.values import labelled, plain, settings
from verifier.results import Check, Method, Obligation, Report, Verdict

_SIZES = ("k", "n")
_SHOWN_ELSEWHERE = (
    "histogram",
    "statement",
    "in_regime",
    "hypothesis_cases",
    "ranges",
    "black_box",
    "construction",
    "state_limit",
    "out_of_step",
    "quick",
    "seed",
    "columns",
    "section",
    "group",
    "worker_versions",
    "not_begun",
    "not_searched",
    "words_sha256",
    "entries_sha256",
    "entries",
)


def outcome(task: TaskResult) -> str:
    """A task's verdict beside the one expected."""
    if task.skipped:
        return "skipped, since an earlier task failed"
    expected = "as expected" if task.as_expected else f"but expected {task.expect}"
    if not task.as_expected and task.found in EXPECTED[task.expect]:
        expected = (
            f"and it finished no case of a search, so it cannot pass as {task.expect}: give it "
            "more time, or a smaller size"
        )
    found = task.found or ("not checked" if task.claim else task.report.verdict)
    if task.claim:
        return f"the {task.claim} claim is {found}, {expected}"
    if refuted := task.refuted_claims:
        return f"{found} ({shortened(', '.join(refuted), 120)}), {expected}"
    return f"{found}, {expected}"


def standing(step: Check | Obligation) -> str:
    """How far a claim is established."""
    if step.verdict is Verdict.CERTIFIED:
        return "Proved" if step.method in (Method.SOLVER, Method.AUTOMATON) else "Enumerated"
    if step.verdict is Verdict.PASSED:
        return "Tested" if step.method is Method.COVERED else "Only sampled"
    return step.verdict.capitalize()


def asked(report: Report) -> dict[str, Any]:
    """The first check's parameters. For a map, only those that all of its cells share."""
    first = report.checks[0].parameters if report.checks else {}
    others = report.checks if "frontier" in report.details else ()
    return {
        key: value
        for key, value in first.items()
        if all(check.parameters.get(key, value) == value for check in others)
    }


def titles(report: Report) -> list[str]:
    """Each check's claim, with its size and whatever else sets it apart from `asked`."""
    common, names = asked(report), []
    for check in report.checks:
        own = {k: v for k, v in check.parameters.items() if k in _SIZES or common.get(k) != v}
        if "frontier" in report.details:  # a cell's adapters and errors follow from ℓ and t
            own = {k: v for k, v in own.items() if k not in ("left", "right", "errors")}
        names.append(f"{check.claim} at {settings(own)}" if own else check.claim)
    return names


def setup(report: Report) -> str:
    """The parameters asked, on one line."""
    return settings(asked(report))


def identity(report: Report) -> list[tuple[str, str]]:
    """What a colleague needs to tell that the report is of their code, their file, their order."""
    files = [("input", each["name"], each["sha256"]) for each in report.details.get("inputs", ())]
    if ordered := report.details.get("order", {}).get("oligos_sha256"):
        files.append(("order", "oligos.fasta", ordered))
    hashed = [(kind, f"{name}, SHA-256 {digest}") for kind, name, digest in files]
    return [("parameters", setup(report))] * bool(setup(report)) + hashed


def effort(check: Check) -> str:
    """The cases checked, and the time taken."""
    return f"{counted(check.cases, 'case')}, {duration(check.seconds)}"


def trusted(*reports: Report) -> list[str]:
    """Everything that some check rests on unchecked, once each."""
    checks = (check for report in reports for check in report.checks)
    return list(dict.fromkeys(item for check in checks for item in check.trusted))


def facts(check: Check) -> Iterator[tuple[str, str]]:
    """A check's notes, reductions and further results, each with a label."""
    yield from (("note", note) for note in check.notes)
    yield from (("reduction", reduction) for reduction in check.reductions)
    yield from labelled({k: v for k, v in check.details.items() if k not in _SHOWN_ELSEWHERE})
    yield from (("reached", _reach(row)) for row in check.details.get("ranges", ()))


def _reach(row: dict[str, Any]) -> str:
    share = f"{row['reached']:,}" + (f" of at most {row['of']:,}" if row["of"] else "")
    span = f", from {row['least']:,} to {row['most']:,}" if "least" in row else ""
    return f"{plain(row['name'])}: {share}{span}"
