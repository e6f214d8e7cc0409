from functools import cache
from itertools import product

import pytest
import z3

import codec
from codec.registry import NAMES
from tests.support.checks import prove
from tests.support.strands import REDUNDANCY_TARGETS
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.proof import lemmas, tandem
from verifier.run import Run

PAPER_CODES = [
    *((name, "deletion", ell, t) for name in ("grs", "sidon") for ell, t in [(6, 2), (9, 3)]),
    *((name, "edit", ell, 1) for name in ("grs", "sidon", "doubled") for ell in (6, 9)),
]


@pytest.mark.parametrize(
    ("name", "channel", "ell", "t"), [row[:4] for row in REDUNDANCY_TARGETS] + PAPER_CODES
)
def test_real_lengths_are_proved_and_one_error_more_is_not(name, channel, ell, t):
    code = codec.build(name, channel=channel, ell=ell, t=t, n=150)
    assert prove(code, t, Run(), whole_strand=False).verdict == "certified"
    assert prove(code, t + 1, Run(), whole_strand=False).verdict == "undecided"


@pytest.mark.parametrize(
    "parameters",
    [
        {"name": "power-sum", "channel": "edit", "ell": 9, "t": 3, "k": 100_000},
        {"name": "power-sum", "q": 2, "ell": 6, "t": 3, "k": 150},
        {"name": "power-sum", "q": 36, "ell": 10, "t": 5, "k": 150},
        {"name": "sidon", "ell": 16, "t": 6, "k": 100_000},
        {"name": "sidon", "q": 2, "ell": 6, "t": 2, "k": 40, "tail": "compressed"},
        {"name": "classical", "ell": 6, "t": 1, "k": 150},
        {"name": "classical", "channel": "edit", "q": 2, "ell": 6, "t": 1, "k": 150},
        {"name": "pattern-free", "q": 36, "ell": 9, "t": 5, "k": 1000},
    ],
)
def test_the_corners(parameters):
    assert prove(codec.build(**parameters), parameters["t"], Run()).verdict == "certified"


def test_one_query_on_the_whole_strand_trusts_no_argument():
    code = codec.build("pattern-free", pore="r9.4", t=2, n=150)
    whole, pieces = prove(code, 2, Run()), prove(code, 2, Run(), whole_strand=False)
    assert whole.obligations[-1].name == "whole-strand"
    assert set(whole.trusted) < set(pieces.trusted)


@pytest.fixture(scope="module")
def each_lemma_once():
    """Most codes of a grid share their lemmas, which z3 then proves only for the first."""
    answers, real = {}, lemmas._lemma

    def lemma(own, errors, clock):
        key = own.name, errors, id(own.cases)
        if key not in answers:
            answers[key] = own, real(own, errors, clock)  # `own` keeps the cases' id its own
        return answers[key][1]

    return lemma, cache(tandem.bursts_are_tandem), cache(tandem.starts_in_order), cache(lengthens)


def lengthens(rule, runs, real=tandem.each_lengthens_one_pattern):
    return real(rule, dict(runs))


@pytest.fixture
def shared_lemmas(each_lemma_once, monkeypatch):
    lemma, bursts, order, lengthening = each_lemma_once
    monkeypatch.setattr(lemmas, "_lemma", lemma)
    monkeypatch.setattr(tandem, "bursts_are_tandem", bursts)
    monkeypatch.setattr(tandem, "starts_in_order", order)
    monkeypatch.setattr(
        tandem, "each_lengthens_one_pattern", lambda rule, runs: lengthening(rule, (*runs.items(),))
    )


@pytest.mark.usefixtures("shared_lemmas")
@pytest.mark.parametrize("name", [name for name in NAMES if name != "screened"])
@pytest.mark.slow
def test_the_proof_never_certifies_what_enumeration_refutes(name):
    verdicts = set()
    channels = ["edit"] if name == "doubled" else ["deletion", "edit"]
    for channel, (q, k), ell, t, periodic in product(
        channels, [(2, 8), (3, 5)], range(3, 8), (1, 2, 3), (False, True)
    ):
        adapters = {"left": "0" * ell, "right": "10" * ell} if periodic else {}
        try:
            code = codec.build(
                name, strict=False, channel=channel, q=q, ell=ell, t=t, k=k, **adapters
            )
        except codec.ParameterError:
            continue
        for errors in (t, t + 1):
            proved = prove(code, errors, Run(), whole_strand=False).verdict == "certified"
            verdicts.add(proved)
            if proved:
                check = enumerate_code(CompiledSweep(code, "code", errors), Run())
                assert check.verdict == "certified", code
    assert verdicts == ({False} if name == "uncoded" else {False, True})


@pytest.mark.parametrize("fault", ["unknown", "exception"])
def test_a_broken_solver_proves_nothing(monkeypatch, fault):
    def check(*_):
        if fault == "exception":
            raise z3.Z3Exception("out of order")
        return z3.unknown

    monkeypatch.setattr(z3.Solver, "check", check)
    assert prove(codec.build("grs", pore="r9.4", t=2, k=150), 2, Run()).verdict == "undecided"


@pytest.mark.parametrize("name", ["grs", "sidon", "power-sum"])
def test_a_theorem_is_not_applied_to_other_weights(name, monkeypatch):
    code = codec.build(name, pore="r10.4", t=3, k=5000)
    assert prove(code, 3, Run()).verdict == "certified"
    real = type(code.digest).weight
    monkeypatch.setattr(type(code.digest), "weight", lambda digest, j: real(digest, j % 32))
    check = prove(code, 3, Run())
    assert (check.verdict, check.obligations[-1].name) == ("undecided", "distinct-sums")
