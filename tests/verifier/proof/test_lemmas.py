"""A lemma holds only if its conclusion follows from hypotheses that can be met."""

import pytest
import z3

import codec
from tests.support.checks import prove as prove_code
from verifier.proof import tandem
from verifier.proof.lemmas import Case, Fact, Lemma, Proof, prove
from verifier.run import Run

X = z3.Int("x")


def proved(*cases, errors=1):
    return prove(Proof(errors, [Lemma("toy", "it holds", cases)]), Run()).proved


def test_each_case_must_follow_from_its_own_hypotheses():
    assert proved(Case([X > 2], X > 1), Case([X < 0], X < 1))
    assert not proved(Case([X > 2], X > 1), Case([X < 5], X < 1))


@pytest.mark.parametrize(
    "cases", [[Case([X > 1, X < 1], X == 7)], [Case([X > 2], X > 1), Case([X != X], X == 7)], []]
)
def test_hypotheses_that_cannot_be_met_are_an_error(cases):
    with pytest.raises(AssertionError, match="hypotheses of the lemma toy cannot be met"):
        proved(*cases)


def test_a_slip_that_leaves_a_real_lemma_about_nothing_is_an_error(monkeypatch):
    monkeypatch.setattr(tandem, "shapes", lambda *_: iter(()))
    with pytest.raises(AssertionError, match="bursts-are-pumps cannot be met"):
        prove_code(codec.build("power-sum", pore="r9.4", t=2, k=40), 3, Run())


@pytest.mark.parametrize("name", ["sidon", "pattern-free", "screened"])
def test_without_errors_there_is_nothing_to_assume(name):
    assert prove_code(codec.build(name, pore="r9.4", t=1, k=20), 0, Run()).verdict == "certified"


def test_a_proof_without_a_step_is_an_error():
    with pytest.raises(AssertionError, match="no step"):
        prove(Proof(1, []), Run())


def test_a_proof_stops_at_its_first_open_step():
    steps = [Fact(str(holds), "it holds", lambda holds=holds: holds) for holds in (1, 0, 2)]
    outcome = prove(Proof(1, steps), Run())
    assert (outcome.proved, [step.name for step in outcome.obligations]) == (False, ["1", "0"])
