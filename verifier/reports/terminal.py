"""The report as text: the verdict, its scope, then the evidence."""

from collections.abc import Iterator

from verifier.helpers.wording import printable
from verifier.reports import scope, tables
from verifier.reports.exhibit import exhibit
from verifier.reports.pen import Pen
from verifier.reports.suite import SuiteReport
from verifier.results import Check, Report

_BAR = 40
_COLUMNS = 7
_MAP_WITNESSES = 2


def render_terminal(result: Report | SuiteReport, *, colour: bool) -> str:
    """Control characters in names are spelled out, so the only escapes are those of `colour`."""
    pen = Pen(colour)
    lines = _suite(result, pen) if isinstance(result, SuiteReport) else _report(result, pen)
    return "\n".join(lines) + "\n"


def _headline(result: Report | SuiteReport, pen: Pen) -> str:
    label = pen.ink(scope.label(result).upper(), result.verdict)
    return f"{label}: {pen.ink(scope.headline(result))}"


def _suite(suite: SuiteReport, pen: Pen) -> Iterator[str]:
    yield _headline(suite, pen)
    yield ""
    for task in suite.tasks:
        mark = pen.ink(
            "ok  " if task.as_expected else "skip" if task.skipped else "FAIL", task.contribution
        )
        yield f"{mark}  {pen.ink(task.name, 'bold')}: {scope.outcome(task)}"
        if task.skipped:
            continue
        yield from pen.wrapped(scope.headline(task.report), 6)
        if task.warning:
            yield from pen.wrapped(f"warning: {task.warning}", 6)
        if "frontier" not in task.report.details:
            for title, check in zip(scope.titles(task.report), task.report.checks, strict=True):
                yield from pen.wrapped(f"{scope.standing(check).lower()}: {title}", 6)
    if trusted := scope.trusted(*(task.report for task in suite.tasks if task.as_expected)):
        yield ""
        yield from _trusted(trusted, pen)
    for task in suite.tasks:
        if not (task.as_expected or task.skipped):
            yield from ("", pen.ink(f"== {task.name}: {scope.outcome(task)}", "bold"))
            yield from _report(task.report, pen)


def _report(report: Report, pen: Pen) -> Iterator[str]:
    yield _headline(report, pen)
    yield from pen.wrapped(scope.setup(report))
    titled = list(zip(scope.titles(report), report.checks, strict=True))
    if (frontier := tables.frontier(report)) is not None:
        yield from _frontier(frontier, pen)
        # The map stands for its many checks, which the JSON report and the page hold in full.
        titled = [(title, check) for title, check in titled if check.witness]
        titled.sort(key=lambda entry: not frontier.claims(entry[1].parameters))
        del titled[_MAP_WITNESSES:]
    yield ""
    for title, check in titled:
        line = f"{title}: {check.summary} [{scope.effort(check)}]"
        yield from pen.entry(scope.standing(check), line, style=check.verdict)
    yield from _trusted(scope.trusted(report), pen)
    for at, (title, check) in enumerate(titled):
        drawn = check.witness and any(check.witness == other.witness for _, other in titled[:at])
        if not drawn and (evidence := list(_evidence(check, pen))):
            yield from ("", pen.ink(title, "bold"), *evidence)
    yield from _figures(report, pen)


def _trusted(items: list[str], pen: Pen) -> Iterator[str]:
    for item in items:
        yield from pen.entry("Trusted", item, style="bold")


def _evidence(check: Check, pen: Pen) -> Iterator[str]:
    for step in (step for step in check.obligations if step.name != check.claim):
        line = f"{step.name}: {step.statement}"
        yield from pen.entry(f"  {scope.standing(step).lower()}", line, style=step.verdict)
    shown = exhibit(check)
    facts = [*scope.facts(check), *shown.facts]
    width = max((len(label) for label, _ in facts), default=0) + 4
    for label, value in facts:
        yield from pen.entry(f"  {label}", value, width=width)
    for panel in shown.panels:
        yield from ("", f"  {pen.ink(panel.caption, 'gap')}")
        for row in panel.rows:
            symbols = "".join(pen.ink(*run) for run in row.runs)
            yield f"  {row.label:<12}{symbols}  {pen.ink(row.remark, 'gap')}".rstrip()
    if shown.legend:
        yield from ("", *pen.wrapped(shown.legend, 2))


def _frontier(frontier: tables.Frontier, pen: Pen) -> Iterator[str]:
    yield from ("", pen.ink(frontier.title, "bold"))
    for t, cells in frontier.rows:
        marks = []
        for cell in cells:
            sign = tables.STATUSES[cell["status"]][0] if cell else " "
            mark = f"[{sign}]" if cell and cell["claimed"] else f" {sign} "
            marks.append(pen.ink(mark, cell["status"] if cell else ""))
        yield f"  t={t:<3}{' '.join(marks)}".rstrip()
    yield f"  ℓ    {' '.join(f'{ell:>2} ' for ell in frontier.ells)}".rstrip()
    yield ""
    yield from (f"   {sign}   {meaning}" for sign, meaning in tables.STATUSES.values())
    yield "  [ ]  inside the claimed regime"


def _figures(report: Report, pen: Pen) -> Iterator[str]:
    if (table := tables.bounds(report)) is not None:
        yield from ("", pen.ink(table.title, "bold"))
        for first in range(1, len(table.rows[0]), _COLUMNS):
            rows = [[row[0], *row[first : first + _COLUMNS]] for row in table.rows]
            yield from (*(f"  {printable(line)}" for line in tables.aligned(rows)), "")
        yield from pen.wrapped(table.legend, 2)
    if (table := tables.yields(report)) is not None:
        yield from ("", *(f"  {line}" for line in tables.aligned(table.rows)), "")
        yield from pen.wrapped(table.legend, 2)
    for title, _, bars in tables.distributions(report):
        yield from ("", pen.ink(title, "bold"))
        top = max((value for _, value, _ in bars), default=0) or 1
        lines = tables.aligned([(label, shown) for label, _, shown in bars])
        for line, (_, value, _) in zip(lines, bars, strict=True):
            yield f"  {line}  {'#' * int(-(-_BAR * value // top))}".rstrip()
