import math
import subprocess

import pytest

from tests.support.hard_query import ENDLESS
from verifier.engines.cvc5_process import Failure, is_unsatisfiable

START = "(set-logic ALL)(declare-const |a b| Bool)(assert |a b|)"


@pytest.mark.parametrize("seconds", [1e18, 1e308, math.inf])
def test_it_answers_within_a_huge_limit(seconds):
    assert is_unsatisfiable(f"{START}(assert (not |a b|))(check-sat)", seconds)


def test_a_model_is_no_proof():
    assert not is_unsatisfiable(f"{START}(check-sat)(assert false)", 1000)


@pytest.mark.parametrize(
    ("script", "cause"),
    [(ENDLESS.replace("96", "24"), "answers unknown"), ("(assert (unsat", "cvc5 failed")],
    ids=["out of time", "unreadable"],
)
def test_no_answer_is_a_failure(script, cause):
    with pytest.raises(Failure, match=cause):
        is_unsatisfiable(script, 0)


def test_ctrl_c_ends_the_process(monkeypatch):
    children = []

    def interrupted(child, *_, **__):
        children.append(child)
        raise KeyboardInterrupt

    monkeypatch.setattr(subprocess.Popen, "communicate", interrupted)
    with pytest.raises(KeyboardInterrupt):
        is_unsatisfiable(ENDLESS, math.inf)
    assert children[0].wait(300) != 0
