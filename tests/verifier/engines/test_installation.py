"""Clusters whose processes lack something. The scheduler has no porecert in any of these tests."""

from concurrent.futures import ThreadPoolExecutor

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.dask_cluster import running, until
from tests.support.sweeps import Gated, Toy
from verifier.engines import connection
from verifier.engines.cluster import map_tasks
from verifier.engines.shards import run_sweep
from verifier.errors import InputError
from verifier.run import Run

pytestmark = pytest.mark.slow

CERTIFY = "certify -q 2 --ell 3 -t 1 -k 3 --method exhaustive --timeout 100 --scheduler"
NO_PORECERT = (
    r"the worker at tcp://127.0.0.1:\d+ is refused: it cannot import porecert "
    r"\(No module named 'verifier'\). Install the same porecert"
)


@pytest.fixture(scope="module")
def shared(tmp_path_factory):
    with running(tmp_path_factory.mktemp("cluster"), 1, scheduler_lacking="porecert") as cluster:
        yield cluster


@pytest.fixture
def cluster(shared):
    """One sound worker."""
    for worker in shared.workers[1:]:
        shared.kill(worker)
    shared.settle()
    return shared


def on(cluster):
    return Run.start(scheduler=cluster.address, timeout=100)


def test_the_scheduler_needs_no_porecert(cluster):
    result = run_sweep(Toy(200, {150: 1}, counting=True), on(cluster))
    assert (result.complete, result.tally, result.failure.index) == (True, 19_900, 150)
    assert map_tasks(abs, [-1, -2], on(cluster)) == [1, 2]


def test_a_scheduler_that_cannot_open_a_task_is_named(cluster, monkeypatch):
    monkeypatch.setattr(connection, "_parcel", lambda _: Toy(1))
    with pytest.raises(InputError, match=r"the scheduler 'tcp.*' cannot open the work: install"):
        map_tasks(abs, [1], on(cluster))


def test_a_worker_without_porecert_is_named_and_lives_whenever_it_joins(
    cluster, tmp_path, porecert
):
    with ThreadPoolExecutor() as background:
        sweep = Gated(10**9, pause=0.005, folder=str(tmp_path))
        late = background.submit(run_sweep, sweep, on(cluster))
        until(lambda: late.done() or list(tmp_path.glob("waiting-*")))
        bare = cluster.add_worker(lacking="porecert")
        (tmp_path / "open").touch()
        with pytest.raises(InputError, match=NO_PORECERT):
            late.result()
    with pytest.raises(InputError, match=NO_PORECERT):
        map_tasks(abs, [1], on(cluster))
    result = porecert(f"{CERTIFY} {cluster.address} --code classical")
    assert (result.code, "it cannot import porecert" in result.err) == (2, True)
    assert bare.poll() is None


@pytest.mark.filterwarnings("ignore::distributed.versions.VersionMismatchWarning")
@pytest.mark.parametrize(
    "library",
    ["numpy", "llvmlite", "flint"],
    ids=["needed to start", "needed by numba", "not needed yet"],
)
def test_a_worker_without_a_library_is_told_which(cluster, porecert, library):
    cluster.add_worker(lacking=library)
    cluster.settle()
    for _ in range(2):  # a failed import leaves half of a package behind
        result = porecert(f"{CERTIFY} {cluster.address} --code classical")
        last = result.err.splitlines()[-1]
        assert (result.code, last.startswith("porecert: error: the worker ")) == (2, True), result
        assert f"a library that porecert needs (No module named '{library}'). Install" in last


def test_a_worker_without_the_plug_in_is_named(cluster, porecert, scratch):
    # The client keeps the module that it has loaded, and the worker finds no file.
    (scratch / "fleeting.py").write_text("from verifier.examples.repetition import build\n")
    assert porecert("encode - --code fleeting:build -q 2 --ell 3 -t 1 -k 3", "010\n").code == 0
    (scratch / "fleeting.py").rename(scratch / "gone")
    result = porecert(f"{CERTIFY} {cluster.address} --code fleeting:build")
    named = f"(process {cluster.workers[0].pid}) is refused: code='fleeting:build': no module"
    assert (result.code, named in result.err) == (2, True), result
