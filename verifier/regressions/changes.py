"""What `diff` finds."""

from dataclasses import dataclass
from enum import StrEnum
from typing import Any, NamedTuple


class Kind(StrEnum):
    """Only a regression fails the comparison."""

    REGRESSION = "regression"
    IMPROVEMENT = "improvement"
    CHANGE = "change"


class Change(NamedTuple):
    """`about` is task, verdict, evidence, parameters, redundancy, words, margin or input."""

    kind: Kind
    about: str
    text: str


def by_sign(gain: float, about: str, text: str) -> list[Change]:
    """A regression if the gain is negative, an improvement if it is positive, and else nothing."""
    return [Change(Kind.IMPROVEMENT if gain > 0 else Kind.REGRESSION, about, text)] if gain else []


@dataclass(frozen=True)
class TaskChanges:
    """One task of either report. A report that is no suite's has one, named after its command."""

    name: str
    parameters: dict[str, Any]
    changes: tuple[Change, ...]

    @property
    def regressions(self) -> list[Change]:
        """Those of its changes that fail the comparison."""
        return [change for change in self.changes if change.kind is Kind.REGRESSION]


@dataclass(frozen=True)
class Diff:
    """The tasks of the old report in its order, and then the new ones."""

    tasks: tuple[TaskChanges, ...]
    notes: tuple[str, ...] = ()

    @property
    def regressed(self) -> bool:
        """Whether `porecert diff` would exit with 1."""
        return any(task.regressions for task in self.tasks)

    def of_kind(self, kind: str) -> list[tuple[str, Change]]:
        """Each regression, improvement or other change, with the name of its task."""
        return [(task.name, c) for task in self.tasks for c in task.changes if c.kind == kind]
