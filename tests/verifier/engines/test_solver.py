import pytest
import z3

from verifier.claims.hunt.arithmetic import equal_sums
from verifier.engines.solver import Status, solve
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
