"""`certify` on `screened`: its sweep, its directed tests, its verdict, and its stored reports."""

from dataclasses import replace

import pytest

import codec
import verifier
from codec import screening
from tests.support.certificates import Stored
from tests.support.checks import certify, directed, no_wrong_message, smaller
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.verdicts import short
from verifier import model
from verifier.checks.effort import FULL
from verifier.checks.enumeration.checks import enumerate_decoder
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.enumeration.screened import ScreenedSweep
from verifier.hunts.frontier import hunt_frontier
from verifier.reports import render_terminal
from verifier.run import Run

ASKED = {"ell": 4, "channel": "edit", "t": 4, "k": 1, "max_run": 2, "avoid": "GGTCTC"}
EFFORT = replace(FULL, sample=0.01, smaller=1e8)


def build(**parameters):
    return codec.build("screened", **parameters)


@pytest.fixture(scope="module")
def report():
    return certify(build(**ASKED), effort=EFFORT)


@pytest.fixture(name="stored")
def stored_fixture(report, tmp_path):
    return Stored.of(report, tmp_path, EFFORT)


def test_the_evidence_says_at_which_sizes_the_decoder_was_tried(report):
    assert report.verdict == "certified"
    assert "That it never refuses is not proved" in short(report)
    evidence = " ".join(render_terminal(report, colour=False).split())
    assert "Enumerated decoder at ell=2, left=GC, right=AG, t=2, k=1, n=13, checks=0" in evidence
    assert "Tested decoder at k=1, n=12" in evidence


def test_the_smaller_form_is_not_taken_for_the_code_though_its_k_is_the_same(report):
    assert (report.checks[-1].claim, report.checks[-1].method) == ("no-wrong-message", "solver")
    first, enumerated, *_ = report.checks
    unproved = replace(first, verdict=verifier.Verdict.UNDECIDED)
    assert no_wrong_message(build(**ASKED), 4, [unproved, enumerated], Run()).verdict == "undecided"


def test_the_cover_reaches_every_base_error_and_every_period(report):
    rows = {row["name"]: row for row in report.checks[-2].details["ranges"]}
    n = report.checks[0].parameters["n"]
    assert rows["wrong, lost or extra symbol"]["reached"] == 3 * n + n + 4 * (n + 1)
    assert rows["period of a stretch one short of the ban"]["reached"] == 2
    assert rows["shape of the errors"]["of"] == 3 + 14 + 64 + 292


def test_its_report_replays(stored):
    assert stored.outcome() == "valid"


@pytest.mark.parametrize(
    ("at", "change"),
    [(0, {"max_run": 3}), (1, {"errors": 1}), (1, {"t": 4, "errors": 4}), (1, {"ell": 9})],
)
def test_an_edited_report_does_not(stored, at, change):
    stored.checks[at]["parameters"] |= change
    if change == {"errors": 1}:  # as a forger would
        code = build(ell=2, channel="edit", t=2, k=1, checks=0)
        weaker = enumerate_decoder(ScreenedSweep(code, "decoder", 1), Run())
        stored.checks[at] |= {"cases": weaker.cases, "summary": weaker.summary}
    assert stored.outcome() == "invalid"


def test_other_parts_have_no_smaller_form():
    code = build(**ASKED)
    other = replace(code, tail=replace(code.tail, salts=code.tail.salts - 1))
    check = smaller(other, 4, Run())
    assert check.verdict == "undecided" and "its parts are not those" in check.summary


@pytest.mark.parametrize(("channel", "ell", "t"), [("deletion", 4, 3), ("edit", 3, 1)])
def test_a_small_code_is_enumerated_and_fails_one_error_later(channel, ell, t):
    code = build(channel=channel, q=3, ell=ell, t=t, k=3, checks=0)
    sound, beyond = (certify(code, errors=errors) for errors in (t, t + 1))
    assert "proved The decoder gives the right message for every read" in short(sound)
    witness = beyond.checks[1].witness
    sent = model.lmers(code.left + witness["word"] + code.right, ell)
    assert model.errors_between(sent, witness["read"], channel) == witness["errors"] == t + 1


def test_the_sweep_sees_a_kernel_that_finds_another_word():
    code = build(channel="edit", q=3, ell=3, t=1, k=3, checks=0)
    check = enumerate_decoder(ScreenedSweep(replace(code, t=2), "decoder", 2), Run())
    assert check.verdict == "refuted" and 0 < check.witness["errors"] <= 2


def test_the_sweep_asks_decode_too(monkeypatch):
    monkeypatch.setattr(screening.Screening, "decode", lambda *_: None)
    check = enumerate_decoder(ScreenedSweep(build(ell=4, t=1, k=2), "decoder", 1), Run())
    assert (check.verdict, check.witness["errors"]) == ("refuted", 0)


def test_the_other_codes_kernels_never_stand_in():
    with pytest.raises(AssertionError, match="not the ones that screened runs"):
        CompiledSweep(build(ell=4, t=1, k=2), "decoder", 1)


def test_the_cover_finds_a_decoder_whose_ban_is_too_strict(monkeypatch):
    code, real = build(pore="r10.4", channel="edit", t=6, n=60), screening.find_strand

    def strict(spec, *rest):
        spec = spec.copy()
        spec["need"][0, 6] -= 1
        return real(spec, *rest)

    monkeypatch.setattr(screening, "find_strand", strict)
    assert directed(code, 6, Run(), FULL).verdict == "refuted"


@pytest.mark.parametrize("period", [1, 4])
def test_a_decoder_whose_ban_is_too_lax_is_not_passed(period, monkeypatch):
    """With so many check symbols, no read of a codeword would show it."""
    code, real = build(pore="r9.4", t=4, k=4, checks=20), screening.find_strand

    def lax(spec, *rest):
        spec = spec.copy()
        spec["need"][0, period] += 1
        return real(spec, *rest)

    monkeypatch.setattr(screening, "find_strand", lax)
    check = directed(code, 4, Run(), FULL)
    assert check.verdict == "undecided" and "at the edge of what it accepts" in check.summary


def test_a_pool_is_enumerated_at_real_length(tmp_path):
    code, messages = build(pore="r10.4", t=2, n=150), ["A" * 141, "ACG" * 47]
    for _ in range(2):
        found = verifier.certify(code, messages=messages, checkpoint=tmp_path / "saved")
        assert (found.verdict, found.checks[1].cases) == (
            "certified",
            2 * (1 + 158 + 158 * 157 // 2),
        )


def test_a_hopeless_enumeration_is_refused():
    with pytest.raises(verifier.InputError, match="enumeration would take"):
        verifier.certify(build(pore="r10.4", channel="edit", t=9, k=2), method="exhaustive")


def test_the_frontier_goes_one_past_its_regime():
    cells = hunt_frontier("screened", max_ell=2, k=8, run=Run()).details["frontier"]["cells"]
    assert [(cell["t"], cell["claimed"]) for cell in cells] == [(1, True), (2, True), (3, False)]
    assert [cell["status"] for cell in cells[:2]] == ["proved", "proved"]


def test_a_suite_takes_the_limits_as_strings_and_lists_as_grids(porecert, scratch):
    (scratch / "suite.toml").write_text(
        '[defaults]\nleft = "AAAAAA"\n[[task]]\nname = "a"\nkind = "hunt pair"\ncode = "screened"\n'
        'ell = 6\nkit = "ligation"\nt = 1\nk = 20\nmax_run = "2"\ngc = ["40-60", "30-70"]\n'
        'avoid = "GAATTC,GGTCTC"\n'
    )
    stated = [check["parameters"] for check in porecert("certify suite.toml --json").json["checks"]]
    assert [(p["left"], p["max_run"], p["gc"], p["avoid"]) for p in stated] == [
        ("ATTGCT", 2, gc, "GAATTC,GGTCTC") for gc in ("40-60", "30-70")
    ]


def test_a_plug_in_takes_no_limits(porecert):
    refusal = porecert(
        "certify --code verifier.examples.repetition:build --ell 4 -t 1 -k 2 --gc 40-60"
    ).refusal
    assert "gc='40-60': a plug-in takes no gc" in refusal


def test_the_extremes_of_the_checks_sums_are_decoded_at_an_odd_q(monkeypatch):
    code, real = build(q=3, ell=6, channel="edit", t=3, n=150), screening.find_strand

    def narrow(spec, table, *rest):
        """As if the sums were 8 bits wide."""
        strand = real(spec, table, *rest)
        fits = strand and (list(strand[6:-6]) @ code.tail.screen.check.rows).max() < 256
        return strand if fits else None

    assert directed(code, 3, Run()).verdict == "passed"
    monkeypatch.setattr(screening, "find_strand", narrow)
    assert directed(code, 3, Run()).verdict == "undecided"
