"""The reports of a suite's tasks, beside what each was expected to give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from verifier.reports import claims
from verifier.results import Report, Verdict

EXPECTED = {
    "certified": {Verdict.CERTIFIED},
    "refuted": {Verdict.REFUTED},
    "not-refuted": {Verdict.CERTIFIED, Verdict.UNDECIDED},
}
"""The verdicts that meet each expectation. A task that checked nothing meets none."""


@dataclass(frozen=True)
class TaskResult:
    """One named task. `expect` is about its `claim`, or else about its whole report."""

    name: str
    expect: str
    report: Report
    claim: str | None = None
    skipped: bool = False

    @property
    def found(self) -> Verdict | None:
        """The verdict that the expectation is about, or None if that was not checked."""
        return claims.verdict_on(self.claim, self.report.command, claims.stated(self.report))

    @property
    def as_expected(self) -> bool:
        """Whether the task ended in a verdict that the suite asks for."""
        return self.contribution is Verdict.CERTIFIED

    @property
    def verdict(self) -> Verdict:
        """That of its report, whatever was expected."""
        return self.report.verdict

    @property
    def contribution(self) -> Verdict:
        """What the task adds to the suite: an expected refutation counts as certified."""
        return contribution(
            self.expect, self.claim, self.report.command, claims.stated(self.report)
        )

    @property
    def refuted_claims(self) -> list[str]:
        """Those of all its checks."""
        return claims.refuted_claims(claims.stated(self.report))

    @property
    def warning(self) -> str | None:
        """Why a task that passes may show less than it seems to."""
        if not self.as_expected:
            return None
        if self.expect == Verdict.REFUTED:
            return claims.weak_refutation(claims.stated(self.report), self.claim)
        if self.refuted_claims:
            return f"it passes on {self.claim} alone, though {self.refuted_claims[0]} is refuted"
        return None


@dataclass(frozen=True)
class SuiteReport:
    """The tasks, in the suite's order. `details` are further JSON keys, such as `inputs`."""

    tasks: tuple[TaskResult, ...]
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def verdict(self) -> Verdict:
        """Certified if all are as expected, and refuted if one ended in the opposite verdict."""
        return suite_verdict(task.contribution for task in self.tasks)


def contribution(
    expect: str, claim: str | None, command: str | None, checks: Sequence[claims.Stated]
) -> Verdict:
    """What a task adds to its suite's verdict. To find nothing counts only after a search."""
    found = claims.verdict_on(claim, command, checks)
    if found is Verdict.UNDECIDED and not claims.is_searched(claim, checks):
        return Verdict.UNDECIDED
    if found in EXPECTED[expect]:
        return Verdict.CERTIFIED
    return Verdict.UNDECIDED if found in (None, Verdict.UNDECIDED) else Verdict.REFUTED


def suite_verdict(contributions: Iterable[Verdict]) -> Verdict:
    """An empty suite is undecided."""
    if Verdict.REFUTED in (verdicts := set(contributions)):
        return Verdict.REFUTED
    return Verdict.CERTIFIED if verdicts == {Verdict.CERTIFIED} else Verdict.UNDECIDED
