import pytest

from tests.released.store import RELEASES
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

collect_ignore = list(RELEASES)  # their Python files are a user's, and hold no tests


@pytest.fixture
def release():
    """The first, unless the test is marked with others."""
    return RELEASES["0.1.0"]


@pytest.fixture
def inputs(release, scratch, monkeypatch):
    """The current folder, in a copy of the release's store."""
    folder = release.lay_out(scratch)
    monkeypatch.chdir(folder)
    return folder
