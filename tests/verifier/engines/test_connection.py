"""A cluster that is lost, at each point where that can be noticed, or that was never there."""

import os
import signal
import socket
import sys
import time
from contextlib import contextmanager

import pytest
from distributed import Client

from tests.support.command_line import finish, spawn
from tests.support.dask_cluster import running, until
from tests.support.sweeps import Toy
from verifier.engines import connection
from verifier.engines.cluster import map_tasks
from verifier.engines.connection import Connection
from verifier.engines.shards import run_sweep
from verifier.errors import InputError
from verifier.run import Run

pytestmark = pytest.mark.slow


def die(*_):
    os._exit(1)


class Deadly(Toy):
    scan = die


class DeadlyToPrepare(Toy):
    prepare = die


@pytest.fixture
def cluster(tmp_path):
    with running(tmp_path, workers=1) as started:
        yield started


@contextmanager
def refused(cause):
    with pytest.raises(InputError, match=f"the scheduler 'tcp://127.0.0.1:.*' {cause}"):
        yield


@pytest.mark.parametrize("step", ["submit", "_gather_remote", "nthreads"])
def test_a_scheduler_that_dies_just_before_a_step(cluster, monkeypatch, step):
    real = getattr(Client, step)

    def kill_first(*arguments, **options):
        cluster.scheduler.kill()
        cluster.scheduler.wait()
        return real(*arguments, **options)

    monkeypatch.setattr(Client, step, kill_first)
    with refused("was lost"):
        run_sweep(Toy(5), Run(scheduler=cluster.address))


def test_every_step_after_the_client_has_given_up(tmp_path):
    with running(tmp_path, workers=0) as empty:
        client = Client(empty.address, timeout=5, set_as_default=False)
    with client:
        lost = Connection(client, Run(scheduler=empty.address))
        until(lambda: client.status == "closed")
        with refused("was lost"):
            lost.workers()
        with refused("was lost"):
            lost.submit(int).result()
        lost.broadcast(int)  # it runs while another error is on its way, and must not hide that


def test_a_scheduler_that_stops_answering(cluster, monkeypatch):
    def freeze(_):
        os.kill(pid, signal.SIGSTOP)
        time.sleep(1000)

    pid = cluster.scheduler.pid
    monkeypatch.setattr(connection, "ANSWER_SECONDS", 2)
    with refused("was lost"):
        map_tasks(freeze, [0], Run(scheduler=cluster.address))


@pytest.mark.parametrize(
    "work",
    [
        lambda run: run_sweep(DeadlyToPrepare(1), run),
        lambda run: run_sweep(Deadly(1), run),
        lambda run: map_tasks(die, [0], run),
    ],
    ids=["preparing", "last shard", "last task"],
)
def test_the_last_worker_dies_when_nothing_is_left_to_hand_out(cluster, monkeypatch, work):
    monkeypatch.setattr(connection, "WORKER_SECONDS", 0.2)
    with refused("has had no worker"):
        work(Run(scheduler=cluster.address))


def test_work_that_kills_its_workers(tmp_path, monkeypatch):
    monkeypatch.setenv("DASK_DISTRIBUTED__SCHEDULER__ALLOWED_FAILURES", "0")
    with running(tmp_path, workers=1) as strict, refused("gave up on work"):
        map_tasks(die, [0], Run(scheduler=strict.address))


def test_the_command_says_so_in_one_line_and_its_checkpoint_survives(cluster, tmp_path):
    file = tmp_path / "run.json"
    line = f"certify --code power-sum --pore r9.4 -t 1 -k 25 --checkpoint {file}"
    process = spawn(f"{line} --scheduler {cluster.address}")
    until(lambda: process.poll() or (file.exists() and '"finished": [[' in file.read_text()))
    cluster.scheduler.kill()
    result = finish(process)
    assert result.code == 2
    assert "was lost" in result.err.splitlines()[-1]
    assert "Traceback" not in result.err and "ERROR" not in result.err
    assert "resuming after" in finish(spawn(f"{line} --timeout 0.01")).err


def test_a_scheduler_without_workers(tmp_path, monkeypatch):
    monkeypatch.setattr(connection, "WORKER_SECONDS", 0.2)
    with running(tmp_path, workers=0) as empty, refused("has had no worker"):
        run_sweep(Toy(5), Run(scheduler=empty.address))


def test_an_unreachable_scheduler_is_bad_input(monkeypatch):
    monkeypatch.setattr(connection, "CONNECT_SECONDS", 0.3)
    with socket.socket() as closed:  # bound but not listening, so that nothing else can answer
        closed.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{closed.getsockname()[1]}"
        with pytest.raises(InputError, match=f"{address}' cannot be reached"):
            run_sweep(Toy(5), Run(scheduler=address))


def test_a_missing_extra_is_named(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(InputError, match=r"porecert\[cluster\]"):
        map_tasks(abs, [1], Run(scheduler="unused"))


def test_an_empty_address_does_not_start_a_cluster():
    with pytest.raises(InputError, match="not an address"):
        map_tasks(abs, [1], Run(scheduler=""))
