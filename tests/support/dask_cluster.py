"""A real Dask scheduler and worker processes, all on loopback."""

import json
import os
import shutil
import subprocess
import sys
import sysconfig
import time
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).parents[2]
_LOCAL = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


def until(condition, seconds=120):
    """Wait for something that must happen."""
    deadline = time.monotonic() + seconds
    while not (found := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return found


class Cluster:
    def __init__(self, folder):
        self.folder, self.processes, self.workers = folder, [], []

    def start(self, lacking=None):
        file = self.folder / "scheduler.json"
        options = ("--port", "0", "--scheduler-file", file)
        self.scheduler = self._spawn("scheduler", *options, lacking=lacking)
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def add_worker(self, *, other_codec=False, lacking=None, flint=None):
        """`lacking` is a package that it cannot import, and `flint` the version that it has."""
        first = [self.folder / f"source-{len(self.processes)}"]
        if flint:
            (installed := first[0] / f"python_flint-{flint}.dist-info").mkdir(parents=True)
            (installed / "METADATA").write_text(f"Name: python-flint\nVersion: {flint}\n")
        if other_codec:
            ignore = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / "codec", first[0] / "codec", ignore=ignore)
            with (first[0] / "codec" / "errors.py").open("a") as file:
                file.write("# another release\n")
        options = ("--nthreads", "2", "--no-nanny", "--local-directory", self.folder)
        worker = self._spawn("worker", self.address, *options, first=first, lacking=lacking)
        self.workers.append(worker)
        return worker

    def kill(self, worker):
        worker.kill()
        worker.wait()
        self.workers.remove(worker)

    def settle(self):
        """Wait until the scheduler knows just the workers that are alive."""
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            until(lambda: len(client.nthreads()) == len(self.workers))

    def _spawn(self, role, *arguments, first=(), lacking=None):
        python, path = [sys.executable], [*first, *[ROOT] * (lacking != "porecert")]
        if lacking:  # -S hides the real packages, and an editable install's hook with them
            python, path = [*python, "-S"], [*path, self._packages_but(lacking)]
        command = [*python, "-m", f"distributed.cli.dask_{role}", *arguments, *_LOCAL]
        env = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, path))}
        with (self.folder / f"{role}-{len(self.processes)}.log").open("w") as log:
            process = subprocess.Popen(command, cwd=self.folder, env=env, stdout=log, stderr=log)
        self.processes.append(process)
        return process

    def _packages_but(self, lacking):
        (folder := self.folder / f"packages-{len(self.processes)}").mkdir()
        for package in Path(sysconfig.get_path("purelib")).iterdir():
            if not package.name.startswith((lacking, "codec", "verifier")):
                (folder / package.name).symlink_to(package)
        return folder


@contextmanager
def running(folder, workers, scheduler_lacking=None):
    cluster = Cluster(folder)
    try:
        cluster.start(scheduler_lacking)
        for _ in range(workers):
            cluster.add_worker()
        cluster.settle()
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()
