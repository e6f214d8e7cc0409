"""The compile cache, in copies of the package."""

import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import codec

pytestmark = pytest.mark.slow

# An entry in one file that calls a kernel in another, which numba's own cache would not follow.
PROBE = """
from codec.kernels.algebra import inverse
from codec.kernels.jit import entry

@entry
def probe():
    return inverse(3, 7)
"""
RUN = "from codec.kernels.probe import probe; print(probe(), len(probe.stats.cache_hits))"


@pytest.fixture
def copy(tmp_path):
    shutil.copytree(Path(codec.__file__).parent, tmp_path / "site" / "codec")
    (tmp_path / "site/codec/kernels/probe.py").write_text(PROBE)
    return tmp_path / "site"


def run(site, cache, variable="NUMBA_CACHE_DIR"):
    environment = {**os.environ, "NUMBA_CACHE_DIR": "", "PYTHONDONTWRITEBYTECODE": "1"}
    environment[variable] = str(cache)
    done = subprocess.run(
        [sys.executable, "-c", RUN], cwd=site, env=environment, capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


def test_a_change_to_a_callee_invalidates_the_cache(copy, tmp_path):
    assert run(copy, tmp_path / "cache") == ["5", "0"]
    assert run(copy, tmp_path / "cache") == ["5", "1"]
    callee = copy / "codec/kernels/algebra.py"
    callee.write_text(callee.read_text().replace("return x % p", "return x % p + 1"))
    assert run(copy, tmp_path / "cache") == ["6", "0"]


@pytest.mark.parametrize("variable", ["NUMBA_CACHE_DIR", "XDG_CACHE_HOME"])
def test_the_cache_lies_where_the_environment_says(copy, tmp_path, variable):
    run(copy, tmp_path / "cache", variable)
    assert list((tmp_path / "cache" / "porecert").rglob("*.nbc"))


def test_a_read_only_install_without_any_writable_cache(copy, tmp_path):
    # Permissions do not stop root, but a file where a folder should be stops everyone.
    (tmp_path / "file").touch()
    shutil.rmtree(copy / "codec/kernels/__pycache__", ignore_errors=True)
    (copy / "codec/kernels/__pycache__").touch()
    before = sorted(copy.rglob("*"))
    for path in before:
        path.chmod(0o555)
    assert run(copy, tmp_path / "file" / "cache") == ["5", "0"]
    assert sorted(copy.rglob("*")) == before


@pytest.mark.usefixtures("extension")
@pytest.mark.parametrize("index", [-1, 3])
def test_the_bounds_check_reaches_kernels_and_sees_a_negative_index(copy, tmp_path, index):
    script = f"""
import numpy
from codec.kernels.jit import entry, kernel

@kernel
def inner(digits, at):
    return digits[at]

@entry
def outer(digits, at):
    return inner(digits, at)

outer(numpy.zeros(3), {index})
"""
    (copy / "bounds.py").write_text(script)
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(tmp_path), "NUMBA_BOUNDSCHECK": "1"}
    command = [sys.executable, "bounds.py"]
    done = subprocess.run(command, cwd=copy, env=environment, capture_output=True, text=True)
    assert "IndexError" in done.stderr
