"""The fall back to numba's stock pipeline. `.ci/run` also runs the real kernels on it."""

import os
import subprocess
import sys

import pytest

from codec.kernels.pipeline import SWITCH
from tests.support.command_line import ROOT

pytestmark = pytest.mark.slow

PROBE = """
import numba, numba.core.codegen, llvmlite.binding
{before}
from numba.core.compiler import Compiler
from codec.kernels.algebra import inverse
from codec.kernels.jit import entry
from verifier.engines.compiling import announcing
from verifier.run import Run

@entry
def probe():
    return inverse(3, 7)

with announcing(Run(progress=True)):
    answer = probe()
stock = [each._compiler.pipeline_class is Compiler for each in (inverse, probe)]
print(answer, *stock, len(probe.stats.cache_hits))
"""
# numba itself must keep working, so only the extension is made to miss a name.
WITHOUT = """
from codec.kernels import compiler
compiler.{} = type("Renamed", (), {{}})
"""
ON_A_FITTED_RELEASE = (
    "from codec.kernels import pipeline; pipeline.FITTED += (numba.__version__[:4],)"
)


def run(folder, before="", switch=""):
    if not (folder / "probe.py").exists():  # some releases key their cache on the file's time
        (folder / "probe.py").write_text(PROBE.format(before=before))
    places = {"PYTHONPATH": str(ROOT), "NUMBA_CACHE_DIR": str(folder / "cache")}
    done = subprocess.run(
        [sys.executable, folder / "probe.py"],
        env={**os.environ, **places, SWITCH: switch},
        capture_output=True,
        text=True,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout.split(), done.stderr


@pytest.mark.parametrize(
    ("before", "cause"),
    [
        ("numba.__version__ = '0.99.0'", "not 0.99.0"),
        (
            f"{ON_A_FITTED_RELEASE}\ndel numba.core.typed_passes.NopythonRewrites",
            "NopythonRewrites",
        ),
        (ON_A_FITTED_RELEASE + WITHOUT.format("JITCodeLibrary"), "add_linking_library"),
        (ON_A_FITTED_RELEASE + WITHOUT.format("llvm"), "create_pass_builder"),
    ],
    ids=["release", "import", "method", "function"],
)
def test_where_the_extension_does_not_fit_the_stock_pipeline_compiles(before, cause, tmp_path):
    printed, told = run(tmp_path, before)
    assert printed == ["5", "True", "True", "0"]
    assert "stock pipeline" in told and cause in told


@pytest.mark.usefixtures("extension")
def test_the_switch_chooses_the_stock_pipeline_and_a_cache_of_its_own(tmp_path):
    printed, told = run(tmp_path)
    assert (printed, "stock" in told) == (["5", "False", "False", "0"], False)
    printed, told = run(tmp_path, switch="1")
    assert (printed, f"{SWITCH} is set" in told) == (["5", "True", "True", "0"], True)
    assert run(tmp_path, switch="1") == (["5", "True", "True", "1"], "")
