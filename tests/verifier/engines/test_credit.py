"""A report names the versions of the workers that computed it, and of no others."""

import json
import platform
from importlib.metadata import version

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.dask_cluster import running
from tests.support.schema import validate
from tests.support.sweeps import Logged, Toy
from verifier.engines.ledger import Ledger, Shard
from verifier.engines.shards import run_sweep
from verifier.engines.sweep import Outcome
from verifier.run import Run

pytestmark = pytest.mark.slow

FLINTS = ["0.0.1", "0.0.2"]
SUITE = """
[[task]]
name = "sums"
kind = "hunt collision"
weights = [1, 3, 9]
t = 2
"""


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with running(tmp_path_factory.mktemp("cluster"), workers=0) as started:
        started.flints = {started.add_worker(flint=flint).pid: flint for flint in FLINTS}
        started.settle()
        yield started


def flints(workers):
    return [each["python-flint"] for each in workers]


@pytest.mark.parametrize(("size", "scanners"), [(1, 1), (200, 2)])
def test_just_the_workers_that_scanned_are_named(cluster, tmp_path, size, scanners):
    sweep = Logged(size, pause=0.005, folder=str(tmp_path))
    result = run_sweep(sweep, Run(scheduler=cluster.address))
    logged = sorted(cluster.flints[int(log.name)] for log in tmp_path.iterdir())
    assert (flints(result.workers), len(logged)) == (logged, scanners)


def test_a_scan_that_was_stopped_before_its_first_message_names_nobody():
    ledger = Ledger()
    ledger.record(Shard(0, 5, 1), Outcome(worker={"python": "3"}))
    assert ledger.workers == []


def test_a_checkpoint_keeps_them_for_a_run_without_the_cluster(cluster, tmp_path):
    file = tmp_path / "run.json"
    first = run_sweep(Toy(1), Run(scheduler=cluster.address, checkpoint=file))
    assert flints(first.workers) in (FLINTS[:1], FLINTS[1:])
    assert run_sweep(Toy(1), Run(checkpoint=file)).workers == first.workers


@pytest.mark.parametrize(
    ("line", "on_the_client"),
    [
        ("certify --code classical -q 2 --ell 3 -t 1 -k 3 --method exhaustive", 2),
        ("certify suite.toml", 0),
        ("hunt frontier --code power-sum --max-ell 3 --max-t 1 -k 4", 0),
    ],
    ids=["shards", "tasks", "cells"],
)
def test_the_json_and_the_page_name_the_workers(cluster, porecert, scratch, line, on_the_client):
    (scratch / "suite.toml").write_text(SUITE)
    result = porecert(f"{line} --scheduler {cluster.address} --out out")
    assert result.code == ("frontier" in line), result  # a map goes on to where the code fails
    report = json.loads((scratch / "out/report.json").read_text())
    validate(report)
    workers, checks = report["worker_versions"], report["checks"]
    assert flints(workers) in (FLINTS, FLINTS[:1], FLINTS[1:])
    assert {each["python"] for each in workers} == {platform.python_version()}
    assert report["versions"]["python-flint"] == version("python-flint")
    own = [flints(check.get("worker_versions", [])) for check in checks]
    assert (own.count([]), sorted(set().union(*own))) == (on_the_client, flints(workers))
    page = (scratch / "out/report.html").read_text()
    assert [flint for flint in FLINTS if f"python-flint {flint} " in page] == flints(workers)
    assert porecert("replay out").code == 0


def test_a_local_run_names_no_workers(porecert):
    result = porecert("certify --code classical -q 2 --ell 3 -t 1 -k 3 --method exhaustive --json")
    assert (result.code, "worker_versions" in result.out) == (0, False)
