import os
import pickle
import time
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest

import codec
from tests.support.dask_cluster import running, until
from tests.support.sweeps import CERTIFICATES, Gated, Logged, Toy, certified, ending_when
from verifier.certify import certify_within
from verifier.engines.cluster import map_tasks
from verifier.engines.ledger import Shard
from verifier.engines.shards import run_sweep
from verifier.engines.sweep import Failure
from verifier.engines.worker import scan
from verifier.errors import InputError
from verifier.plugin import load_plugin
from verifier.run import Run

pytestmark = pytest.mark.slow

FAULTS = {30: 3, 150: 1, 170: 1}
LEAST = Failure(1, 150, {"message": "150"})


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with running(tmp_path_factory.mktemp("cluster"), workers=2) as cluster:
        yield cluster


@pytest.fixture
def cluster(shared):
    """Two good workers, whatever an earlier test did to them."""
    for worker in shared.workers[2:]:
        shared.kill(worker)
    while len(shared.workers) < 2:
        shared.add_worker()
    shared.settle()
    return shared


@pytest.fixture
def background():
    with ThreadPoolExecutor() as pool:
        yield pool.submit


def on(cluster, timeout=120):
    return Run.start(scheduler=cluster.address, timeout=timeout)


def test_tasks_run_in_this_process_by_default():
    assert map_tasks(lambda x: (x, os.getpid()), [2, 1], Run()) == [
        (x, os.getpid()) for x in (2, 1)
    ]


def test_both_workers_scan_and_every_message_counts_once(cluster, tmp_path):
    sweep = Logged(200, FAULTS, counting=True, pause=0.005, folder=str(tmp_path))
    result = run_sweep(sweep, on(cluster))
    assert (result.complete, result.done, result.tally) == (True, 200, 19_900)
    assert result.failure == LEAST
    assert {int(log.name) for log in tmp_path.iterdir()} == {w.pid for w in cluster.workers}


@pytest.mark.parametrize("name", CERTIFICATES)
def test_certify_finds_the_same_on_the_cluster(cluster, name):
    local = certified(name)
    remote = certified(name, scheduler=cluster.address)
    workers = [check.details.pop("worker_versions", []) for check in remote]
    assert (remote, [len(each) for each in workers]) == (local, [1, 1, 0, 0])


@pytest.mark.parametrize("name", ["power-sum", "verifier.examples.repetition:build"])
def test_a_pool_is_the_same_on_the_cluster(cluster, name):
    build = load_plugin if ":" in name else codec.build
    code, messages = build(name, q=2, ell=3, t=1, k=12), [f"{i * 97:012b}" for i in range(40)]
    for errors, verdict in (1, "certified"), (2, "refuted"):
        here, there = (
            certify_within(code, run, messages=messages, errors=errors).checks[1]
            for run in (Run(), on(cluster))
        )
        assert (there.verdict, there.cases, there.witness) == (verdict, here.cases, here.witness)


def test_a_sweep_is_sent_only_to_a_worker_that_lacks_it():
    shard, sweep = Shard(0, 5, 0), pickle.dumps(Toy(5, {}))
    assert scan("new", shard) is None
    assert scan("new", shard, sweep)[0].done == scan("new", shard)[0].done == 5


def test_tasks_keep_their_order_get_their_own_run_and_never_share_a_process(cluster):
    def task(run, item):
        began = time.monotonic()
        time.sleep(0.05)
        return item, run, os.getpid(), began, time.monotonic()

    run = on(cluster, timeout=500)
    results = map_tasks(partial(task, run), range(8), run)
    assert [item for item, *_ in results] == list(range(8))
    assert all(own.scheduler is None and 300 < own.remaining < 510 for _, own, *_ in results)
    for worker in cluster.workers:
        times = [t for _, _, pid, *span in results if pid == worker.pid for t in span]
        assert times == sorted(times)


def test_an_exception_on_a_worker_propagates(cluster):
    with pytest.raises(ZeroDivisionError):
        map_tasks(lambda x: 1 / x, [1, 0], on(cluster))


def test_a_time_out_stops_the_workers(cluster, tmp_path):
    run = ending_when(lambda: any(tmp_path.glob("waiting-*")), scheduler=cluster.address)
    result = run_sweep(Gated(200, folder=str(tmp_path)), run)
    assert not result.complete
    until((tmp_path / "stopped").exists)


def test_a_worker_with_other_source_is_refused_whenever_it_joins(cluster, tmp_path, background):
    sweep = Gated(10**9, pause=0.005, folder=str(tmp_path))
    late = background(run_sweep, sweep, on(cluster))
    until(lambda: list(tmp_path.glob("waiting-*")))
    stranger = cluster.add_worker(other_codec=True)
    (tmp_path / "open").touch()
    refusal = rf"process {stranger.pid}\) is refused: its codec source"
    with pytest.raises(InputError, match=refusal):
        late.result()
    with pytest.raises(InputError, match=refusal):
        run_sweep(Toy(1), on(cluster))
    with pytest.raises(InputError, match=refusal):
        map_tasks(abs, [1], on(cluster))
    assert not (tmp_path / str(stranger.pid)).exists()


def test_a_worker_killed_in_mid_shard_loses_nothing(cluster, tmp_path, background):
    sweep = Gated(200, FAULTS, counting=True, pause=0.005, folder=str(tmp_path))
    future = background(run_sweep, sweep, on(cluster))
    waiting = until(
        lambda: [w for w in cluster.workers if (tmp_path / f"waiting-{w.pid}").exists()]
    )
    cluster.kill(waiting[0])
    (tmp_path / "open").touch()
    result = future.result()
    assert (result.complete, result.done, result.tally) == (True, 200, 19_900)
    assert result.failure == LEAST
