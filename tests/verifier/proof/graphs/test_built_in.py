"""The second proof of the built-in codes, against enumeration and against broken codes."""

import os
import random
from dataclasses import replace

import pytest

import codec
from codec.registry import NAMES
from codec.spec import machines
from codec.spec.alphabet import symbols
from codec.spec.digests import Measure
from codec.spec.patterns import Rule
from tests.support.certificates import Stored
from tests.support.checks import LIGHT, certify, question
from tests.support.mutants import MUTANTS, UNLUCKY_WEIGHTS
from tests.support.strands import send
from verifier import InputError, Report, model
from verifier.checks import proving, settling
from verifier.checks.effort import FULL
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.search import graphs as search
from verifier.checks.wrong_messages import no_wrong_message
from verifier.proof.graphs import paper
from verifier.proof.graphs.graph import Budget
from verifier.proof.graphs.heads import Heads
from verifier.run import Run
from verifier.subjects.subject import is_builtin

BOTH = replace(LIGHT, states=FULL.states, direct=False)
CASES = int(os.environ.get("PORECERT_CASES", 60))


def by_automata(code, errors=None, states=FULL.states):
    return proving.by_automata(question(code, errors, replace(BOTH, states=states)), Run())


def is_pair(code, witness):
    first, second = (send(code, message) for message in witness["messages"])
    return first != second and model.confusable(first, second, code.channel, code.t)


@pytest.mark.parametrize(
    ("name", "pore", "channel", "t"),
    [
        *((name, "r9.4", "deletion", 2) for name in ("power-sum", "pattern-free", "sidon", "grs")),
        *((name, "r10.4", "edit", 1) for name in ("sidon", "grs", "doubled", "classical")),
        *(
            pytest.param(name, "r10.4", channel, t, marks=pytest.mark.slow)
            for name, channel, t in [
                *((name, "deletion", 3) for name in ("power-sum", "pattern-free", "sidon", "grs")),
                ("power-sum", "edit", 3),
                ("pattern-free", "edit", 4),
            ]
        ),
    ],
)
def test_both_proofs_hold_at_real_length_and_no_argument_is_trusted(name, pore, channel, t):
    asked = question(codec.build(name, pore=pore, channel=channel, t=t, n=150), effort=BOTH)
    alone = proving.prove(asked, Run())
    checks = proving.second_proof(asked, alone, Run())
    assert [(c.method, c.verdict) for c in checks] == [
        ("solver", "certified"),
        ("automaton", "certified"),
    ]
    assert "argument" in str(alone.trusted)
    assert "argument" not in str([check.trusted for check in checks])


@pytest.mark.slow
def test_it_never_certifies_what_enumeration_refutes():
    rng, found = random.Random(0), set()
    for _ in range(CASES):
        name = rng.choice([name for name in NAMES if name != "screened"])
        (q, k), ell, t = (
            rng.choice([(2, 9), (2, 7), (3, 5), (4, 4)]),
            rng.randint(2, 7),
            rng.randint(1, 2),
        )
        left, right = ("".join(rng.choices(symbols(q)[: rng.randint(1, q)], k=ell)) for _ in "lr")
        where = {"channel": rng.choice(["deletion", "edit"]), "left": left, "right": right}
        try:
            code = codec.build(name, strict=False, q=q, ell=ell, t=t, k=k, **where)
        except codec.ParameterError:
            continue
        errors = rng.choice([t, t, t + 1])
        verdict = by_automata(code, errors, 10_000).verdict
        due = enumerate_code(CompiledSweep(code, "code", errors), Run()).verdict
        assert verdict in ("undecided", due), (code, errors)
        found.add((verdict, bool(code.unmet) or errors > t))
    assert found >= {("certified", False), ("certified", True), ("refuted", True)}


@pytest.mark.parametrize(
    "mutant",
    [m for m in MUTANTS if m.claim == "code" and is_builtin(m.build())],
    ids=lambda m: m.name,
)
def test_no_broken_code_is_proved(mutant):
    assert by_automata(mutant.build()).verdict != "certified"


def test_the_graph_alone_refutes_theorem_15_and_proves_its_repair(monkeypatch):
    where = {"q": 2, "ell": 7, "t": 3, "k": 15, "left": "0110100", "right": "1001110"}
    printed, repaired = (
        codec.build(name, strict=False, **where, weights=UNLUCKY_WEIGHTS, modulus=6858)
        for name in ("sidon-printed", "sidon")
    )
    refuted = by_automata(printed)
    assert (refuted.verdict, refuted.method) == ("refuted", "automaton")
    assert is_pair(printed, refuted.witness)
    assert by_automata(repaired).verdict == "certified"


def test_the_graph_does_not_grow_with_k():
    def states(k):
        found = []
        code = codec.build("sidon", pore="r9.4", t=2, k=k)
        heads = Heads.of(code.definition, 2, Budget(10**5, Run(), found.append))
        assert all(
            step.holds()
            for step in paper.steps(code.definition, heads, None)
            if hasattr(step, "holds")
        )
        return sum(found), heads.patterns(k)[-1]

    # In the densest heads, runs of period 2 and length 5 overlap in two symbols.
    (short, few), (long, many) = states(150), states(999_999)
    assert short == long
    assert many - few == (999_999 - 150) // 3


def test_provers_that_disagree_are_an_internal_error():
    code = codec.build("sidon", pore="r9.4", t=1, k=60)
    proved = proving.prove(question(code), Run())
    with pytest.raises(AssertionError, match="the solver proves a claim that the graph refutes"):
        proving.second_proof(question(code, 2, BOTH), proved, Run())


def test_a_graph_past_the_budget_leaves_one_proof_unless_it_is_insisted_on():
    code, small = codec.build("sidon", pore="r9.4", t=2, k=60), replace(BOTH, states=100)
    proved = proving.prove(question(code), Run())
    [only] = proving.second_proof(question(code, effort=small), proved, Run())
    assert (only.trusted, "one proof only" in only.notes[-1]) == (proved.trusted, True)
    insisted = question(code, effort=replace(small, insisted=True))
    assert [c.verdict for c in proving.second_proof(insisted, proved, Run())] == [
        "certified",
        "undecided",
    ]


def test_a_certificate_lists_the_second_proof_after_the_first():
    report = certify(codec.build("grs", pore="r9.4", t=1, k=60), method="automaton")
    assert [(c.claim, c.method) for c in report.checks[:2]] == [
        ("code", "solver"),
        ("code", "automaton"),
    ]
    assert report.verdict == "certified"
    assert "argument" not in str([check.trusted for check in report.checks])


def test_the_graph_certifies_a_code_outside_its_regime_that_the_solver_cannot(tmp_path):
    code = codec.build("sidon", strict=False, channel="edit", q=2, ell=7, t=2, k=30)
    assert proving.prove(question(code), Run()).verdict == "undecided"
    asked = question(code, effort=BOTH)
    first = settling.settle(asked, Run())
    never_wrong = no_wrong_message(asked, [first], Run(), by_proof=True)
    assert {(check.method, check.verdict) for check in (first, never_wrong)} == {
        ("automaton", "certified")
    }
    assert not Stored.of(Report("hunt pair", (first,)), tmp_path).replay().not_confirmed


def test_screened_has_no_graph():
    with pytest.raises(InputError, match="screened is no finite machine"):
        certify(codec.build("screened", ell=4, t=1, k=8), method="automaton")


def _blind_to_one_window(self, string, real=Rule.local_periods):
    least = real(self, string)
    if (at := string.find(bytes([0, 1, 0, 1, 0]))) >= 0:
        least[at + 4] = 0
    return least


def _capped(self, patterns, size, real=Measure.of):
    return [min(measure, 4) for measure in real(self, patterns, size)]


def _forgetful(self, state, symbol, real=machines.PatternMachine.step):
    return real(self, (*state[:2], tuple((max(a, -2), b, p) for a, b, p in state[2])), symbol)


@pytest.mark.parametrize(
    "fault",
    [
        (Rule, "local_periods", _blind_to_one_window),
        (Measure, "of", _capped),
        (machines.PatternMachine, "step", _forgetful),
    ],
    ids=lambda fault: fault[2].__name__,
)
def test_a_machine_that_differs_from_the_specification_proves_nothing(fault, monkeypatch):
    code = codec.build("power-sum", pore="r9.4", t=2, k=60).definition
    assert Heads.of(code, 2, Budget(10**5, Run())).reads_as_specified
    monkeypatch.setattr(*fault)
    assert not Heads.of(code, 2, Budget(10**5, Run())).reads_as_specified


def test_wrong_logarithms_prove_nothing(monkeypatch):
    code = codec.build("sidon", strict=False, q=2, ell=5, t=3, k=8)
    assert by_automata(code, states=20_000).verdict == "certified"
    real = search.logarithms_of
    monkeypatch.setattr(search, "logarithms_of", lambda *asked: real(*asked)[::-1])
    assert "not the logarithms" in by_automata(code, states=20_000).summary


@pytest.mark.parametrize(
    "edit",
    [
        lambda checks: checks.pop(1),
        lambda checks: checks[1]["obligations"].pop(0),
        lambda checks: checks[1].update(state_limit=10),
        lambda checks: checks[1]["parameters"].update(errors=2),
    ],
)
def test_the_argument_leaves_the_trusted_list_only_beside_a_real_second_proof(edit, both, tmp_path):
    stored = both.copy(tmp_path)
    edit(stored.checks)
    assert stored.outcome() == "invalid"


@pytest.fixture(scope="module")
def both(tmp_path_factory):
    report = certify(codec.build("grs", pore="r9.4", t=1, k=30), method="solver", effort=BOTH)
    stored = Stored.of(report, tmp_path_factory.mktemp("both"), BOTH)
    assert (stored.checks[1]["method"], stored.replay().not_confirmed) == ("automaton", ())
    return stored
