import json
import subprocess
import sys
from contextlib import suppress
from dataclasses import replace
from hashlib import sha256

import pytest

from tests.support.dask_cluster import ROOT, until
from tests.support.sweeps import CERTIFICATES, Gated, Toy, certified, ending_when
from verifier.engines import checkpoint
from verifier.engines.shards import run_sweep
from verifier.engines.sweep import Failure
from verifier.errors import InputError
from verifier.run import Run

FAULTS = {3: 2, 150: 1, 170: 1}
UNBROKEN = (True, 200, 19_900, Failure(1, 150, {"message": "150"}))

VICTIM = f"""
import sys
from tests.support.sweeps import Gated
from verifier.engines.shards import run_sweep
from verifier.run import Run
sweep = Gated(200, {FAULTS}, counting=True, pause=0.001, folder=sys.argv[1])
run_sweep(sweep, Run.start(jobs=2, checkpoint=sys.argv[2]))
"""


@pytest.fixture
def file(tmp_path):
    return tmp_path / "new folder" / "run.ckpt"


def finished(file):
    return json.loads(file.read_text())["content"]["sweeps"]["code"]["ledger"]["finished"]


def resume(file):
    sweep, before = Toy(200, FAULTS, counting=True), finished(file)
    result = run_sweep(sweep, Run(checkpoint=file))
    scanned = sum(high - low for low, high, _ in sweep.scans)
    assert 0 < scanned == 200 - sum(high - low for low, high in before) < 200
    return result.complete, result.done, result.tally, result.failure


def test_resuming_after_kill_9(tmp_path, file):
    with subprocess.Popen([sys.executable, "-c", VICTIM, tmp_path, file], cwd=ROOT) as victim:
        try:
            until(lambda: file.exists() and finished(file))
        finally:
            victim.kill()
    assert resume(file) == UNBROKEN


def test_resuming_after_a_time_out(tmp_path, file):
    sweep = Gated(200, FAULTS, counting=True, folder=str(tmp_path))
    run = ending_when(lambda: any(tmp_path.glob("waiting-*")), checkpoint=file)
    assert not run_sweep(sweep, run).complete
    assert resume(file) == UNBROKEN


def test_one_file_holds_several_sweeps_and_their_failures(file):
    run = Run(checkpoint=file)
    first = [run_sweep(Toy(200, FAULTS), run), run_sweep(Toy(50, label="decoder"), run)]
    sweeps = [Toy(200, FAULTS), Toy(50, label="decoder")]
    assert [run_sweep(sweep, run) for sweep in sweeps] == first
    assert [sweep.scans for sweep in sweeps] == [[], []]


def refused(file, sweep, cause):
    before = file.read_bytes()
    with pytest.raises(InputError, match=cause):
        run_sweep(sweep, Run(checkpoint=file))
    assert (file.read_bytes(), sweep.scans) == (before, [])


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"k": 2}, "k is 1 there and 2 here"),
        ({"k": 2, "label": "decoder"}, "k is 1 there and 2 here"),
        ({"counting": True}, "count is False there and True here"),
        ({"size": 11}, "size is 10 there and 11 here"),
        ({"errors": 4}, "errors is 3 there and 4 here"),
    ],
)
def test_other_parameters_are_refused(file, change, cause):
    run_sweep(Toy(10), Run(checkpoint=file))
    refused(file, replace(Toy(10), **change), cause)


def rehashed(old, new):
    def damage(data):
        document = json.loads(data.replace(old, new))
        document["sha256"] = sha256(json.dumps(document["content"]).encode()).hexdigest()
        return json.dumps(document).encode()

    return damage


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (lambda data: data[:-20], "damaged"),
        (lambda data: b"", "damaged"),
        (lambda data: b"\xff\xfe\x00" + data, "damaged"),
        (lambda data: b"[]", "not a porecert checkpoint"),
        (lambda data: data.replace(b'"tally": 45', b'"tally": 46'), "does not match its hash"),
        (lambda data: data.replace(b'checkpoint": 1', b'checkpoint": 2'), "format 2"),
        (rehashed(b'"sweeps"', b'"sweep"'), "no well-formed record"),
        (rehashed(b"[[0, 10]]", b"[[0, 11]]"), "no well-formed record"),
        (rehashed(b"[[0, 10]]", b"[[0, 6], [5, 9]]"), "no well-formed record"),
    ],
)
def test_a_damaged_file_is_refused(file, damage, cause):
    run_sweep(Toy(10), Run(checkpoint=file))
    file.write_bytes(damage(file.read_bytes()))
    refused(file, Toy(10), cause)


def test_a_bad_path_is_refused_before_any_work(tmp_path):
    (tmp_path / "file").touch()
    for path in (tmp_path, tmp_path / "file" / "below"):
        sweep = Toy(10)
        with pytest.raises(InputError, match="cannot be"):
            run_sweep(sweep, Run(checkpoint=path))
        assert sweep.scans == []


@pytest.mark.parametrize("name", CERTIFICATES)
def test_certify_goes_on_from_any_shard_to_the_unbroken_result(name, file, monkeypatch):
    unbroken, save = certified(name, jobs=1), checkpoint.Checkpoint.save
    monkeypatch.setattr(checkpoint, "SAVE_EVERY", 0)
    breaks = []

    def save_and_die(self, ledger):
        save(self, ledger)
        if ledger.done and len(breaks) < 6:
            breaks.append(ledger.done)
            raise KeyboardInterrupt

    monkeypatch.setattr(checkpoint.Checkpoint, "save", save_and_die)
    while True:
        with suppress(KeyboardInterrupt):
            assert certified(name, jobs=2, checkpoint=file) == unbroken
            break
    assert len(breaks) == 6
    with pytest.raises(InputError, match="errors is"):
        certified(name, checkpoint=file, errors=0)
