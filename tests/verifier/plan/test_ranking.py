import json
import shlex

import pytest

import codec
from codec.parameters import setting
from codec.registry import NAMES
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.sequencing import LEFT, RIGHT
from verifier.plan.ranking import plan


def test_the_table_for_three_edits_on_the_newer_pore():
    ranked = plan(setting(pore="r10.4", channel="edit"), t=3, n=150, pore="r10.4")
    document = json.loads(json.dumps(ranked.as_dict()))
    rows = {row["code"]: row for row in document["codes"]}
    assert sorted(rows) == sorted(NAMES)
    assert (rows["pattern-free"]["k"], rows["pattern-free"]["systematic"]) == (149, False)
    assert rows["power-sum"]["systematic"] and rows["power-sum"]["redundancy"] <= 14
    assert not rows["sidon"]["applies"] and "t <= (ell+2)/6" in rows["sidon"]["reason"]
    command = "porecert certify --code pattern-free --pore r10.4 --channel edit -t 3 -n 150"
    assert ranked.render().splitlines()[-1] == document["command"] == command
    assert all(name in ranked.render() for name in NAMES)


def test_power_sum_wins_on_long_strands_and_unsafe_codes_come_last():
    ranked = plan(setting(pore="r9.4"), t=2, n=8000, pore="r9.4")
    order = [entry.code for entry in ranked.entries if entry.applies]
    assert order[:2] == ["power-sum", "pattern-free"]
    assert set(order[-2:]) == {"uncoded", "sidon-printed"}


def test_where_no_code_applies_none_is_recommended():
    ranked = plan(setting(pore="r9.4"), t=11, n=150, pore="r9.4")
    assert (ranked.as_dict()["best"], ranked.command) == (None, None)
    assert "No code corrects 11 deletions" in ranked.render()


def test_it_says_which_codes_survive_a_wrong_base():
    where = setting(pore="r9.4", channel="edit", kit="ligation")
    below, enough = (plan(where, t=t, n=150, pore="r9.4", kit="ligation") for t in (5, 6))
    assert [entry.code for entry in enough.entries if entry.wrong_base] == ["screened"]
    assert not any(entry.wrong_base for entry in below.entries)
    assert f"survives it with --channel edit -t 6, at k={enough.best.k}." in below.render()
    assert "survives it" not in enough.render()
    assert "--code screened --pore r9.4 --kit ligation --channel edit -t 6" in enough.command


def test_no_number_of_deletions_covers_a_wrong_base():
    ranked = plan(setting(pore="r9.4"), t=6, n=150)
    assert (ranked.best.code, ranked.best.wrong_base) == ("screened", False)


def test_the_command_carries_the_whole_setting():
    where = setting(q=3, ell=5, left="01201", right="22101", channel="edit")
    words = shlex.split(plan(where, t=1, n=40).command)[4:]
    flags = {flag.lstrip("-"): value for flag, value in zip(words[::2], words[1::2], strict=True)}
    assert flags == {key: str(value) for key, value in where.as_dict().items()} | {
        "t": "1",
        "n": "40",
    }


@pytest.mark.parametrize(("t", "n", "named"), [(0, 150, "t=0"), (2, 0, "n=0")])
def test_a_bad_value_is_refused_once(t, n, named):
    with pytest.raises(codec.ParameterError, match=named):
        plan(setting(pore="r9.4"), t=t, n=n)


def test_the_command_repeats_the_primers_whole_and_the_limits(porecert):
    limits = "--max-run 3 --gc 40-60 --avoid GAATTC"
    asked = f"--pore r9.4 --left {LEFT} --right {RIGHT} --channel deletion -t 1 -n 40 {limits}"
    ranked = porecert(f"plan {asked} --json").json
    assert ranked["command"] == f"porecert certify --code screened {asked}"
    assert [entry["code"] for entry in ranked["codes"] if entry["applies"]] == ["screened"]
    k = ranked["codes"][0]["k"]
    strand = porecert(f"encode --adapters --code screened {asked}", "A" * k).out.strip()
    assert (strand[:20], strand[-20:]) == (LEFT, RIGHT)
    assert f"a strand has {len(strand)} symbols" in porecert(f"plan {asked}").out


def test_a_primer_that_ends_as_the_default_adapter_does_is_still_named(porecert):
    assert "--left GGGGTATTGC " in porecert("plan --pore r9.4 --left GGGGTATTGC -t 1 -n 20").out
