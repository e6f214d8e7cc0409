from dataclasses import replace
from math import comb

import pytest

import codec
from codec.registry import NAMES
from tests.support.checks import certify, question
from tests.support.mutants import MUTANTS, Wrapper
from tests.support.strands import label
from verifier import model
from verifier.checks import plan
from verifier.checks.enumeration import cases
from verifier.checks.enumeration.calls import reads
from verifier.checks.plan import Work
from verifier.run import Run


def decoder(code, jobs=1, **options):
    """The plan's first two steps, as `certify` runs them."""
    work = Work(question(code, **options), Run(jobs=jobs))
    work.found.append(plan.WORDS.make(work))
    check = plan.DECODER.make(work)
    return check.verdict, check.cases, check.witness


def case(name, channel, q, ell, t, k, **more):
    return {"name": name, "channel": channel, "q": q, "ell": ell, "t": t, "k": k, **more}


@pytest.mark.parametrize(
    "parameters",
    [
        *(
            case(name, *setting)
            for name in NAMES
            for setting in [
                ("deletion", 2, 5, 2, 7),
                ("deletion", 3, 3, 1, 4),
                ("deletion", 3, 4, 2, 4),
                ("deletion", 4, 3, 3, 2),
                ("edit", 2, 5, 1, 5),
                ("edit", 3, 3, 1, 3),
            ]
            if (name != "doubled" or setting[0] == "edit")
            and (name != "pattern-free" or setting[2] > setting[3])
            and name != "screened"  # it has no reduction
        ),
        case("power-sum", "edit", 2, 5, 2, 1, left="00000", right="01010"),
        case("pattern-free", "edit", 2, 6, 2, 4, left="000000", right="010101"),
        case("uncoded", "edit", 2, 5, 2, 4),
    ],
    ids=label,
)
@pytest.mark.slow
def test_reduced_and_literal_runs_agree_on_any_number_of_cores(parameters):
    code = codec.build(**parameters, strict=False)
    assert decoder(code, jobs=2) == decoder(code, jobs=1) == decoder(code, literal=True)


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: mutant.name)
def test_reduced_and_literal_runs_agree_on_broken_codes(mutant):
    code = mutant.build(min(mutant.k, 7 if mutant.base["t"] > 2 else 9))
    assert decoder(code) == decoder(code, literal=True)


@pytest.mark.parametrize(
    "change",
    [
        lambda code: replace(code, reach=1),
        lambda code: replace(code, rule=replace(code.rule, thresholds=code.rule.thresholds[:1])),
        lambda code: replace(code, rule=replace(code.rule, thresholds=(9, 9))),
    ],
)
def test_the_edit_reduction_catches_decoders_that_fail_only_at_two_edits(change):
    code = change(codec.build("pattern-free", channel="edit", q=2, ell=6, t=2, k=4))
    reduced, literal = decoder(code), decoder(code, literal=True)
    assert reduced[0] == literal[0] == "refuted"
    assert reduced[2]["errors"] == literal[2]["errors"]


@pytest.mark.parametrize("errors", [0, 1, 2, 4])
@pytest.mark.parametrize(
    "parameters",
    [
        case("sidon", "deletion", 2, 4, 1, 4),
        case("uncoded", "deletion", 2, 3, 2, 4),
        case("uncoded", "edit", 2, 3, 1, 3),
        case("pattern-free", "edit", 2, 3, 1, 1),
    ],
    ids=label,
)
def test_the_kernels_and_a_black_box_agree(parameters, errors):
    code = codec.build(**parameters)
    assert decoder(code, errors=errors) == decoder(Wrapper(code), errors=errors)


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_the_patterns_give_every_read_of_the_independent_model(channel):
    code = codec.build("uncoded", channel=channel, q=2, ell=2, t=1, k=3)
    sent = codec.isi(code.left + "001" + code.right, 2)
    listed = [tuple(read) for errors in range(4) for read in reads(sent, code.setting, errors)]
    assert set(listed) == model.reads(sent, channel, 3, "01")
    assert len(listed) == cases.patterns_up_to(code.setting, 3, 3)


def test_cases_are_every_message_with_every_deletion_set():
    code = codec.build("grs", q=2, ell=5, t=2, k=6)
    expected = 2**6 * sum(comb(code.n + 4, i) for i in range(3))
    assert decoder(code) == ("certified", expected, None)


@pytest.mark.parametrize("name", ["grs", "sidon", "doubled"])
@pytest.mark.parametrize(("q", "k"), [(2, 8), (4, 4)])
@pytest.mark.slow
def test_one_edit_literally(name, q, k):
    code = codec.build(name, channel="edit", q=q, ell=5, t=1, k=k)
    report = certify(code, method="exhaustive", literal=True)
    assert (report.verdict, report.checks[1].reductions) == ("certified", ())


@pytest.mark.parametrize("name", ["grs", "sidon"])
def test_two_edits_by_the_reduction(name):
    report = certify(codec.build(name, channel="edit", q=2, ell=10, t=2, k=12))
    assert report.verdict == "certified"
    assert any("overlap classes" in text for text in report.checks[1].reductions)
