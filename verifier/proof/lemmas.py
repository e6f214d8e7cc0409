"""Lemmas as data, and the one loop that discharges those of a proof."""

import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import z3

from verifier.proof.solver import Clock, Status, discharge, solve
from verifier.proof.windows import all_of, any_of
from verifier.results import Method, Obligation, Verdict


class Case(NamedTuple):
    """For all values of the unknowns, the hypotheses imply the conclusion."""

    hypotheses: Sequence[Any]
    conclusion: Any


@dataclass(frozen=True)
class Lemma:
    """A statement that z3 proves case by case. `logic` and `effort` are those of `solve`."""

    name: str
    statement: str
    cases: Sequence[Case]
    logic: str | None = None
    effort: int | None = None


@dataclass(frozen=True)
class Fact:
    """A statement that a finite computation decides. With a `theorem`, it is its hypotheses."""

    name: str
    statement: str
    holds: Callable[[], bool]
    theorem: str | None = None


@dataclass(frozen=True)
class Proof:
    """That no two words are confusable after `errors` errors. Each step may assume the earlier.

    `direct` gives one more lemma, which replaces the argument that joins the steps.
    """

    errors: int
    steps: Iterable[Lemma | Fact]
    direct: Callable[[], Lemma] | None = None


class Outcome(NamedTuple):
    """`obligations` end with the first that was not discharged. `direct` is None if not tried."""

    proved: bool
    obligations: tuple[Obligation, ...]
    theorems: tuple[str, ...] = ()
    direct: bool | None = None


def prove(proof: Proof, clock: Clock) -> Outcome:
    """Discharge the steps in order, and stop at the first that does not hold."""
    done: list[Obligation] = []
    theorems: list[str] = []
    for step in proof.steps:
        if isinstance(step, Lemma):
            done.append(_lemma(step, proof.errors, clock))
        else:
            done.append(_fact(step, clock))
            theorems += [step.theorem] if step.theorem else []
        if done[-1].verdict is not Verdict.CERTIFIED:
            return Outcome(False, tuple(done))
    if not done:
        raise AssertionError("the proof has no step, so it shows nothing")
    if proof.direct is None:
        return Outcome(True, tuple(done), tuple(theorems))
    direct = _lemma(proof.direct(), proof.errors, clock)
    if direct.verdict is Verdict.REFUTED:
        raise AssertionError(f"the lemma {direct.name} contradicts the other obligations")
    if direct.verdict is Verdict.CERTIFIED:
        return Outcome(True, (*done, direct), direct=True)
    return Outcome(True, tuple(done), tuple(theorems), direct=False)


def violation(cases: Sequence[Case]) -> list[Any]:
    """Constraints that have a model exactly when some case fails."""
    ways = [[*case.hypotheses, z3.Not(case.conclusion)] for case in cases]
    return ways[0] if len(ways) == 1 else [any_of([all_of(way) for way in ways])]


def _lemma(lemma: Lemma, errors: int, clock: Clock) -> Obligation:
    """Without errors there is no burst, so only then may a lemma be about nothing."""
    began, query = time.perf_counter(), (lemma.name, lemma.statement, violation(lemma.cases))
    step, _ = discharge(*query, clock, logic=lemma.logic, effort=lemma.effort)
    if step.verdict is Verdict.CERTIFIED and errors and not _can_be_met(lemma, clock):
        step = replace(step, verdict=Verdict.UNDECIDED, smt2=None)
    return replace(step, seconds=time.perf_counter() - began)


def _can_be_met(lemma: Lemma, clock: Clock) -> bool:
    """False if z3 cannot tell. Hypotheses that nothing meets would prove anything."""

    def status(cases: Sequence[Case]) -> Status:
        terms = [term for case in cases for term in case.hypotheses]
        return solve(terms, clock, logic=lemma.logic).status

    if lemma.cases and status(lemma.cases) is Status.SAT:  # one model often meets all cases
        return True
    each = {status([case]) for case in lemma.cases}
    if not each or Status.UNSAT in each:
        raise AssertionError(f"the hypotheses of the lemma {lemma.name} cannot be met")
    return each == {Status.SAT}


def _fact(fact: Fact, clock: Clock) -> Obligation:
    began, verdict = time.perf_counter(), Verdict.UNDECIDED
    if clock.remaining:
        verdict = Verdict.CERTIFIED if fact.holds() else Verdict.REFUTED
    seconds = time.perf_counter() - began
    return Obligation(fact.name, fact.statement, verdict, Method.EXHAUSTIVE, seconds)
