"""A cache that is damaged, full or shared. Each new dispatcher stands for a new run."""

import os
import resource
import shutil
import struct
import subprocess
import sys
from pathlib import Path

import pytest
from numba.core.codegen import get_host_cpu_features

from codec.kernels import jit
from tests.support.command_line import ROOT

MARK = 0x1122334455667788


def marked(x):
    return x + MARK


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "cache"))
    jit.cache_folder.cache_clear()
    yield tmp_path / "cache"
    jit.cache_folder.cache_clear()


def run(x=1):
    """Whether the kernel came from the disk. Its answer must be Python's."""
    compiled = jit.entry(marked)
    answer = compiled(x)
    assert (answer, type(answer)) == (marked(x), type(x))
    return bool(compiled.stats.cache_hits)


def files(cache):
    return sorted(path for path in cache.rglob("*") if path.is_file())


@pytest.mark.parametrize(
    "damage",
    [
        lambda data: b"",
        lambda data: data[: len(data) // 2],
        lambda data: data[::-1],
        lambda data: data.replace(struct.pack("q", MARK), struct.pack("q", MARK + 1)),
    ],
    ids=["empty", "truncated", "garbled", "one bit of machine code"],
)
def test_a_damaged_file_is_compiled_again_and_healed(cache, damage):
    assert not run()
    for path in files(cache):
        path.write_bytes(damage(path.read_bytes()))
    assert [run(), run()] == [False, True]


def test_the_file_of_another_signature_is_not_run(cache):
    run(1), run(0.5)
    first, second = cache.rglob("*.nbc")
    contents = first.read_bytes(), second.read_bytes()
    second.write_bytes(contents[0]), first.write_bytes(contents[1])
    assert [run(1), run(0.5), run(1), run(0.5)] == [False, False, True, True]


def test_a_full_disk_costs_a_compilation_and_leaves_no_file(cache):
    limits = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (100, limits[1]))
    try:
        loaded = run()
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert (loaded, files(cache)) == (False, [])
    assert [run(), run()] == [False, True]


def test_a_folder_that_stops_being_writable_costs_a_compilation(cache):
    cache.mkdir()
    compiled = jit.entry(marked)
    shutil.rmtree(cache)
    cache.touch()  # unlike permissions, this stops root too
    assert compiled(1) == MARK + 1


def test_two_runs_that_write_at_once_each_keep_their_kernel(monkeypatch):
    """The second saves from start to end just before the first puts its first file in place."""
    replace = os.replace

    def overtaken(*paths):
        monkeypatch.setattr(os, "replace", replace)
        run(0.5)
        replace(*paths)

    monkeypatch.setattr(os, "replace", overtaken)
    run(1)
    assert [run(0.5), run(1)] == [True, True]


@pytest.mark.parametrize("other", [{"NUMBA_CPU_NAME": "generic"}, {"NUMBA_CPU_FEATURES": ""}])
def test_another_cpu_has_a_folder_of_its_own(other):
    here = Path(__file__).parent
    script = f"from codec.kernels.jit import *; print(cache_folder(Path({str(here)!r})))"
    features = {"NUMBA_CPU_FEATURES": get_host_cpu_features()}
    environment = {**os.environ, "PYTHONPATH": str(ROOT), **features, **other}
    theirs = subprocess.check_output([sys.executable, "-c", script], env=environment, text=True)
    ours = jit.cache_folder(here)
    assert Path(theirs.strip()).parent == ours.parent
    assert Path(theirs.strip()).name != ours.name
