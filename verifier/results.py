"""What every check returns, and how checks add up to a report's verdict."""

from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any


class Verdict(StrEnum):
    """`PASSED` is for a sample or a test without a failure: neither ever certifies."""

    CERTIFIED = "certified"
    REFUTED = "refuted"
    UNDECIDED = "undecided"
    PASSED = "passed"


class Method(StrEnum):
    """How a verdict was reached."""

    EXHAUSTIVE = "exhaustive"
    SOLVER = "solver"
    AUTOMATON = "automaton"
    SAMPLED = "sampled"
    COVERED = "covered"


@dataclass(frozen=True)
class Obligation:
    """One finite step of a proof. `smt2` is a script that must be unsat, if a solver took it."""

    name: str
    statement: str
    verdict: Verdict
    method: Method
    seconds: float
    smt2: str | None = None


@dataclass(frozen=True)
class Check:
    """The outcome of one claim at one set of parameters.

    `summary` says in a sentence what was proved, enumerated or only sampled. `trusted` lists what
    the verdict rests on unchecked. `details` are further JSON keys of the check, such as
    `confusable_pairs`.
    """

    claim: str
    verdict: Verdict
    method: Method
    cases: int
    seconds: float
    parameters: dict[str, Any]
    summary: str
    witness: dict[str, Any] | None = None
    notes: tuple[str, ...] = ()
    reductions: tuple[str, ...] = ()
    trusted: tuple[str, ...] = ()
    obligations: tuple[Obligation, ...] = ()
    details: dict[str, Any] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if (self.verdict is Verdict.REFUTED) != (self.witness is not None):
            raise AssertionError(f"{self.claim}: a witness goes with a refutation, and only there")
        if self.verdict is Verdict.CERTIFIED:
            if self.method in (Method.SAMPLED, Method.COVERED) or self.cases < 1:
                raise AssertionError(f"{self.claim}: a sample, a test or no case is no proof")
            if any(step.verdict is not Verdict.CERTIFIED for step in self.obligations):
                raise AssertionError(f"{self.claim}: certified with an open obligation")


@dataclass(frozen=True)
class Report:
    """The checks of one command.

    The first check is the claim asked about, at the parameters asked. `details` are further JSON
    keys of the report, such as `frontier`.
    """

    command: str
    checks: tuple[Check, ...]
    details: dict[str, Any] = field(default_factory=dict)

    @property
    def verdict(self) -> Verdict:
        """Refuted if any check is; certified if the first is and no other is undecided."""
        return verdict_of([check.verdict for check in self.checks])


def verdict_of(verdicts: list[Verdict]) -> Verdict:
    """A report's verdict, from those of its checks."""
    if Verdict.REFUTED in verdicts:
        return Verdict.REFUTED
    if verdicts[:1] == [Verdict.CERTIFIED] and Verdict.UNDECIDED not in verdicts:
        return Verdict.CERTIFIED
    return Verdict.UNDECIDED
