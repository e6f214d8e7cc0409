"""`no-wrong-message` needs the code claim at the right budget, and checks that really fire."""

import pytest

import codec
import verifier
from codec.definition import Definition, Sent
from codec.kernels import calls, layout
from verifier.claims.answers.check import no_wrong_message
from verifier.claims.proof.prove import prove
from verifier.reports import render_terminal
from verifier.run import Run


def claim(code, errors):
    proof = prove(code, errors, Run(), whole_strand=False)
    assert proof.verdict == "certified"
    return no_wrong_message(code, errors, [proof], Run())


def test_fewer_edits_than_t_need_a_wider_proof():
    inside = claim(codec.build("power-sum", pore="r10.4", channel="edit", t=3, n=150), 1)
    assert inside.verdict == "certified"
    assert inside.obligations
    assert "proved at 2 edits" in inside.summary
    sizes = {"q": 2, "ell": 3, "t": 2, "k": 30, "left": "001", "right": "000"}
    outside = codec.build("power-sum", strict=False, channel="edit", **sizes)
    assert claim(outside, 1).verdict == "undecided"


def test_fewer_deletions_than_t_need_no_more():
    check = claim(codec.build("power-sum", pore="r10.4", t=3, n=150), 1)
    assert (check.verdict, check.obligations) == ("certified", ())


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize(
    ("owner", "method", "slip"),
    [
        (Definition, "hold_word", lambda real: lambda *_: None),
        (Definition, "hold_message", lambda real: lambda *_: None),
        (Sent, "gives", lambda real: lambda sent, read, t: real(sent, read, t + 1)),
    ],
)
def test_a_check_that_lets_answers_through_certifies_nothing(
    owner, method, slip, channel, monkeypatch
):
    code = codec.build("power-sum", pore="r9.4", channel=channel, t=1, k=4)
    monkeypatch.setattr(owner, method, slip(getattr(owner, method)))
    report = verifier.certify(code)
    assert (report.verdict, report.checks[-1].claim) == ("undecided", "no-wrong-message")
    assert "passed on" in report.checks[-1].summary


@pytest.mark.parametrize("k", [4, 150])
@pytest.mark.parametrize("place", ["record", "kernel"])
def test_an_encoder_that_leaves_its_definition_is_refuted(place, k, monkeypatch):
    specify, encode = layout.specify, calls.Kernels.encode
    if place == "record":
        monkeypatch.setattr(layout, "specify", lambda fields: specify(fields | {"p": 2}))
    else:
        monkeypatch.setattr(calls.Kernels, "encode", lambda own, _: encode(own, bytes(k)))
    report = verifier.certify(codec.build("power-sum", pore="r9.4", t=1, k=k))
    assert render_terminal(report, colour=False).startswith("REFUTED: the encoder fails")
