"""The changes on which the checker is graded still fit the source."""

from dataclasses import asdict

import pytest

import codec
from benchmarks.mutation.changes import edited, load
from benchmarks.mutation.probe import breaks
from tests.support.command_line import ROOT


@pytest.mark.parametrize("origin", sorted({change.origin for change in load()}))
def test_each_change_fits_and_changes_something(origin):
    for change in (change for change in load() if change.origin == origin):
        texts = edited(change.edits, ROOT / "codec")
        assert any(text != path.read_text() for path, text in texts.items()), change.name


@pytest.mark.slow
def test_no_witness_fails_on_the_unchanged_source():
    for change in (change for change in load() if change.message):
        assert not breaks(codec.build(**change.code, n=150), asdict(change)), change.name
