"""The one place that asks z3, so that no answer but `unsat` can pass for a proof."""

import math
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from typing import Any, Protocol

import z3

from verifier.results import Method, Obligation, Verdict

_MOST_MILLISECONDS = 2**32 - 2


class Clock(Protocol):
    """The time that a proof may take. `verifier.run.Run` is one."""

    @property
    def remaining(self) -> float:
        """Seconds left, which may be infinite."""

    def interruptible(self, call: Callable[[], object], cancel: Callable[[], object]) -> object:
        """Make a long call, which `cancel()` ends if Ctrl-C comes."""


class Status(Enum):
    """A time-out, an exhausted effort and a solver fault are all `UNKNOWN`."""

    SAT = "sat"
    UNSAT = "unsat"
    UNKNOWN = "unknown"


@dataclass(frozen=True)
class Answer:
    """`model` is set for `SAT`, and `reason` for `UNKNOWN`."""

    status: Status
    model: Any = None
    reason: str = ""

    def value(self, term: Any) -> Any:
        """The model's value of a term, with unconstrained parts filled in."""
        return self.model.eval(term, model_completion=True)


def shared_safely(context: Any) -> Any:
    """The context, now able to have its terms released by any thread.

    Python frees a term in whichever thread collects garbage, even while another is in z3.
    """
    z3.Z3_enable_concurrent_dec_ref(context.ref())
    return context


def new_context() -> Any:
    """A context that has seen nothing. No other place may make one."""
    return shared_safely(z3.Context())  # noqa: TID251


shared_safely(z3.main_ctx())


def solve(
    constraints: Iterable[Any], run: Clock, *, logic: str | None = None, effort: int | None = None
) -> Answer:
    """Ask for a model. `effort` is z3's resource limit.

    A query takes the same effort each time on one build of z3, while z3 holds under 300 MB in the
    process: above that it treats bit-vectors differently.

    z3's default context is not thread-safe: call this from one thread of a process.
    """
    if not run.remaining:
        return Answer(Status.UNKNOWN, reason="the time limit was reached")
    context = z3.main_ctx() if effort is None else new_context()
    solver = z3.SolverFor(logic, ctx=context) if logic else z3.Solver(ctx=context)
    # z3's own handler hides Ctrl-C from Python, and does not always say that it came.
    solver.set(ctrl_c=False)
    if (milliseconds := run.remaining * 1000) <= _MOST_MILLISECONDS:
        solver.set(timeout=max(1, math.ceil(milliseconds)))  # 0 would be no limit
    results: list[Any] = []
    try:
        if effort is None:
            solver.add(*constraints)
        else:
            # z3's search depends on all that its context has seen. Only text leaves that behind:
            # `translate` brings along the counter of fresh names.
            solver.from_string(_text(constraints))
            solver.set(rlimit=effort)
        run.interruptible(lambda: results.append(solver.check()), solver.interrupt)
        if results == [z3.sat]:
            return Answer(Status.SAT, solver.model().translate(z3.main_ctx()))
    except z3.Z3Exception as error:
        return Answer(Status.UNKNOWN, reason=f"the solver failed: {error}")
    if results == [z3.unsat]:
        return Answer(Status.UNSAT)
    reason = solver.reason_unknown()
    return Answer(Status.UNKNOWN, reason=reason if run.remaining else "the time limit was reached")


def discharge(
    name: str,
    statement: str,
    violation: Iterable[Any],
    run: Clock,
    *,
    logic: str | None = None,
    effort: int | None = None,
) -> tuple[Obligation, Answer]:
    """Prove `statement` by showing that the constraints of its `violation` have no model."""
    began, constraints = time.perf_counter(), list(violation)
    answer = solve(constraints, run, logic=logic, effort=effort)
    verdict = _VERDICTS[answer.status]
    script = as_smt2(constraints, statement, logic) if verdict is Verdict.CERTIFIED else None
    seconds = time.perf_counter() - began
    return Obligation(name, statement, verdict, Method.SOLVER, seconds, script), answer


def as_smt2(constraints: Iterable[Any], comment: str, logic: str | None = None) -> str:
    """A complete SMT-LIB 2 script. Keep to standard operators, so that any solver reads it."""
    body = "".join(
        line
        for line in _text(constraints).splitlines(keepends=True)
        if not line.startswith((";", "(set-info"))
    )
    # Not all of z3's logics are standard, but cvc5 is many times faster for knowing this one.
    declared = logic if logic == "QF_UF" else "ALL"
    return f"; unsat proves: {comment}\n(set-logic {declared})\n{body}"


def _text(constraints: Iterable[Any]) -> str:
    solver = z3.Solver()
    solver.add(*constraints)
    return str(solver.to_smt2())


_VERDICTS = {
    Status.UNSAT: Verdict.CERTIFIED,
    Status.SAT: Verdict.REFUTED,
    Status.UNKNOWN: Verdict.UNDECIDED,
}
