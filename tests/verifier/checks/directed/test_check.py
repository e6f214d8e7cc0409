"""The directed tests: what they send, what they say that they reached, and what they catch."""

from dataclasses import replace
from itertools import combinations, product

import pytest

import codec
import verifier
from codec.kernels import calls
from codec.spec.channel import Channel
from tests.support.checks import certify, directed
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier import model
from verifier.checks.directed.bursts import Strand
from verifier.checks.directed.tandem import pump_sets, pumps_of
from verifier.checks.effort import FULL
from verifier.run import Run
from verifier.subjects import subject

FALSE_CERTIFICATE = (
    "certify --code power-sum --channel edit -q 2 --ell 3 -t 2 --errors 1 --left 001 --right 000"
)


def watched(code, monkeypatch, effort=FULL):
    """The check, and each message and read that it sent."""
    sent, real = [], subject.misdecoding

    def spy(code, message, given, read):
        sent.append((message, given, read))
        return real(code, message, given, read)

    monkeypatch.setattr(subject, "misdecoding", spy)
    return directed(code, code.t, Run(), effort), sent


@pytest.mark.parametrize(
    ("name", "channel", "ell", "t"),
    [
        ("power-sum", "edit", 6, 2),
        ("pattern-free", "deletion", 5, 3),
        ("classical", "deletion", 4, 1),
        ("sidon", "edit", 5, 1),
    ],
)
def test_every_read_is_within_the_budget_and_some_use_it_up(name, channel, ell, t, monkeypatch):
    code = codec.build(name, channel=channel, q=2, ell=ell, t=t, k=10)
    check, sent = watched(code, monkeypatch)
    assert (check.verdict, check.method, check.cases) == ("passed", "covered", len(sent))
    needed = {model.errors_between(given, read, channel, t) for _, given, read in sent[::3]}
    assert needed == set(range(t + 1))
    assert watched(code, monkeypatch)[1] == sent[check.cases :] == sent[: check.cases]


def test_the_counts_of_patterns_are_all_that_any_message_has(monkeypatch):
    code = codec.build("grs", q=2, ell=7, t=3, k=12)

    def counts(messages):
        return {len(model.check_patterns(code.left + m, 7, 3, "deletion")) for m in messages}

    check, sent = watched(code, monkeypatch)
    possible = counts(map("".join, product("01", repeat=12)))
    [row] = [row for row in check.details["ranges"] if row["name"] == "count of patterns"]
    assert counts({message for message, _, _ in sent}) == possible
    assert (row["reached"], row["most"], row["of"]) == (
        len(possible),
        max(possible),
        max(possible) + 1,
    )


@pytest.mark.parametrize("word", ["0000001010101", "1101101101111", "0010010010000"])
def test_the_pumps_give_every_completion_that_deletions_can(word):
    strand = Strand(codec.build("uncoded", q=2, ell=5, t=3, k=13).setting, word)
    losses = (lost for size in (1, 2, 3) for lost in combinations(range(1, strand.last), size))
    reads = ([x for at, x in enumerate(strand.sent) if at not in lost] for lost in losses)
    pumps = pumps_of(strand.text, Channel.DELETION, 5, 3)
    sets = [*([pump] for pump in pumps), *pump_sets(pumps, 3, 10**6, 0)]
    made = {model.psi(strand.read(map(strand.pumped, chosen))) for chosen in sets}
    single = {
        model.psi(strand.sent[:at] + strand.sent[at + size :])
        for size in (1, 2, 3)
        for at in range(1, strand.last - size + 1)
    }
    assert len(made) > 1
    assert single - {strand.text} <= made <= set(map(model.psi, reads))


def test_a_decoder_that_is_right_at_small_k_is_refuted_at_its_own(porecert):
    assert porecert(f"{FALSE_CERTIFICATE} -k 4").code == 0
    result = porecert(f"{FALSE_CERTIFICATE} -k 30 --out out --json")
    verdicts = [(check["claim"], check["verdict"]) for check in result.json["checks"]]
    assert verdicts == [
        ("code", "certified"),
        ("code", "certified"),
        ("decoder", "refuted"),
        ("no-wrong-message", "refuted"),
    ]
    witness = result.json["checks"][3]["witness"]
    assert (result.code, len(witness["message"]), len(witness["decoded"])) == (1, 30, 30)
    sent = model.lmers(f"001{witness['word']}000", 3)
    assert model.errors_between(sent, witness["read"], "edit", 1) == 1
    again = porecert("replay out")
    assert (again.code, again.out.count("the decoder gives another message")) == (0, 2)


def _refuses_inconsistent_reads(real):
    def decode(kernels, symbols, size):
        lmers = [symbols[at : at + 5] for at in range(0, len(symbols), 5)]
        consistent = all(lmers[at][1:] == lmers[at + 1][:-1] for at in range(size - 1))
        return real(kernels, symbols, size) if consistent else None

    return decode


def _drops_a_symbol(real):
    return lambda *given: real(*given)[:-1]


@pytest.mark.parametrize("literal", [False, True])
@pytest.mark.parametrize("slip", [_refuses_inconsistent_reads, _drops_a_symbol])
def test_a_slip_that_enumeration_cannot_see_is_refuted(slip, literal, monkeypatch):
    monkeypatch.setattr(calls.Kernels, "decode", slip(calls.Kernels.decode))
    code = codec.build("sidon", channel="edit", q=2, ell=5, t=1, k=3)
    report = certify(code, literal=literal)
    assert [check.verdict for check in report.checks[:3]] == ["certified", "certified", "refuted"]


def test_a_cover_that_is_cut_short_is_undecided():
    check = directed(codec.build("sidon", pore="r9.4", t=1, k=3), 1, Run(deadline=0))
    assert (check.verdict, check.details) == ("undecided", {})


def test_a_decoder_whose_one_call_would_never_end_is_undecided():
    code = codec.build("sidon-printed", strict=False, channel="edit", ell=5, t=15, k=3)
    assert directed(code, 15, Run()).verdict == "undecided"


def test_a_cover_cannot_be_certified():
    check = directed(codec.build("classical", q=2, ell=3, t=1, k=2), 1, Run())
    with pytest.raises(AssertionError, match="no proof"):
        replace(check, verdict=verifier.Verdict.CERTIFIED)


@pytest.mark.parametrize(("name", "errors"), [("power-sum", 2), ("power-sum", 3), ("screened", 2)])
def test_the_outcome_is_the_same_on_any_number_of_cores(name, errors):
    code = codec.build(name, pore="r9.4", channel="edit", t=2, k=30)
    alone, shared = (replace(directed(code, errors, Run(jobs=jobs)), seconds=0) for jobs in (1, 3))
    assert alone == shared
    assert alone.verdict == ("passed" if errors == 2 else "refuted")
