"""What `bounds` writes: its rows, the table and the words."""

import csv

import jsonschema
import pytest

from codec.parameters import setting
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.paper import bounds
from verifier.paper.bounds import compute_bounds, graph, optimum
from verifier.reports import schema
from verifier.run import Run
from verifier.witnesses.fields import Forged

CLASSICAL = setting(q=2, ell=1)
VT_SIZES = [1, 2, 2, 4, 6, 10]  # OEIS A000016; they are optimal at these lengths


def table(path):
    with open(path, newline="", encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def test_the_classical_channel_has_optima_and_nothing_of_the_paper(porecert):
    result = porecert("bounds -q 2 --ell 1 -t 1 -n 6 --csv rows.csv --out out --json")
    jsonschema.validate(result.json, schema())
    [check], rows = result.json["checks"], result.json["bounds"]["rows"]
    assert (result.code, check["claim"]) == (0, "bounds-order")
    assert "do not apply" in check["notes"][0] and "no code is larger" in check["trusted"][0]
    assert [(row["optimum"], len(row["words"])) for row in rows] == [(s, s) for s in VT_SIZES]
    assert {label for row in rows for label in row["log_sizes"]} == {"optimum", "greedy"}
    assert [int(row["optimum"]) for row in table("rows.csv")] == VT_SIZES
    assert "μ" not in porecert("bounds -q 2 --ell 1 -t 1 -n 2").out
    assert porecert("replay out/report.json").err == ""


def test_codebook_reads_the_words_and_older_ones_go(porecert, scratch):
    porecert("bounds -q 2 --ell 3 -t 1 -n 6 --out out")
    found = porecert("codebook out/words/n6.txt -q 2 --ell 3 -t 1 --json")
    lines = (scratch / "out/words/n6.txt").read_text().split()
    assert (found.code, found.json["checks"][0]["parameters"]["words"]) == (0, len(lines))
    (scratch / "out/words/n9.txt").write_text("the user's own")
    porecert("bounds -q 2 --ell 3 -t 1 -n 2 --out out")
    assert sorted(f.name for f in scratch.glob("out/words/*")) == ["n1.txt", "n2.txt", "n9.txt"]


def test_the_table_holds_the_reports_rows(porecert, tmp_path, monkeypatch):
    monkeypatch.setattr(optimum, "BRIEF_WORDS", 16)
    rows = porecert("bounds -q 2 --ell 3 -t 1 -n 24 --csv t.csv --json").json["bounds"]["rows"]
    assert [row["n"] for row in rows] == [1, 2, 3, 4, 6, 12, 24]
    for row, line in zip(rows, table(tmp_path / "t.csv"), strict=True):
        values = {key: row[key] for key in row.keys() - {"words", "log_sizes"}}
        values |= {f"log_q {label}": size for label, size in row["log_sizes"].items()}
        assert line == {key: "" if value is None else str(value) for key, value in values.items()}


@pytest.mark.parametrize("name", [".", "file/t.csv", "x" * 5000, "link"], ids=lambda name: name[:9])
def test_an_unwritable_table_is_refused_before_the_work(name, porecert, scratch, monkeypatch):
    (scratch / "file").touch()
    (scratch / "link").symlink_to("file/t.csv")
    monkeypatch.setattr(optimum, "up_to", lambda *_: 1 / 0)
    refusal = porecert(f"bounds -q 2 --ell 1 -t 1 -n 3 --csv {name}").refusal
    assert "cannot be written" in refusal or "must name a plain file" in refusal


def test_an_open_optimum_is_a_range_and_no_optimum(porecert, monkeypatch):
    monkeypatch.setattr(optimum, "WORK", 0)
    result = porecert("bounds -q 2 --ell 1 -t 1 -n 7 --json")
    row = result.json["bounds"]["rows"][-1]
    assert row["optimum"] is row["log_sizes"]["optimum"] is None
    assert len(row["words"]) == row["best_found"] <= 16 < row["optimum_at_most"]
    shown = porecert("bounds -q 2 --ell 1 -t 1 -n 7").out
    assert f"{row['best_found']}–{row['optimum_at_most']}" in shown and "did not settle" in shown


def test_a_component_that_is_too_large_ends_the_search(monkeypatch):
    monkeypatch.setattr(graph, "LARGEST_COMPONENT", 16)
    report = compute_bounds(CLASSICAL, t=1, n=6, run=Run())
    assert [row["optimum"] for row in report.details["bounds"]["rows"]] == [1, 2, 2, 4, None, None]
    assert "From n=5 on" in report.checks[0].notes[-1]


@pytest.mark.parametrize("claim", bounds.CLAIMS)
def test_no_witness_of_the_classical_channel_replays(claim):
    with pytest.raises(Forged):
        bounds.confirm(claim, {**CLASSICAL.as_dict(), "t": 1, "n": 4}, {"n": 4}, Run())
