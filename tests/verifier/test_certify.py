import json
import subprocess
import sys
import threading
from concurrent.futures import wait
from dataclasses import replace

import pytest

import codec
import verifier
from codec.spec.tails import Repetition
from tests.support.checks import LIGHT, certify, prove
from tests.support.mutants import MUTANTS, FailsOnOneRead, Wrapper
from tests.support.verdicts import short
from verifier.checks import running
from verifier.checks.effort import FULL, QUICK
from verifier.helpers import alarm
from verifier.replay import replay
from verifier.reports import render_json
from verifier.run import Run


def replays(report):
    return replay(
        json.loads(render_json(report)), folder=None, solver=None, run=Run(), effort=LIGHT
    ).valid


def test_the_printed_sidon_decoder_fails_where_the_repaired_codes_hold():
    parameters = {"q": 2, "ell": 7, "t": 3, "k": 9}
    report = certify(codec.build("sidon-printed", **parameters))
    assert report.verdict == "refuted"
    assert replays(report)
    for name in ("sidon", "grs"):
        report = certify(codec.build(name, **parameters))
        assert report.verdict == "certified"
        assert [check.method for check in report.checks[:2]] == ["exhaustive"] * 2
        assert "proved The decoder gives the right message for every read" in short(report)


EDGES = [
    *(("power-sum", "deletion", ell, ell // 2) for ell in range(4, 10)),
    *(("power-sum", "edit", ell, min((ell - 1) // 2, (ell + 1) // 3)) for ell in range(4, 10)),
    *(("pattern-free", "deletion", ell, ell - 1) for ell in range(4, 10)),
    *(("pattern-free", "edit", ell, (ell - 1) // 2) for ell in range(4, 10)),
]


@pytest.mark.parametrize(("name", "channel", "ell", "t"), EDGES)
@pytest.mark.slow
def test_the_new_codes_at_the_edge_of_their_regimes(name, channel, ell, t):
    """The adapters are periodic, so that even short messages are confusable without a code."""
    k = 3 if t > 5 else 6
    setting = {
        "channel": channel,
        "ell": ell,
        "t": t,
        "k": k,
        "left": "A" * ell,
        "right": "C" * ell,
    }
    uncoded = certify(codec.build("uncoded", **setting), method="exhaustive")
    assert uncoded.checks[0].verdict == "refuted"
    assert certify(codec.build(name, **setting), method="exhaustive").verdict == "certified"


@pytest.mark.parametrize("mutant", MUTANTS, ids=lambda mutant: mutant.name)
def test_every_mutant_is_caught(mutant):
    report = certify(mutant.build(), method="exhaustive")
    assert next(check.claim for check in report.checks if check.witness) == mutant.claim
    if mutant.claim == "code" and isinstance(long := mutant.build(150), codec.Code):
        assert prove(mutant.original(150), long.t, Run()).verdict == "certified"
        assert prove(long, long.t, Run()).verdict == "undecided"
        assert prove(mutant.build(), long.t, Run()).verdict == "undecided"


@pytest.mark.slow
def test_a_real_length_report_says_what_was_done_at_which_size():
    code = codec.build("power-sum", pore="r10.4", channel="edit", t=3, n=150)
    report = certify(code, effort=replace(FULL, sample=0.1, smaller=2e7))
    proof, second, enumerated, sampled, covered, never_wrong = report.checks
    assert (second.claim, second.method, second.parameters) == (
        "code",
        "automaton",
        proof.parameters,
    )
    assert report.verdict == "certified"
    assert (proof.claim, proof.method, proof.parameters["k"]) == ("code", "solver", code.k)
    assert (enumerated.method, enumerated.verdict) == ("exhaustive", "certified")
    assert enumerated.parameters["k"] < code.k
    assert (sampled.verdict, sampled.parameters["k"]) == ("passed", code.k)
    assert (covered.method, covered.parameters["k"]) == ("covered", code.k)
    assert (never_wrong.claim, never_wrong.verdict) == ("no-wrong-message", "certified")
    assert f"tested The decoder refused none of {sampled.cases + covered.cases:,}" in short(report)
    assert proof.trusted
    # The thresholds are 4, 6 and 8, so that a pattern takes four symbols at the least.
    ranges = {row["name"]: row for row in covered.details["ranges"]}
    assert (ranges["count of patterns"]["least"], ranges["count of patterns"]["reached"]) == (0, 36)
    assert ranges["length of a pumped stretch"]["most"] >= 140
    assert ranges["vector of changes"]["reached"] == 3**3 - 1


def test_one_error_too_many_is_refuted_at_real_length_with_a_pair():
    report = certify(codec.build("power-sum", pore="r10.4", t=1, n=150), errors=2)
    assert [check.verdict for check in report.checks[:2]] == ["refuted"] * 2
    assert replays(report)


def test_the_printed_code_is_not_proved_at_real_length():
    check = prove(codec.build("sidon-printed", q=2, ell=7, t=3, n=150), 3, Run())
    step = check.obligations[-1]
    assert (check.verdict, step.name, step.verdict) == ("undecided", "cut-count", "refuted")


def test_a_broken_decoder_is_not_vouched_for_by_the_sound_one_at_a_smaller_k():
    code = replace(codec.build("sidon", channel="edit", pore="r9.4", t=1, k=150), reach=0)
    report = certify(code)
    assert [check.verdict for check in report.checks[:2]] == ["certified", "refuted"]


def test_a_black_box_is_refuted_with_the_one_read_that_it_fails_on():
    code = FailsOnOneRead(codec.build("sidon", ell=5, t=2, k=3))
    witness = certify(code).checks[1].witness
    assert (witness["message"], witness["read"]) == (code.message, code.read)


def test_a_subclass_or_a_patched_method_is_a_black_box(monkeypatch):
    code = codec.build("grs", q=2, ell=5, t=1, k=3)

    class Forgetful(codec.Code):
        def decode(self, read):
            return "000"

    fields = {name: getattr(code, name) for name in code.__dataclass_fields__}
    assert certify(Forgetful(**fields)).verdict == "refuted"
    monkeypatch.setattr(codec.Code, "decode", Forgetful.decode)
    assert certify(code).verdict == "refuted"


@pytest.mark.parametrize("result", [None, "0", "x" * 9, ZeroDivisionError, SystemExit])
def test_a_faulty_encoder_is_a_refutation_with_its_input(result):
    class Faulty(Wrapper):
        def encode(self, message):
            if message == "101" and isinstance(result, type):
                raise result
            return result if message == "101" else self.code.encode(message)

    report = certify(Faulty(codec.build("classical", q=2, ell=3, t=2, k=3)))
    assert (report.verdict, report.checks[1].witness["message"]) == ("refuted", "101")


def test_a_long_black_box_is_only_sampled():
    report = certify(Wrapper(codec.build("pattern-free", pore="r9.4", t=1, k=5000)))
    assert [check.verdict for check in report.checks] == ["undecided", "passed"]
    assert report.verdict == "undecided"


@pytest.mark.parametrize("method", [None, "exhaustive", "solver"])
def test_a_time_out_is_undecided(method):
    code = codec.build("sidon", pore="r9.4", t=2, k=20)
    assert certify(code, method=method, timeout=1e-6).verdict == "undecided"


def test_an_unmet_condition_is_noted():
    code = codec.build("grs", strict=False, q=2, ell=4, t=2, k=2)
    assert "t <= (ell-1)/2" in certify(code).checks[0].notes[0]


@pytest.mark.parametrize(
    ("k", "options", "message"),
    [
        (150, {"method": "exhaustive"}, "limited to k=31"),
        (30, {"count": True}, "would take about"),
        (5, {"method": "solver", "count": True}, "belong to enumeration"),
        (5, {"method": "sampled"}, "one of exhaustive, solver"),
        (5, {"quick": True, "method": "exhaustive"}, "quick leaves out enumeration"),
        (5, {"quick": True, "literal": True}, "quick leaves out enumeration"),
        (5, {"errors": -1}, "errors=-1"),
    ],
)
def test_what_cannot_be_done_is_refused(k, options, message):
    with pytest.raises(ValueError, match=message):
        verifier.certify(codec.build("sidon", pore="r9.4", t=2, k=k), **options)


@pytest.mark.parametrize(
    ("name", "change"), [("sidon", {"digest": None}), ("classical", {"k": 41})]
)
def test_a_tail_that_cannot_hold_the_message_is_no_code(name, change):
    with pytest.raises(codec.ParameterError, match="the tail must hold the message"):
        replace(codec.build(name, pore="r9.4", t=2, k=40), **change)


def test_a_method_patched_before_the_first_certify_is_a_black_box():
    script = """
import codec, verifier
code = codec.build("sidon", q=2, ell=5, t=1, k=4)
type(code).encode = lambda self, message: "0" * self.n
print(verifier.certify(code).checks[0].verdict)
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "refuted\n"


def test_an_object_in_memory_gets_no_checkpoint(tmp_path):
    code = Wrapper(codec.build("classical", q=2, ell=3, t=1, k=3))
    with pytest.raises(verifier.InputError, match="load_plugin"):
        verifier.certify(code, checkpoint=tmp_path / "run.json")


@pytest.mark.parametrize("method", ["encode", "decode"])
def test_a_black_box_that_hangs_is_undecided(method, monkeypatch):
    code, release = Wrapper(codec.build("classical", q=2, ell=3, t=1, k=3)), threading.Event()
    setattr(code, method, lambda _: release.wait())
    monkeypatch.setattr(running, "_GRACE", 0.1)
    assert certify(code, timeout=0.2).verdict == "undecided"
    release.set()


@pytest.mark.parametrize(
    ("name", "claim", "whole"),
    [("uncoded", "refuted", "refuted"), ("classical", "certified", "undecided")],
)
def test_the_code_claim_outlives_a_decoder_that_hangs(name, claim, whole, monkeypatch):
    code, release = Wrapper(codec.build(name, q=2, ell=3, t=1, k=5)), threading.Event()
    called = threading.Event()
    code.decode = lambda _: called.set() or release.wait()
    monkeypatch.setattr(alarm, "wait", lambda futures, _: called.wait(300) and wait(futures, 0))
    report = certify(code, method="exhaustive", timeout=300)
    release.set()
    assert [check.verdict for check in report.checks] == [claim, "undecided"]
    assert report.verdict == whole


def test_an_object_that_is_no_code_is_refused():
    with pytest.raises(verifier.InputError, match="has no channel"):
        certify(Repetition(digits=1, copies=1))


@pytest.mark.parametrize(
    "options", [{"errors": 3}, {"errors": 1, "effort": QUICK}], ids=["long", "quick"]
)
def test_a_sample_never_completes_a_black_boxs_certificate(options):
    report = certify(Wrapper(codec.build("classical", ell=7, channel="edit", t=3, k=2)), **options)
    assert [check.verdict for check in report.checks] == ["certified", "undecided"]
