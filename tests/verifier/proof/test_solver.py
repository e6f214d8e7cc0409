import os
import signal
import subprocess
import sys

import pytest
import z3

from tests.support.hard_query import ENDLESS
from verifier.checks.search.arithmetic import equal_sums
from verifier.proof.solver import Status, solve
from verifier.run import Run


@pytest.fixture
def spent(monkeypatch):
    """The effort that each query took, by z3's own count."""
    counts, check = [], z3.Solver.check

    def counting(solver):
        result = check(solver)
        counts.append(solver.statistics().get_key_value("rlimit count"))
        return result

    monkeypatch.setattr(z3.Solver, "check", counting)
    return counts


def sums(modulus):
    return equal_sums([[j**3 % modulus] for j in range(1, 8)], modulus, 3)


@pytest.mark.parametrize(
    "earlier",
    [
        z3.FreshBool,
        lambda: sums(17),
        lambda: solve(sums(19)[1], Run(), logic="QF_BV"),
        lambda: solve(sums(23)[1], Run(), logic="QF_BV", effort=10**8),
    ],
    ids=["a fresh name", "terms", "a query", "a limited query"],
)
def test_effort_and_model_do_not_depend_on_earlier_work(spent, earlier):
    seen, kept = set(), []
    for _ in range(4):
        changes, constraints = sums(211)
        answer = solve(constraints, Run(), logic="QF_BV", effort=10**8)
        seen.add((spent[-1], *(answer.value(change).as_long() for change in changes)))
        kept.append(earlier())
    assert len(seen) == 1


@pytest.mark.parametrize("effort", [None, 10**8])
def test_a_model_speaks_of_the_caller_s_terms(effort):
    x, flags = z3.BitVec("ℓ-mer 1", 8), z3.Bools("a b c")
    constraints = [3 * x == 21, z3.AtLeast(*flags, 2), z3.Not(flags[1])]
    answer = solve(constraints, Run(), effort=effort)
    assert answer.value(x).as_long() == 7
    assert [z3.is_true(answer.value(flag)) for flag in flags] == [True, False, True]
    assert solve([*constraints, z3.Not(flags[0])], Run(), effort=effort).status is Status.UNSAT


def test_exhausted_effort_is_unknown():
    assert solve(sums(211)[1], Run(), logic="QF_BV", effort=1).status is Status.UNKNOWN


def test_a_query_that_z3_cannot_read_is_unknown(monkeypatch):
    monkeypatch.setattr(z3.Solver, "to_smt2", lambda _: "(assert false)\n(assert (broken")
    answer = solve([z3.Bool("a")], Run(), effort=10**8)
    assert answer.status is Status.UNKNOWN
    assert "the solver failed" in answer.reason


class CtrlC(z3.UserPropagateBase):
    """Presses it from inside z3's search, when a term gets its value."""

    def __init__(self, solver, term):
        super().__init__(solver)
        self.pressed = False
        self.add_fixed(self.press)
        self.add(term)

    def press(self, *_):
        if not self.pressed:
            self.pressed = True
            os.kill(os.getpid(), signal.SIGINT)

    def push(self):
        return

    def pop(self, _):
        return


@pytest.mark.parametrize("query", ["", ENDLESS], ids=["about to end", "endless"])
def test_ctrl_c_inside_z3_reaches_python_s_handler_and_ends_the_query(query, monkeypatch):
    a, check, kept = z3.Bool("a"), z3.Solver.check, []

    class Pressed(KeyboardInterrupt):
        pass

    def handler(*_):
        raise Pressed

    def pressing(solver):
        kept.append(CtrlC(solver, a))
        return check(solver)

    before = signal.signal(signal.SIGINT, handler)
    try:
        with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt) as caught:
            patch.setattr(z3, "Solver", lambda ctx: z3.SimpleSolver(ctx))
            patch.setattr(z3.z3.Solver, "check", pressing)
            solve([a, *z3.parse_smt2_string(query)], Run())
    finally:
        signal.signal(signal.SIGINT, before)
    assert caught.type is Pressed
    assert z3.is_true(solve([a], Run()).value(a))


def test_every_context_lets_another_thread_release_its_terms():
    """In a new process, since the default context is made once."""
    script = """
import z3
made, safe = [], []
make, enable = z3.z3.Z3_mk_context_rc, z3.Z3_enable_concurrent_dec_ref
z3.z3.Z3_mk_context_rc = lambda config: made.append(make(config)) or made[-1]
z3.Z3_enable_concurrent_dec_ref = lambda context: safe.append(context) or enable(context)
from verifier.proof.solver import solve
from verifier.replay.scripts import _asks_the_same, _is_empty
from verifier.run import Run
for effort in (None, 10**6):
    solve([z3.Bool("a")], Run(), effort=effort)
_asks_the_same("(assert true)", "(assert true)"), _is_empty("(assert true)")
print(len(made), made == safe)
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert done.stdout == "4 True\n", done.stderr
