"""The verdicts of `lemmas`, and the judges that stand behind its witnesses."""

import json
import random
import re
from dataclasses import replace
from importlib import import_module
from itertools import combinations, product
from pkgutil import iter_modules

import pytest
import z3

from codec import ParameterError
from codec.parameters import setting
from verifier import model
from verifier.paper import statements
from verifier.paper.methods.window import Scale
from verifier.paper.methods.word_families import packed
from verifier.paper.methods.word_pairs import about_pairs
from verifier.paper.statements import NAMES, check_statements, confirm
from verifier.paper.statements.lemma_05_dropped_periods import LEMMA_5
from verifier.paper.statements.lemma_11_pattern_correspondence import LEMMA_11
from verifier.paper.statements.lemma_12_shortened_patterns import LEMMA_12
from verifier.run import Run
from verifier.witnesses.fields import Forged


def check(name, ell, t, q=2, run=None):
    return check_statements(setting(q=q, ell=ell), t=t, only=[name], run=run or Run()).checks[0]


@pytest.fixture(scope="module")
def report():
    return {c.claim: c for c in check_statements(setting(ell=7), t=3, run=Run()).checks}


def test_what_fails_inside_the_regime_at_ell_7_and_t_3(report):
    assert tuple(report) == NAMES
    inside = {name: c.verdict for name, c in report.items() if c.details["in_regime"]}
    assert {name for name, verdict in inside.items() if verdict != "certified"} == {
        "lemma-5-substring",
        "lemma-12-stretch",
        "theorem-13-step-3",
        "theorem-15",
        "theorem-15-cut",
        "theorem-15-decoder",
    }
    assert all(c.details["hypothesis_cases"] > 0 for c in report.values())
    assert all(bool(c.notes) != c.details["in_regime"] for c in report.values())


def test_every_witness_replays_and_none_survives_losing_a_field(report):
    for refuted in (c for c in report.values() if c.witness):
        parameters, witness = json.loads(json.dumps([refuted.parameters, refuted.witness]))
        assert confirm(refuted.claim, parameters, witness)
        for key in (key for key, value in witness.items() if value is not None):
            with pytest.raises(Forged):
                confirm(refuted.claim, parameters, {**witness, key: None})


def test_an_example_is_no_witness(report):
    examples = [c for c in report.values() if "example" in c.details]
    assert len(examples) >= 12
    for held in examples:
        example = held.details["example"]
        with pytest.raises(Forged, match="conclusion holds"):
            confirm(held.claim, held.parameters | example, example)


def test_lemma_10_holds_at_7_3_and_fails_at_9_4(report):
    assert report["lemma-10"].verdict == "certified"
    refuted = check("lemma-10", 9, 4)
    first, second = model.check_patterns(refuted.witness["string"], 9, 4, "deletion")
    assert (len(refuted.witness["string"]), first[1] - second[0]) == (6, 5)
    assert "unmet" in refuted.notes[0]


@pytest.mark.parametrize(
    ("name", "ell", "t", "shortest"),
    [("theorem-15-cut", 7, 3, 5), ("theorem-15-cut", 8, 3, 7), ("theorem-19-cut", 10, 2, 7)],
)
def test_a_cut_destroys_two_patterns(name, ell, t, shortest):
    assert len(check(name, ell, t).witness["string"]) == shortest
    assert check(name, ell + 2, t).verdict == "certified"


def test_proposition_14_fails_only_at_t_1():
    assert check("proposition-14", 7, 1).witness == {"p": 2}
    assert check("proposition-14", 7, 2).verdict == "certified"


def test_check_vectors_of_confusable_words_differ_in_2t_places():
    assert "differ in 2 places" in check("grs-edit-places", 5, 1).summary


@pytest.mark.parametrize("name", ["theorem-15", "theorem-15-decoder", "theorem-13-step-3"])
def test_the_printed_codes_hold_where_the_cut_step_does(name):
    assert check(name, 6, 2, q=4).verdict == "certified"


def test_lemmas_11_and_12_survive_several_bursts():
    """The step from one burst to many is trusted by the proof, so it is tried here."""
    rng, scale, met = random.Random(1), Scale(7, 3), 0
    for string in (packed(rng, "01", 17, 3, 12) for _ in range(40)):
        for deleted in combinations(range(1, 10), 3):
            case = {"string": string, "deleted": list(deleted)}
            assert not LEMMA_11.decide(scale, case).fault
            outcome = LEMMA_12.decide(scale, case)
            assert not outcome.fault
            met += outcome.met
    assert met > 100


def test_a_false_claim_about_pairs_is_refuted():
    def one_deletion_confuses_nothing(words, t):
        apart = words.of_lmers(edit=False)
        return apart > 0, apart > 2

    claim = about_pairs("false", "", one_deletion_confuses_nothing)
    result = claim.search(setting(q=2, ell=3, left="011", right="100"), 1, Run())
    assert claim.judge(result.parameters, result.witness).fault


def test_an_empty_hypothesis_cannot_pass(monkeypatch):
    def impossible(window, scale):
        for shape in LEMMA_5.shapes(window, scale):
            yield replace(shape, hypothesis=z3.BoolVal(False))

    empty = replace(LEMMA_5, shapes=impossible).statement
    monkeypatch.setattr("verifier.paper.statements.statement_named", lambda name: empty)
    assert check("lemma-5", 5, 2).verdict == "undecided"


def test_a_time_out_settles_nothing():
    checks = check_statements(setting(ell=7), t=3, run=Run(deadline=0)).checks
    assert {c.verdict for c in checks} == {"undecided"}


@pytest.mark.parametrize("answer", [z3.unknown, z3.unsat])
def test_a_broken_solver_certifies_nothing(monkeypatch, answer):
    monkeypatch.setattr(z3.Solver, "check", lambda self: answer)
    for name, (ell, t) in product(["lemma-10", "theorem-2"], [(7, 3), (9, 4)]):
        assert check(name, ell, t).verdict == "undecided"


def test_an_unknown_name_gets_a_suggestion():
    with pytest.raises(ParameterError, match="did you mean 'lemma-10'"):
        check("lemma10", 7, 3)


def test_the_folder_listing_leads_to_each_statement():
    found = []
    for module in iter_modules(statements.__path__):
        held = import_module(f"{statements.__name__}.{module.name}").STATEMENTS
        found += [statement.name for statement in held]
        for kind, number in re.findall(r"(\w+)-(\d+)\S*", " ".join(one.name for one in held)):
            assert re.fullmatch(f"{kind}_{int(number):02}_[a-z_]+", module.name)
    assert sorted(found) == sorted(NAMES)
