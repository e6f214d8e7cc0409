import pytest

from tests.released.store import lay_out
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401


@pytest.fixture
def inputs(scratch, monkeypatch):
    """The current folder, in a copy of the store."""
    folder = lay_out(scratch)
    monkeypatch.chdir(folder)
    return folder
