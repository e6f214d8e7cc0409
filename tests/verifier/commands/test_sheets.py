"""Sheets from the command line and from suites, to the report and its replay."""

import json
from pathlib import Path

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.schema import validate
from tests.support.sheets import BARCODES, PRIMERS, SAMPLES, packed, sheet, text, workbook

A, B, _ = BARCODES
X, Y, _ = PRIMERS
TURNED_A = "TCCTAGGATC"
CHECK = "codebook - --pore r10.4 -t 2"
PAIRED = "--column i7 --column i5 --pairs"


def dual(i7, i5, lanes="111"):
    return text(sheet(["[Data]"], Lane=lanes, Sample_ID=SAMPLES, i7=i7, i5=i5))


def test_the_column_is_named_everywhere(porecert, scratch):
    marked = [f"/5Phos/{word}" for word in (A, B, A)]
    result = porecert(f"{CHECK} --out o", text(sheet(id=SAMPLES, barcode=marked, primer=PRIMERS)))
    assert (result.code, result.err.count("warning")) == (1, 1)
    assert result.out.split("\n\n")[0].endswith("column 'barcode'")
    [check] = json.loads((scratch / "o/report.json").read_text())["checks"]
    assert (check["columns"], check["witness"]["names"]) == (["barcode"], ["s1", "s3"])
    assert check["notes"] == ["Left out: the mark '/5Phos/'; the column 'primer' (3)."]
    for name in ("report.html", "junit.xml"):
        assert "column 'barcode'" in (scratch / "o" / name).read_text().replace("&#39;", "'")


@pytest.mark.parametrize(
    ("content", "flags", "code"),
    [
        (dual([A, A, B], PRIMERS), "--column i7 --column i5", 1),
        (dual(PRIMERS, [A, A, B]), "--column i7 --column i5", 1),
        (dual(BARCODES, [X, Y, A]), "--column i7 --column i5", 1),
        (dual(BARCODES, [X, Y, A]), "--column i7 --column i5", 1),
        (dual(BARCODES, PRIMERS), "--column i7 --column i5", 0),
        (dual([A, A, B], [X, Y, X]), PAIRED, 0),
        (dual([A, B, A], [X, Y, X]), PAIRED, 1),
        (dual([A, B, A], [X, Y, X], "112"), f"{PAIRED} --group Lane", 0),
        (dual([A, B, A], [X, Y, X], "121"), f"{PAIRED} --group Lane", 1),
        (dual([A, B, TURNED_A], PRIMERS), "--column i7", 0),
        (dual([A, B, TURNED_A], PRIMERS), "--column i7 --both-strands", 1),
        (dual([A, B, TURNED_A], [X, Y, X]), f"{PAIRED} --both-strands", 1),
        (dual([A, B, TURNED_A], PRIMERS), f"{PAIRED} --both-strands", 0),
    ],
    ids=range(13),
)
@pytest.mark.parametrize("quick", ["", "--quick"])
def test_each_manner_has_its_verdict_and_replays(content, flags, code, quick, porecert):
    result = porecert(f"{CHECK} {flags} {quick} --json --out o", content)
    assert result.code == code
    validate(result.json)
    assert porecert("replay o").code == 0


@pytest.mark.parametrize(
    ("i7", "forge", "message"),
    [
        (TURNED_A, lambda c: c["witness"].pop("second_column"), "no conflict in the second column"),
        (TURNED_A, lambda c: c["witness"]["second_column"].update(words=[X, Y]), "read"),
        (TURNED_A, lambda c: c["parameters"].pop("both_strands"), "which was not asked"),
        (BARCODES[2], lambda c: c["parameters"].update(groups=[1, 1]), "do not add up"),
        (BARCODES[2], lambda c: c["parameters"].pop("groups"), "cases"),
    ],
    ids=range(5),
)
def test_replay_holds_a_report_to_its_manner(i7, forge, message, porecert):
    flags = f"{PAIRED} --group Lane --both-strands --json"
    report = porecert(f"{CHECK} {flags}", dual([A, B, i7], [X, Y, X], "121")).json
    assert porecert("replay -", json.dumps(report)).code == 0
    forge(report["checks"][0])
    result = porecert("replay -", json.dumps(report))
    assert (result.code, message in result.out) == (1, True), result


def test_in_a_suite_column_is_a_grid_and_columns_is_a_pool(porecert, scratch):
    rows = sheet(Lane=[1, 2, 1], i7=[A, A, B], i5=[X, Y, TURNED_A])
    (scratch / "kit.xlsx").write_bytes(packed(workbook(Run=rows, Old=sheet(i7=[A, A]))))
    tasks = [
        'column = ["i7", "i5"]\ngroup = "Lane"',
        'columns = ["i7", "i5"]\nexpect = "refuted"',
        'columns = ["i7", "i5"]\npairs = true',
        'columns = ["i7", "i5"]\ngroup = "Lane"',
        'columns = ["i7", "i5"]\ngroup = "Lane"\nboth_strands = true\nexpect = "refuted"',
    ]
    (scratch / "s.toml").write_text(
        '[defaults]\npore = "r10.4"\nt = 2\nfile = "kit.xlsx"\nsection = "Run"\ncolumn = "i7"\n'
        + "".join(f'[[task]]\nname = "{i}"\nkind = "codebook"\n{t}\n' for i, t in enumerate(tasks))
    )
    result = porecert("certify s.toml --json --out o")
    assert result.code == 0
    read = [check["columns"] for check in result.json["checks"]]
    assert read == [["i7"], ["i5"], *[["i7", "i5"]] * 4]
    assert porecert("replay o").code == 0


def test_column_and_columns_together_are_refused(porecert):
    task = '[[task]]\nname = "a"\nkind = "codebook"\nfile = "-"\nell = 3\ncolumn = "i7"\n'
    Path("suite.toml").write_text(f'{task}columns = ["i5"]')
    result = porecert("certify suite.toml", dual(BARCODES, PRIMERS))
    assert "column and columns are both given" in result.refusal


def test_a_pool_of_messages_names_its_columns_and_drops_none(porecert):
    line = "certify --code power-sum --pore r9.4 -t 1 --messages - --column i7 --column i5 --json"
    check = porecert(line, dual(BARCODES, [word[:10] for word in PRIMERS])).json["checks"][0]
    assert (check["columns"], check["section"]) == (["i7", "i5"], "Data")
    assert check["parameters"]["messages"] == 6


def test_a_filter_reads_a_section(porecert):
    line = "corrupt --ell 2 --left CC --right GG --errors 0 --section b"
    assert porecert(line, "[a]\nAAAA\n[b]\nATAT\n").out == "CC CA AT TA AT TG GG\n"


def test_a_flag_that_takes_one_value_warns_of_a_second(porecert):
    result = porecert(f"{CHECK} -t 3 --pore r10.4 --json", f"{A}\n{B}\n")
    assert result.json["checks"][0]["parameters"]["t"] == 3
    assert result.err.count("several times") == result.err.count("-t is given several times") == 1


def test_a_short_flank_says_what_to_do(porecert):
    said = porecert(f"{CHECK} --left TTAGCAC", f"{A}\n{B}\n").refusal
    assert "Add the bases that lie beyond the flank" in said
    assert "2 more on its left" in said
