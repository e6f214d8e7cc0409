"""A fault of porecert's own is never a refutation of the code, and never a certificate."""

from dataclasses import dataclass, replace

import pytest

import codec
from codec.kernels import calls, layout
from codec.spec.tails import Tail
from tests.support.certificates import Stored
from tests.support.checks import LIGHT, certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401


@dataclass(frozen=True, kw_only=True)
class Mirrored(Tail):
    """Each digit three times, from the last digit back. It corrects two deletions."""

    name = "mirrored"

    @property
    def length(self):
        return 3 * self.digits

    def write(self, payload, place):
        return bytes(digit for digit in reversed(payload) for _ in range(3))


def assert_our_fault(report):
    assert report.verdict == "undecided"
    assert any("porecert itself failed" in check.summary for check in report.checks)


@pytest.mark.parametrize(
    "options",
    [{}, {"method": "solver"}, {"method": "exhaustive"}, {"messages": ["ACGT", "TTGA"]}],
    ids=str,
)
def test_a_correct_tail_that_the_kernels_do_not_know(options, tmp_path):
    code = replace(codec.build("classical", pore="r9.4", t=2, k=4), tail=Mirrored(digits=4))
    report = certify(code, **options)
    assert_our_fault(report)
    assert "no tail of the kind Mirrored" in report.checks[0].summary
    assert Stored.of(report, tmp_path, LIGHT).outcome() == "valid"


@pytest.fixture(params=["record", "kernel"])
def faulty_kernels(request, monkeypatch):
    specify, encode = layout.specify, calls.Kernels.encode
    if request.param == "record":
        monkeypatch.setattr(layout, "specify", lambda fields: specify(fields | {"p": 2}))
    else:
        monkeypatch.setattr(calls.Kernels, "encode", lambda own, m: encode(own, bytes(len(m))))


@pytest.mark.usefixtures("faulty_kernels")
@pytest.mark.parametrize("k", [4, 150])
def test_an_encoder_that_leaves_its_specification(k):
    assert_our_fault(certify(codec.build("power-sum", pore="r9.4", t=1, k=k)))


@pytest.mark.usefixtures("faulty_kernels")
def test_a_hunt_calls_it_an_internal_error(porecert):
    result = porecert("hunt pair --code power-sum --pore r9.4 -t 1 --errors 2 -k 24")
    assert (result.code, "fault in porecert" in result.err) == (4, True)
