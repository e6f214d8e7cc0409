"""`porecert certify suite.toml`."""

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.dask_cluster import running
from verifier.errors import InputError


def sums(name, weights, more=""):
    return (
        f'[[task]]\nname = "{name}"\nkind = "hunt collision"\nt = 2\nweights = {weights}\n{more}\n'
    )


HOLDS, FAILS = [1, 3], [1, 2, 3]
REFUTED = 'expect = "refuted"'
CODES = """
[[task]]
name = "codes"
code = "power-sum"
pore = "r9.4"
t = 1
method = "exhaustive"
"""
SLOW = CODES + "k = 25\n"


def verdicts(result):
    return [task["verdict"] for task in result.json["tasks"]]


@pytest.mark.parametrize(
    ("suite", "code"),
    [
        (sums("a", HOLDS) + sums("b", FAILS, REFUTED), 0),
        (sums("a", FAILS) + sums("b", HOLDS), 1),
        (sums("a", HOLDS, REFUTED), 1),
        (SLOW + "timeout = 0.01\n" + sums("b", HOLDS), 3),
        (SLOW + f"timeout = 0.01\n{REFUTED}", 3),
    ],
    ids=range(5),
)
def test_exit_0_only_if_every_task_ends_as_expected(suite, code, porecert):
    assert porecert("certify -", suite).code == code


def test_a_task_has_its_own_time_limit_within_the_suite_s(porecert):
    own = porecert("certify - --json", SLOW + "timeout = 0.01\n" + sums("b", HOLDS))
    assert verdicts(own) == ["undecided", "certified"]
    whole = porecert("certify - --json --timeout 0.01", SLOW + sums("b", HOLDS))
    assert verdicts(whole) == ["undecided", "undecided"]


def test_nothing_runs_if_a_later_task_is_bad(porecert, monkeypatch):
    monkeypatch.delattr("verifier.hunts.collision.hunt_collision")
    assert "task 'b'" in porecert("certify -", sums("a", HOLDS) + sums("b", "'none.txt'")).refusal


def test_a_late_refusal_keeps_the_other_results(porecert, monkeypatch):
    def refuse(*_, **__):
        raise InputError("too large")

    monkeypatch.setattr("verifier.paper.bounds.compute_bounds", refuse)
    first = '[[task]]\nname = "a"\nkind = "bounds"\nell = 3\nt = 1\nn = 5\n'
    result = porecert("certify - --json", first + sums("b", HOLDS))
    assert (result.code, verdicts(result)) == (2, ["undecided", "certified"])
    assert "error: task 'a': too large" in result.err


def test_parameters_on_the_command_line_are_refused(porecert):
    assert "t, k: with a suite" in porecert("certify - -t 3 -k 4", sums("a", HOLDS)).refusal


def test_each_task_has_a_checkpoint_that_follows_its_name(porecert, scratch):
    for grid in ("k = [2, 3]", "k = [3, 2]"):
        assert (
            porecert("certify - --checkpoint state", f"{CODES}{grid}\n{sums('b', HOLDS)}").code == 0
        )
        assert len(list(scratch.glob("state.*"))) == 2
    unforced = CODES.replace('method = "exhaustive"', "k = 150")
    assert "no task has method" in porecert("certify - --checkpoint s", unforced).refusal
    assert "--scheduler" in porecert("certify - --checkpoint s --scheduler x", SLOW).refusal


@pytest.mark.slow
def test_tasks_run_on_a_cluster_from_files_that_the_client_read(porecert, scratch, monkeypatch):
    (scratch / "workers").mkdir()
    (scratch / "w.txt").write_text("1\n2\n3\n")
    (scratch / "mine.py").write_text("from verifier.examples.repetition import build")
    mine = '[[task]]\nname = "c"\ncode = "mine:build"\nq = 2\nell = 3\nt = 1\nk = 3\n'
    suite = sums("a", HOLDS) + sums("b", "'w.txt'", REFUTED) + mine + CODES + "k = 3"
    monkeypatch.delattr("verifier.hunts.collision.hunt_collision")  # so it cannot run here
    with running(scratch / "workers", workers=1) as cluster:
        result = porecert(f"certify - --json --scheduler {cluster.address}", suite)
    assert result.code == 0, result.err
    assert verdicts(result) == ["certified", "refuted", "certified", "certified"]


def test_the_shipped_suite_ends_as_it_expects_and_replays(porecert, scratch):
    (scratch / "suite.toml").write_text(porecert("example suite").out)
    (scratch / "ont_pcr_barcodes.fasta").write_text(porecert("example barcodes").out)
    result = porecert("certify suite.toml --json --out reports")
    assert (result.code, set(verdicts(result))) == (0, {"certified", "refuted"})
    assert porecert("replay reports --allow verifier.examples.run_checksum").code == 0
