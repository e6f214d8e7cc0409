"""Plans go by counted work, and what a plan cannot run leaves the report undecided."""

from dataclasses import replace
from math import comb

import pytest

import codec
from tests.support.checks import LIGHT, certify, smaller
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.run import Run


def test_a_literal_sweep_costs_a_pass_for_each_message_and_each_read():
    code = codec.build("classical", q=2, ell=4, t=2, k=5)
    reads = sum(comb(code.n + 3, lost) for lost in range(3))
    sweep = CompiledSweep(code, "decoder", 2, literal=True)
    assert sweep.work() == 2**5 * (1 + reads) * (code.n + 8)


def test_the_smaller_k_is_the_largest_that_fits_on_any_number_of_cores():
    code = codec.build("power-sum", pore="r9.4", t=2, n=150)
    runs = Run(jobs=1), Run(jobs=64), Run.start(timeout=500)
    [k] = {smaller(code, 2, run).parameters["k"] for run in runs}
    sweeps = (
        CompiledSweep(codec.build("power-sum", pore="r9.4", t=2, k=size), "decoder", 2)
        for size in (k, k + 1)
    )
    assert [sweep.work() <= LIGHT.smaller for sweep in sweeps] == [True, False]


def test_where_only_k_1_fits_it_is_enumerated():
    code = codec.build("sidon", q=2, ell=5, t=1, k=40)
    check = smaller(code, 1, Run(), replace(LIGHT, smaller=100))
    assert (check.verdict, repr(check.parameters["k"])) == ("certified", "1")


@pytest.mark.parametrize(
    ("change", "literal", "reason"),
    [({}, True, "too many reads for --literal"), ({"reach": 3}, False, "not those that")],
)
def test_a_decoder_that_is_enumerated_at_no_k_is_not_certified(change, literal, reason):
    code = replace(codec.build("power-sum", pore="r9.4", channel="edit", t=2, k=3), **change)
    report = certify(code, method="solver", literal=literal)
    assert [check.verdict for check in report.checks[:2]] == ["certified", "undecided"]
    assert report.verdict == "undecided"
    assert reason in report.checks[1].summary
