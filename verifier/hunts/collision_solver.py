"""Finding equal sums with z3, on bit-vectors wide enough that no sum overflows."""

from itertools import pairwise
from typing import Any

import z3

from verifier.hunts.collision_problem import Finding, Problem
from verifier.proof.solver import Status, discharge
from verifier.results import Method
from verifier.run import Run


def by_solver(problem: Problem, run: Run) -> Finding:
    """One query for all numbers of terms."""
    slots, constraints = encode(problem)
    step, answer = discharge(
        "distinct-sums", "no two choices of weights have one sum", constraints, run, logic="QF_BV"
    )
    if answer.status is not Status.SAT:
        cases = problem.cases if answer.status is Status.UNSAT else 0
        reason = "" if cases else answer.reason or "the solver gave no answer"
        return Finding(Method.SOLVER, cases, reason=reason, obligations=(step,))
    chosen = [[answer.value(slot).as_long() for slot in side] for side in slots]
    first, second = (tuple(i for i in side if i < len(problem.weights)) for side in chosen)
    return Finding(Method.SOLVER, 1, (first, second), obligations=(step,))


def encode(problem: Problem) -> tuple[list[list[Any]], list[Any]]:
    """One model for each unordered collision whose sides share no term, which loses none.

    A side is t slots in rising order. Each holds an index, or the number of weights if empty.
    """
    empty, t = len(problem.weights), problem.t
    slots = [[z3.BitVec(f"{side}{i}", empty.bit_length()) for i in range(t)] for side in "ab"]
    first, second = slots
    constraints = [z3.ULT(first[0], second[0])]
    constraints += [z3.ULE(a, b) for side in slots for a, b in pairwise([*side, empty])]
    constraints += [z3.Or(a != b, a == empty) for a in first for b in second]
    constraints += [
        z3.Not(z3.And(_holds(first, i, empty), _holds(second, j, empty)))
        for i in range(t + 1)
        for j in range(t + 1)
        if not problem.comparable(i, j)
    ]
    return slots, [*constraints, _equal_sums(problem, first, second)]


def _holds(side: list[Any], terms: int, empty: int) -> Any:
    return z3.And([(slot == empty) == (at >= terms) for at, slot in enumerate(side)])


def _equal_sums(problem: Problem, first: list[Any], second: list[Any]) -> Any:
    values, modulus = [problem.total((i,)) for i in range(len(problem.weights))], problem.modulus
    width = (2 * problem.t * max(1, modulus or 0, *values)).bit_length() + 1

    def value(slot: Any) -> Any:
        chosen = z3.BitVecVal(0, width)
        for index, weight in enumerate(values):
            chosen = z3.If(slot == index, z3.BitVecVal(weight, width), chosen)
        return chosen

    a, b = (sum(map(value, side)) for side in (first, second))
    if modulus is None:
        return a == b
    return z3.Or([a == b + carry * modulus for carry in range(1 - problem.t, problem.t)])
