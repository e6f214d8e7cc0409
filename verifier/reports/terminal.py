"""The report as text: the short verdict, and on request the evidence."""

from collections.abc import Iterator, Sequence

from verifier.helpers.wording import printable
from verifier.reports import scope, tables
from verifier.reports.brief import brief, caveats, headline, label
from verifier.reports.brief.findings import refutations
from verifier.reports.exhibit import Exhibit, exhibit
from verifier.reports.pen import Pen
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Check, Report

_BAR = 40
_COLUMNS = 7
_MAP_WITNESSES = 2


def render_terminal(
    result: Report | SuiteReport, *, colour: bool, verbose: bool = True, ending: Sequence[str] = ()
) -> str:
    """Control characters in names are spelled out, so the only escapes are those of `colour`.

    The lines of `ending` say where to find more.
    """
    pen = Pen(colour)
    if isinstance(result, SuiteReport):
        lines = _suite(result, pen, verbose)
    else:
        lines = _report(result, pen, verbose)
    return "\n".join([*lines, *[""] * bool(ending), *map(pen.ink, ending)]) + "\n"


def _suite(suite: SuiteReport, pen: Pen, verbose: bool) -> Iterator[str]:
    yield from pen.verdict(label(suite), suite.verdict, headline(suite))
    yield ""
    for task in suite.tasks:
        yield from _task(task, pen, verbose)
    passing = (task.report for task in suite.tasks if task.as_expected)
    if verbose and (trusted := scope.trusted(*passing)):
        yield ""
        yield from _trusted(trusted, pen)
    for task in suite.tasks:
        if not (task.as_expected or task.skipped):
            yield from ("", pen.ink(f"== {task.name}: {scope.outcome(task)}", "bold"))
            yield from _report(task.report, pen, verbose)


def _task(task: TaskResult, pen: Pen, verbose: bool) -> Iterator[str]:
    mark = "ok  " if task.as_expected else "skip" if task.skipped else "FAIL"
    mark, report = pen.ink(mark, task.contribution), task.report
    yield f"{mark}  {pen.ink(task.name, 'bold')}: {scope.outcome(task)}"
    if task.skipped:
        return
    yield from pen.wrapped(headline(report), 6)
    for line in caveats(task):
        yield from pen.wrapped(f"{line.word}: {line.text}", 6)
    if verbose and "frontier" not in report.details:
        for title, check in zip(scope.titles(report), report.checks, strict=True):
            yield from pen.wrapped(f"{scope.standing(check).lower()}: {title}", 6)


def _report(report: Report, pen: Pen, verbose: bool) -> Iterator[str]:
    short = brief(report)
    yield from pen.verdict(label(report), report.verdict, headline(report), *short.subject)
    if (frontier := tables.frontier(report)) is not None:
        yield from _frontier(frontier, pen)
    yield from [""] * bool(short.lines)
    for line in short.lines:
        yield from pen.entry(f"  {line.word}", line.text, style=line.tone, width=13)
    yield from _tables(report, pen)
    if verbose:
        yield from _checks(report, pen)
        yield from _distributions(report, pen)
    elif short.pictured is not None:
        shown = exhibit(short.pictured)
        yield from [""] * bool(shown.essentials)
        yield from _drawn(shown.essentials, shown, pen)


def _checks(report: Report, pen: Pen) -> Iterator[str]:
    """Every check with its evidence, and what they take on trust."""
    titled = list(zip(scope.titles(report), report.checks, strict=True))
    if "frontier" in report.details:
        # The map stands for its many checks, which the JSON report and the page hold in full.
        drawn = refutations(report)[:_MAP_WITNESSES]
        titled = [entry for check in drawn for entry in titled if entry[1] is check]
    yield ""
    for name, value in scope.identity(report):
        yield from pen.entry(name.capitalize(), value, style="bold")
    for title, check in titled:
        line = f"{title}: {check.summary} [{scope.effort(check)}]"
        yield from pen.entry(scope.standing(check), line, style=check.verdict)
    yield from _trusted(scope.trusted(report), pen)
    for at, (title, check) in enumerate(titled):
        again = check.witness and any(check.witness == other.witness for _, other in titled[:at])
        if not again and (evidence := list(_evidence(check, pen))):
            yield from ("", pen.ink(title, "bold"), *evidence)


def _trusted(items: list[str], pen: Pen) -> Iterator[str]:
    for item in items:
        yield from pen.entry("Trusted", item, style="bold")


def _evidence(check: Check, pen: Pen) -> Iterator[str]:
    for step in (step for step in check.obligations if step.name != check.claim):
        line = f"{step.name}: {step.statement}"
        yield from pen.entry(f"  {scope.standing(step).lower()}", line, style=step.verdict)
    shown = exhibit(check)
    yield from _drawn([*scope.facts(check), *shown.facts], shown, pen)


def _drawn(facts: list[tuple[str, str]], shown: Exhibit, pen: Pen) -> Iterator[str]:
    width = max((len(name) for name, _ in facts), default=0) + 4
    for name, value in facts:
        yield from pen.entry(f"  {name}", value, width=width)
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
    drawn = [cell for _, cells in frontier.rows for cell in cells if cell]
    for status, (sign, meaning) in tables.STATUSES.items():
        if any(cell["status"] == status for cell in drawn):
            yield f"   {sign}   {meaning}"
    if any(cell["claimed"] for cell in drawn):
        yield f"  [ ]  {tables.CLAIMED}"


def _tables(report: Report, pen: Pen) -> Iterator[str]:
    if (table := tables.bounds(report)) is not None:
        yield from ("", pen.ink(table.title, "bold"))
        for first in range(1, len(table.rows[0]), _COLUMNS):
            rows = [[row[0], *row[first : first + _COLUMNS]] for row in table.rows]
            yield from (*(f"  {printable(line)}" for line in tables.aligned(rows)), "")
        yield from pen.wrapped(table.legend, 2)
    if (table := tables.yields(report)) is not None:
        yield from ("", *(f"  {line}" for line in tables.aligned(table.rows)), "")
        yield from pen.wrapped(table.legend, 2)


def _distributions(report: Report, pen: Pen) -> Iterator[str]:
    for title, _, bars in tables.distributions(report):
        yield from ("", pen.ink(title, "bold"))
        top = max((value for _, value, _ in bars), default=0) or 1
        lines = tables.aligned([(name, shown) for name, _, shown in bars])
        for line, (_, value, _) in zip(lines, bars, strict=True):
            yield f"  {line}  {'#' * int(-(-_BAR * value // top))}".rstrip()
