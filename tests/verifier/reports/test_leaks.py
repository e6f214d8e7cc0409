"""What is written for others holds no path of the user's, and no text that a spreadsheet obeys."""

import csv
import io

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.sequencing import FLAGS, pool

CODE = "--code uncoded --pore r10.4 -t 1 -k 50"
CRASHING = """
class Codec:
    k = n = 2

    def encode(self, message):
        raise OSError(f"no table in '{__file__}', [{__file__}] or file://{__file__}")

    def decode(self, read):
        return ""
"""


@pytest.mark.parametrize(
    "line",
    [
        "codebook {}/words.txt --ell 3",
        "codebook ~/words.txt --ell 3",
        "certify --code uncoded --ell 3 -t 1 --messages {}/words.txt",
        "hunt collision --weights {}/weights.txt -t 2",
        "certify --code {}/code/code.toml --quick",
        f"store {{}}/words.txt {CODE}",
        f"simulate {CODE} --profile {{}}/profile.tsv --sample 2 --coverage 1",
        "certify {}/suite.toml",
        "certify {}/crash.toml",
        "certify {}/grid.toml",
    ],
)
def test_no_report_holds_a_full_path(line, porecert, scratch, monkeypatch):
    (home := scratch / "home" / "ada").mkdir(parents=True)
    monkeypatch.setenv("HOME", str(home))
    task = '[[task]]\nname = "a"\nell = 3\nt = 1\n'
    for name, text in {
        "words.txt": "GATCC\nCCATG\n",
        "weights.txt": "1\n3\n",
        "profile.tsv": "strand\terrors\n+\t16S2\n",
        "suite.toml": f'{task}kind = "codebook"\nfile = "words.txt"',
        "crash.toml": f'{task}code = "crashing:Codec"\nexpect = "refuted"',
        "grid.toml": f'{task}kind = "codebook"\nfile = ["{home}/words.txt", "./words.txt"]',
        "crashing.py": CRASHING,
    }.items():
        (home / name).write_text(text)
    porecert(f"certify --code classical --ell 3 -t 1 -k 2 --out {home}/code")
    assert porecert(f"{line.format(home)} --out r").code in (0, 1)
    written = {path.name: path.read_text() for path in scratch.glob("r/*.*")}
    assert '"inputs"' in written["report.json"]
    assert [name for name, text in written.items() if "ada/" in text] == []


@pytest.mark.parametrize(
    "line",
    ["codebook {}/words.txt --ell 3", "certify --code {}/code.toml", "certify {}/suite.toml"],
)
def test_nor_does_one_that_ran_out_of_time(line, porecert, scratch, monkeypatch):
    monkeypatch.setattr("verifier.engines.preparing.in_time", lambda *_: ())
    result = porecert(f"{line.format('/home/ada')} --json")
    assert (result.code, "ada" in result.out) == (3, False)


def test_a_full_path_below_the_current_folder_still_replays(porecert, scratch):
    (scratch / "kits").mkdir()
    (scratch / "kits" / "words.txt").write_text("GATCC\nCCATG\n")
    found = porecert(f"codebook {scratch}/kits/words.txt --ell 3 --out r --json").json
    assert found["inputs"][0]["name"] == "kits/words.txt"
    assert porecert("replay r --strict").code == 0


def test_a_reads_name_stays_text_in_a_table(porecert):
    [(message, strand)] = pool(1).items()
    names = ["=1+1", '"open', "+1", "-1", "@SUM(A1)", "'quoted", 'in"side', "plain"]
    result = porecert(f"decode {FLAGS} --tsv", "".join(f">{name}\n{strand}\n" for name in names))
    _, *rows = csv.reader(io.StringIO(result.out), dialect="excel-tab")
    assert [row[3] for row in rows] == [message] * len(names)
    assert not any(row[0].startswith(tuple("=+-@")) for row in rows)
    assert [row[0].removeprefix("'") for row in rows] == names
