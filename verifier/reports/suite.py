"""The reports of a suite's tasks, beside what each was expected to give."""

from dataclasses import dataclass

from verifier.results import Report, Verdict


@dataclass(frozen=True)
class TaskResult:
    """One named task."""

    name: str
    expect: Verdict
    report: Report

    @property
    def as_expected(self) -> bool:
        """Whether the task ended in the verdict that the suite asks for."""
        return self.report.verdict == self.expect

    @property
    def verdict(self) -> Verdict:
        """What the task adds to the suite: an expected refutation counts as certified."""
        if self.as_expected:
            return Verdict.CERTIFIED
        return Verdict.UNDECIDED if self.report.verdict is Verdict.UNDECIDED else Verdict.REFUTED


@dataclass(frozen=True)
class SuiteReport:
    """The tasks, in the suite's order."""

    tasks: tuple[TaskResult, ...]

    @property
    def verdict(self) -> Verdict:
        """Certified if all are as expected, and refuted if one ended in the opposite verdict."""
        verdicts = {task.verdict for task in self.tasks}
        if Verdict.REFUTED in verdicts:
            return Verdict.REFUTED
        return Verdict.CERTIFIED if verdicts == {Verdict.CERTIFIED} else Verdict.UNDECIDED
