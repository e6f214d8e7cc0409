"""`no-wrong-message` needs the code claim at the right budget, and checks that really fire."""

import pytest

import codec
from codec.spec.channel import Sent
from codec.spec.specification import Answer
from tests.support.checks import certify, no_wrong_message, prove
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
        (Answer, "encoded", lambda real: property(lambda answer: answer.proposal)),
        (Answer, "decoded", lambda real: lambda answer, read: answer.message),
        (Sent, "can_give", lambda real: lambda sent, read, t: real(sent, read, t + 1)),
    ],
)
def test_a_check_that_lets_answers_through_certifies_nothing(
    owner, method, slip, channel, monkeypatch
):
    code = codec.build("power-sum", pore="r9.4", channel=channel, t=1, k=4)
    monkeypatch.setattr(owner, method, slip(getattr(owner, method)))
    report = certify(code)
    assert (report.verdict, report.checks[-1].claim) == ("undecided", "no-wrong-message")
    assert "passed on" in report.checks[-1].summary
