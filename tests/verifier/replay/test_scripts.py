"""Exported obligations, proved again by each solver."""

import json
from hashlib import sha256

import pytest
import z3

from codec.parameters import setting
from verifier.claims.hunt.collision import hunt_collision
from verifier.errors import InputError
from verifier.paper.statements import check_statements
from verifier.replay import replay, scripts
from verifier.reports import write_folder
from verifier.results import Report
from verifier.run import Run

both_solvers = pytest.mark.parametrize("solver", ["cvc5", "z3"])
UNSAT = "(set-logic ALL)(declare-const a Bool)(assert (and a (not a)))(check-sat)"


def report(folder, script=UNSAT, **changes):
    (folder / "step.smt2").write_text(script)
    step = {"name": "step", "verdict": "certified", "method": "solver", "file": "step.smt2"}
    step |= {"sha256": sha256(script.encode()).hexdigest(), **changes}
    check = {"claim": "code", "verdict": "certified", "parameters": {}, "obligations": [step]}
    return {"schema": 1, "verdict": "certified", "checks": [check]}


def outcome(document, folder, solver, run=None):
    result = replay(document, folder=folder, solver=solver, run=run or Run())
    return "forged" if not result.real else "undecided" if result.undecided else "proved"


@both_solvers
def test_real_obligations_are_proved_again(tmp_path, solver):
    local = ["proposition-1", "theorem-2", "lemma-3", "lemma-5", "lemma-10", "lemma-11"]
    checks = check_statements(setting(ell=5), t=2, only=local, run=Run()).checks
    checks += hunt_collision([1, 3, 9], t=2, modulus=26, method="solver", run=Run()).checks
    write_folder(Report("lemmas", checks), tmp_path)
    document = json.loads((tmp_path / "report.json").read_text())
    result = replay(document, folder=tmp_path, solver=solver, run=Run())
    assert sum("proved again" in line for line in result.lines) == len(checks)


@both_solvers
@pytest.mark.parametrize(
    ("script", "changes", "expected"),
    [
        (UNSAT, {}, "proved"),
        (UNSAT.replace("(not a)", "a"), {}, "forged"),
        ("", {}, "forged"),
        (UNSAT, {"sha256": "0" * 64}, "forged"),
        (UNSAT, {"file": "gone.smt2"}, "forged"),
        (UNSAT, {"file": "../step.smt2"}, "forged"),
        (UNSAT, {"file": 7}, "forged"),
        ('(echo "unsat")' + UNSAT, {}, "forged"),
        (UNSAT, {"file": None}, "undecided"),
        (UNSAT.replace("Bool", "Nothing"), {}, "undecided"),
    ],
)
def test_only_an_intact_unsatisfiable_file_proves(tmp_path, solver, script, changes, expected):
    assert outcome(report(tmp_path, script, **changes), tmp_path, solver) == expected


@both_solvers
def test_a_time_out_is_undecided(tmp_path, solver, monkeypatch):
    assert outcome(report(tmp_path), tmp_path, solver, Run(deadline=0)) == "undecided"
    holes = [[z3.Bool(f"p{i}_{j}") for j in range(16)] for i in range(17)]
    pigeons = z3.Solver()
    pigeons.add([z3.Or(row) for row in holes])
    pigeons.add(
        [z3.Not(z3.And(a[j], b[j])) for a in holes for b in holes if a is not b for j in range(16)]
    )
    monkeypatch.setattr(scripts, "SECONDS_EACH", 0.1)
    document = report(tmp_path, f"(set-logic ALL){pigeons.sexpr()}")
    assert outcome(document, tmp_path, solver) == "undecided"


def test_nothing_to_prove_is_said(tmp_path):
    document = report(tmp_path, method="exhaustive")
    assert "no solver proof" in replay(document, folder=tmp_path, solver="z3", run=Run()).lines[-1]


def test_a_missing_cvc5_names_the_extra(tmp_path, monkeypatch):
    monkeypatch.setattr(scripts, "find_spec", lambda name: None)
    with pytest.raises(InputError, match=r"porecert\[cvc5\]"):
        outcome(report(tmp_path), tmp_path, "cvc5")
