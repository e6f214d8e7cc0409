"""The short verdict that opens a report, in the terminal and on the page.

It is for a reader who has not seen the manual, so it uses no word of the glossary. Everything in
it is read off the report's checks.
"""

from typing import NamedTuple

from verifier.reports.brief import advice, bases, findings, subject
from verifier.reports.brief.headline import headline, label
from verifier.reports.brief.lines import Line
from verifier.reports.suite import TaskResult
from verifier.results import Check, Report, Verdict

__all__ = ["Brief", "Line", "brief", "caveats", "headline", "label"]

_SHORT_OF_A_PROOF = ("tested", "estimated", "checked", "assumed", "unchecked", "undecided")


class Brief(NamedTuple):
    """`subject` lists what was checked. `pictured` is the refuted check to draw, if any."""

    subject: list[str]
    lines: list[Line]
    pictured: Check | None


def brief(report: Report) -> Brief:
    """All that goes under the headline: each claim, a wrong base, the notes, and what to try."""
    lines = [*findings.of(report), *bases.caution(report), *findings.notes(report)]
    refuted = findings.refutations(report)
    return Brief(subject.of(report), [*lines, *advice.of(report)], refuted[0] if refuted else None)


def caveats(task: TaskResult) -> list[Line]:
    """What a suite says of a task that passes, beside its headline: all that it did not prove."""
    if not task.as_expected:
        return []
    warning = [Line("warning", task.warning)] if task.warning else []
    lines = () if task.expect == Verdict.REFUTED else findings.of(task.report)
    return warning + [line for line in lines if line.word in _SHORT_OF_A_PROOF]
