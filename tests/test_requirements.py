"""The lowest versions that are declared. `.ci/lowest` runs the main job on them."""

import tomllib

import pytest
from packaging.requirements import Requirement

from tests.support.command_line import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
ALLOWED = {each.name: each.specifier for each in map(Requirement, PROJECT["dependencies"])}


@pytest.mark.parametrize("release", ["0.7.0", "0.7.1"])
def test_no_flint_without_left_shift_is_allowed(release):
    """By python-flint's changelog it came in 0.8.0. The bounds count long runs with it."""
    assert release not in ALLOWED["python-flint"]
