"""Exported obligations, held to today's queries and proved again by each solver."""

import pytest
import z3

from codec.parameters import setting
from tests.support.certificates import Stored
from verifier.errors import InputError
from verifier.hunts.collision import hunt_collision
from verifier.paper.statements import check_statements
from verifier.replay import scripts
from verifier.results import Report
from verifier.run import Run
from verifier.witnesses.fields import Unsettled

both_solvers = pytest.mark.parametrize("solver", ["cvc5", "z3"])
any_solver = pytest.mark.parametrize("solver", [None, "cvc5", "z3"])
ANOTHER = "(set-logic ALL)(declare-const a Int)(assert (< 0 a 1))(check-sat)"


@pytest.fixture
def stored(tmp_path):
    report = hunt_collision([1, 3, 9], t=2, modulus=26, method="solver", run=Run())
    return Stored.of(report, tmp_path / "report")


@both_solvers
def test_real_obligations_are_proved_again(tmp_path, solver):
    local = ["proposition-1", "theorem-2", "lemma-3", "lemma-5", "lemma-10", "lemma-11"]
    checks = check_statements(setting(ell=5), t=2, only=local, run=Run()).checks
    result = Stored.of(Report("lemmas", checks), tmp_path).replay(solver)
    assert sum("proved again: obligations/" in line for line in result.lines) == len(checks)


@any_solver
@pytest.mark.parametrize(
    "edit",
    [
        lambda script: "(assert false)",
        lambda script: ANOTHER,
        lambda script: "",
        lambda script: script.replace("(check-sat)", "(assert false)(check-sat)"),
        lambda script: f'(echo "unsat"){script}',
        lambda script: script.replace("BitVec", "Nothing"),
    ],
)
def test_another_script_with_a_fresh_hash_is_rejected(stored, edit, solver):
    [step] = stored.scripts
    assert stored.outcome(solver) == "valid"
    stored.rewrite(step, edit((stored.folder / step["file"]).read_text()))
    assert stored.outcome(solver) == "invalid"


@both_solvers
@pytest.mark.parametrize(
    "changes", [{"sha256": "0" * 64}, {"file": "gone.smt2"}, {"file": "../out.smt2"}, {"file": 7}]
)
def test_only_an_intact_file_in_the_folder_is_read(stored, changes, solver):
    [step] = stored.scripts
    (stored.folder.parent / "out.smt2").write_bytes((stored.folder / step["file"]).read_bytes())
    step.update(changes)
    assert stored.outcome(solver) == "invalid"


@any_solver
def test_where_another_releases_script_differs_todays_is_proved(stored, solver):
    del stored.document["verifier_hash"]
    stored.rewrite(stored.scripts[0], ANOTHER)
    assert stored.outcome(solver) == "valid"
    assert "differs from today's query" in stored.replay(solver).lines[-1]
    stored.rewrite(stored.scripts[0], "(assert false)")
    assert stored.outcome(solver) == "invalid"


def test_a_workers_other_z3_may_have_written_another_script(stored):
    stored.rewrite(stored.scripts[0], ANOTHER)
    for other, outcome in ({}, "invalid"), ({"z3-solver": "4.0"}, "valid"):
        stored.checks[0]["worker_versions"] = [stored.document["versions"] | other]
        assert stored.outcome() == outcome


def test_a_report_needs_no_files(stored):
    (stored.folder / stored.scripts[0]["file"]).unlink()
    assert stored.outcome() == "valid"
    del stored.scripts[0]["file"]
    assert "no file holds its query, and today's is unsat" in stored.replay("cvc5").lines[-1]


@both_solvers
def test_a_solver_tells_a_satisfiable_script(solver):
    prove, run = scripts.prover(solver), Run().within(60)
    assert (prove(ANOTHER, run), prove(ANOTHER.replace("a 1", "a 2"), run)) == (True, False)


@both_solvers
def test_a_time_out_is_undecided(stored, solver):
    assert stored.outcome(solver, Run(deadline=0)) == "undecided"
    holes = [[z3.Bool(f"p{i}_{j}") for j in range(16)] for i in range(17)]
    pigeons = z3.Solver()
    pigeons.add([z3.Or(row) for row in holes])
    pigeons.add(
        [z3.Not(z3.And(a[j], b[j])) for a in holes for b in holes if a is not b for j in range(16)]
    )
    with pytest.raises(Unsettled):
        scripts.prover(solver)(f"(set-logic ALL){pigeons.sexpr()}", Run().within(0.1))


def test_nothing_to_prove_is_said(tmp_path):
    stored = Stored.of(hunt_collision([1, 3, 9], t=2, method="sort", run=Run()), tmp_path)
    assert "no solver proof" in stored.replay("z3").lines[-1]


def test_a_missing_cvc5_names_the_extra(stored, monkeypatch):
    monkeypatch.setattr(scripts, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"porecert\[cvc5\]"):
        stored.replay("cvc5")


@any_solver
@pytest.mark.parametrize(
    "hiding",
    [
        "{}",
        "(declare-fun |a\\|| () Bool){}(declare-fun |b\\|| () Bool)",
        "; \r(assert\n{}; \r)\n",
    ],
    ids=["in the open", "in a quoted name", "in a comment"],
)
def test_a_script_cannot_make_the_solver_write_a_file(stored, hiding, solver, tmp_path):
    writing = f'(set-option :regular-output-channel "{tmp_path / "written"}")(echo "text")'
    stored.rewrite(stored.scripts[0], hiding.format(writing))
    assert (stored.outcome(solver), (tmp_path / "written").exists()) == ("invalid", False)


@any_solver
def test_a_scripts_line_ends_may_change(stored, solver):
    path = stored.folder / stored.scripts[0]["file"]
    path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert stored.outcome(solver) == "valid"
