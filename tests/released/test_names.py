"""Each release's Python names and their arguments."""

import subprocess
import sys
from dataclasses import dataclass
from importlib.metadata import metadata

import pytest

import codec
import verifier
from tests.released.cases import each_name, each_release
from tests.released.names import breaks, described, differences
from tests.support.command_line import ROOT


@each_name(lambda release: release.names)
def test_a_name_takes_what_it_took(release, name):
    assert breaks(name, release.names[name]) == []


@each_release
@pytest.mark.parametrize("package", [codec, verifier])
def test_a_star_import_gives_what_it_gave(release, package):
    prefix = f"{package.__name__}:"
    offered = {name.removeprefix(prefix) for name in release.names if name.startswith(prefix)}
    assert offered and offered <= set(package.__all__)


def test_the_modules_that_come_with_the_package():
    script = "import verifier as v; v.results.Obligation, v.run.Run, v.errors.InputError, v.testing"
    assert subprocess.run([sys.executable, "-c", script], cwd=ROOT).returncode == 0


def test_the_files_that_the_manual_named():
    named = ("verifier/model.py", "verifier/reports/report.schema.json", "codec/parts/separator.py")
    benchmarks = ("enumeration", "reach", "footprint", "solving", "decoding", "codebook")
    named += ("codec/definition.py", "benchmarks/mutation/__main__.py")  # since 0.2.0
    benchmarks += ("pools", "pipelines", "screened", "direction", "completion", "real_reads")
    named += tuple(f"benchmarks/{name}.py" for name in benchmarks)
    assert [path for path in named if not (ROOT / path).is_file()] == []


def test_the_extras_that_the_manual_named():
    assert {"cluster", "cvc5", "plot"} <= set(metadata("porecert").get_all("Provides-Extra"))


@pytest.mark.parametrize("target", ["certify", "test", "test-slow", "lint", "bench", "examples"])
def test_the_make_targets_that_the_manual_named(target):
    """make succeeds on a name that only `.PHONY` lists, so the target must have commands."""
    make = ["make", "--dry-run", "--silent", "--no-print-directory", target]
    done = subprocess.run(make, cwd=ROOT, capture_output=True)
    assert (done.returncode, bool(done.stdout)) == (0, True)


@pytest.mark.parametrize(
    ("later", "broken"),
    [
        (lambda a, b=1, *, c=2: 0, False),
        (lambda a=0, b=1, d=3, *, e=4, c=2, **more: 0, False),
        (lambda x, b=1, *, c=2: 0, True),
        (lambda a, d=3, b=1, *, c=2: 0, True),
        (lambda a, *, b=1, c=2: 0, True),
        (lambda a, b=0, *, c=2: 0, True),
        (lambda a, b, *, c=2: 0, True),
        (lambda a, b=1: 0, True),
        (lambda a, b=1, *, c=2, d: 0, True),
        (7, True),
    ],
)
def test_which_signatures_count_as_a_break(later, broken):
    earlier = described(lambda a, b=1, *, c=2: 0)
    assert bool(list(differences("f", earlier, described(later)))) == broken


def test_a_property_that_becomes_a_method_is_a_break():
    def record(member):
        return described(dataclass(type("Record", (), {"size": member})))

    before, after = record(property(lambda self: 1)), record(lambda self: 1)
    assert list(differences("Record", before, before)) == []
    assert list(differences("Record", before, after)) != []
