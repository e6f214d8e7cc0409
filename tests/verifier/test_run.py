"""Time limits that no timer can count."""

import math

import pytest
import z3

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.errors import InputError
from verifier.proof.solver import Status, solve
from verifier.run import Run

HUGE = {"1e10": 1e10, "1e18": 1e18, "1e308": 1e308, "inf": math.inf, "integer": 10**400}
huge = pytest.mark.parametrize("seconds", HUGE.values(), ids=HUGE)


@huge
def test_z3_answers_within_a_huge_limit(seconds):
    a = z3.Bool("a")
    for run in (Run.start(timeout=seconds), Run().within(seconds), Run(deadline=seconds * 2)):
        assert solve([a, z3.Not(a)], run).status is Status.UNSAT


@pytest.mark.parametrize("seconds", ["1e308", "1" + "0" * 400], ids=["1e308", "integer"])
def test_a_plug_in_is_waited_for_within_a_huge_limit(seconds, porecert):
    code = "--code verifier.examples.repetition:build -q 2 --ell 3 -t 1 -k 3"
    assert porecert(f"certify {code} --timeout {seconds}").code == 0


@huge
def test_a_huge_limit_does_not_lengthen_a_short_one(seconds):
    assert Run.start(timeout=5).within(seconds).remaining <= 5
    assert Run.start(timeout=seconds).within(5).remaining <= 5


@pytest.mark.parametrize(
    "seconds", [0, -1, math.nan, -math.inf, -(10**5000)], ids=["0", "-1", "nan", "-inf", "integer"]
)
def test_a_limit_must_be_above_zero(seconds):
    with pytest.raises(InputError, match="above 0"):
        Run.start(timeout=seconds)


def test_a_huge_integer_in_a_suite_is_no_limit(porecert, scratch):
    task = 'name = "a"\nkind = "lemmas"\nell = 5\nt = 2\nonly = ["proposition-14"]'
    (scratch / "suite.toml").write_text(f"[[task]]\n{task}\ntimeout = {10**400}")
    assert porecert("certify suite.toml").code == 0
