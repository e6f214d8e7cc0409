"""The reports kept in git still open."""

import json

import pytest

from tests.support.command_line import ROOT
from tests.support.schema import validate
from verifier.replay import replay
from verifier.run import Run


@pytest.mark.parametrize(
    ("name", "verdict", "finding"),
    [
        pytest.param("real-length", "certified", "proved again", marks=pytest.mark.slow),
        ("barcodes", "certified", "no witness"),
        ("theorem-15", "refuted", "give one read"),
    ],
)
def test_an_example_meets_the_schema_and_replays(name, verdict, finding):
    folder = ROOT / "reports" / "examples" / name
    document = json.loads((folder / "report.json").read_text())
    validate(document)
    result = replay(document, folder=folder, solver="cvc5", run=Run())
    assert (document["verdict"], result.valid, result.undecided) == (verdict, True, False)
    assert any(finding in line for line in result.lines)
