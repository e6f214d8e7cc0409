"""`certify --quick`: the proofs and a short test, in a report that says what it left out."""

import pytest

import codec
import verifier
from tests.support.certificates import Stored
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.verdicts import short


@pytest.mark.parametrize("name", ["pattern-free", "screened"])
def test_it_keeps_both_proofs_and_says_what_it_left_out(name, tmp_path):
    report = verifier.certify(codec.build(name, pore="r9.4", t=2, n=150), quick=True)
    assert [(check.claim, check.method, check.verdict) for check in report.checks] == [
        ("code", "solver", "certified"),
        *[("code", "automaton", "certified")] * (name != "screened"),
        ("decoder", "covered", "passed"),
        ("no-wrong-message", "solver", "certified"),
    ]
    assert "left out the enumeration of the decoder" in report.checks[0].notes[-1]
    assert "a short test (--quick)" in short(report)
    stored = Stored.of(report, tmp_path)
    assert (stored.outcome(), stored.replay().not_confirmed) == ("valid", ())
    del stored.checks[0]["quick"]  # so that it would pass for a full certificate
    assert stored.outcome() == "invalid"


def test_it_still_refutes(porecert):
    assert porecert("certify --quick --code uncoded --pore r9.4 -t 1 -n 150").code == 1


def test_on_a_pool_it_compares_the_words(porecert):
    line = "certify --quick --json --code power-sum --pore r9.4 -t 1 --messages -"
    result = porecert(line, "GATTACAGATTA\nCATTAGCATTAG\n")
    methods = [check["method"] for check in result.json["checks"]]
    assert (result.code, methods) == (0, ["exhaustive", "sampled", "covered", "solver"])


def test_it_is_a_default_like_any_other(porecert, scratch):
    task = '[[task]]\ncode = "classical"\nq = 2\nell = 3\nt = 1\nk = 3\n'
    (scratch / "suite.toml").write_text(
        f'[defaults]\nquick = true\n{task}name = "full"\nquick = false\n{task}name = "brief"\n'
    )
    result = porecert("certify suite.toml --json")
    assert [check["task"] for check in result.json["checks"] if check.get("quick")] == ["brief"]
