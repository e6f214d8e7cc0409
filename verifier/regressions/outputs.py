"""A comparison for the terminal, as JSON, and as JUnit XML."""

from verifier.helpers.wording import counted
from verifier.regressions.changes import Diff, Kind, TaskChanges
from verifier.reports.document import as_json
from verifier.reports.junit import Case, render_cases
from verifier.reports.pen import Pen

_STYLES = {Kind.REGRESSION: "refuted", Kind.IMPROVEMENT: "certified", Kind.CHANGE: ""}


def as_text(found: Diff, *, colour: bool = False) -> str:
    """Regressions come first, then improvements, then other changes."""
    pen, worse = Pen(colour), sum(bool(task.regressions) for task in found.tasks)
    compared = counted(len(found.tasks), "task")
    if worse:
        lines = [*pen.verdict("regressed", "refuted", f"{worse} of {compared} got worse")]
    else:
        lines = [*pen.verdict("no regression", "certified", f"none of {compared} got worse")]
    for kind, style in _STYLES.items():
        entries = found.of_kind(kind)
        lines += [""] * bool(entries)
        for name, change in entries:
            lines += pen.entry(kind, f"{name}: {change.text}", style=style, width=13)
    for note in found.notes:
        lines += ["", *pen.wrapped(note)]
    return "\n".join(lines) + "\n"


def as_document(found: Diff) -> str:
    """A list for each kind of change."""
    lists = {
        f"{kind}s": [
            {"task": name, "about": change.about, "text": change.text}
            for name, change in found.of_kind(kind)
        ]
        for kind in Kind
    }
    head = {"command": "diff", "regressed": found.regressed}
    return as_json(
        head | {"tasks": [task.name for task in found.tasks], **lists, "notes": found.notes}
    )


def as_junit(found: Diff) -> str:
    """A test case for each task, which fails if the task regressed."""
    return render_cases("diff", list(map(_case, found.tasks)))


def _case(task: TaskChanges) -> Case:
    told = [f"{change.kind}: {change.text}" for change in task.changes]
    if not task.regressions:
        return Case(task.name, None, " ".join(told) or "Nothing changed.", task.parameters)
    message = " ".join(change.text for change in task.regressions)
    account = "\n".join(map(Pen(colour=False).ink, told))
    return Case(task.name, "failure", message, task.parameters, 0.0, Kind.REGRESSION, account)
