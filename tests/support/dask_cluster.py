"""A real Dask scheduler and worker processes, all on loopback."""

import json
import os
import shutil
import subprocess
import sys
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

    def start(self):
        file = self.folder / "scheduler.json"
        self.scheduler = self._spawn("scheduler", "--port", "0", "--scheduler-file", file)
        until(lambda: file.exists() and file.read_text().rstrip().endswith("}"))
        self.address = json.loads(file.read_text())["address"]

    def add_worker(self, *, other_codec=False):
        first = []
        if other_codec:
            first = [self.folder / f"source-{len(self.processes)}"]
            ignore = shutil.ignore_patterns("__pycache__")
            shutil.copytree(ROOT / "codec", first[0] / "codec", ignore=ignore)
            with (first[0] / "codec" / "errors.py").open("a") as file:
                file.write("# another release\n")
        options = ("--nthreads", "2", "--no-nanny", "--local-directory", self.folder)
        self.workers.append(self._spawn("worker", self.address, *options, first=first))
        return self.workers[-1]

    def kill(self, worker):
        worker.kill()
        worker.wait()
        self.workers.remove(worker)

    def settle(self):
        """Wait until the scheduler knows just the workers that are alive."""
        from distributed import Client

        with Client(self.address, set_as_default=False) as client:
            until(lambda: len(client.nthreads()) == len(self.workers))

    def _spawn(self, role, *arguments, first=()):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", *arguments, *_LOCAL]
        env = {**os.environ, "PYTHONPATH": os.pathsep.join(map(str, [*first, ROOT]))}
        with (self.folder / f"{role}-{len(self.processes)}.log").open("w") as log:
            process = subprocess.Popen(command, cwd=self.folder, env=env, stdout=log, stderr=log)
        self.processes.append(process)
        return process


@contextmanager
def running(folder, workers):
    cluster = Cluster(folder)
    try:
        cluster.start()
        for _ in range(workers):
            cluster.add_worker()
        cluster.settle()
        yield cluster
    finally:
        for process in cluster.processes:
            process.kill()
            process.wait()
