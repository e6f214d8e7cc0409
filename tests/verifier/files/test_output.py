"""No command loses a file: what is replaced, with and without `--force`."""

import os
import stat
import sys
from pathlib import Path

import pytest

import codec
import verifier
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

CODE = "--code uncoded --pore r10.4 -t 1 -k 50 --left TCGTCGGCAGCG --right CTGAGCCAGGAT"
SMALL = "--code power-sum --pore r9.4 -t 1 -k 3"
SUMS = "hunt collision --weights 1,3 -t 2"
BOUNDS = "bounds -q 2 --ell 3 -t 1 -n 3"
BOUNDS_TASK = '[[task]]\nname = "a"\nkind = "bounds"\nq = 2\nell = 3\nt = 1\nn = 3\n'
RECOVER = "recover order/oligos.fasta --code order/code.toml"
OF_ONE_FILE = {
    "simulate": f"simulate {CODE} --error-rate 0 --sample 3 --coverage 1 --fastq {{}}",
    "recover": f"{RECOVER} --out {{}}",
    "bounds": f"{BOUNDS} --csv {{}}",
}
WRITERS = [
    *((line.format("mine"), "mine") for line in OF_ONE_FILE.values()),
    ("plan --ell 3 -q 2 -t 1 --plot mine.svg", "mine.svg"),
    ("certify suite.toml", "mine"),
    *((f"{SUMS} --out r", f"r/{name}") for name in ("report.json", "report.html", "junit.xml")),
    (f"{SUMS} --method solver --out r", "r/obligations/01-distinct-sums.smt2"),
    (f"{BOUNDS} --out r", "r/words/n2.txt"),
    (f"certify {SMALL} --out r", "r/code.toml"),
    (f"store data {CODE} --out r", "r/oligos.fasta"),
    (f"store data {CODE} --out r", "r/code.toml"),
    ("diff order order --out r", "r/diff.json"),
    ("diff order order --out r", "r/junit.xml"),
]
MINE = '{"schema": 1, "note": "a year of work"}\n'


def everything():
    return {path: path.read_bytes() for path in Path().rglob("*") if path.is_file()}


def put(name, text=MINE):
    (path := Path(name)).parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text)
    return path


@pytest.fixture(autouse=True)
def order(porecert):
    put("data", "a file to store")
    put("suite.toml", f'{BOUNDS_TASK}csv = "mine"')
    assert porecert(f"store data {CODE} --out order").code == 0


@pytest.mark.parametrize(("line", "name"), WRITERS)
def test_a_users_file_is_replaced_only_by_force_and_keeps_its_mode(line, name, porecert):
    (path := put(name)).chmod(0o600)
    before, result = everything(), porecert(line)
    assert (result.code, everything()) == (2, before)
    assert name in result.err and "would be lost" in result.err and "--force" in result.err
    assert porecert(f"{line} --force").code == 0
    assert (path.read_text() != MINE, stat.S_IMODE(path.stat().st_mode)) == (True, 0o600)


@pytest.mark.parametrize(("line", "name"), WRITERS)
def test_a_full_disk_leaves_the_old_file_whole(line, name, porecert, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    put(name)
    before = everything()
    monkeypatch.setattr(os, "fsync", full)
    result = porecert(f"{line} --force")
    assert (result.code, "No space left" in result.err, everything()) == (2, True, before)


@pytest.mark.parametrize("line", [f"{BOUNDS} --csv r/t.csv --out r", f"certify {SMALL} --out r"])
def test_an_earlier_report_is_replaced_and_keeps_its_modes(line, porecert):
    porecert(line)
    for path in (written := [path for path in Path("r").rglob("*") if path.is_file()]):
        path.chmod(0o640)
    assert porecert(line.replace("-t 1", "-t 2")).code == 0
    assert '"t": 2' in Path("r/report.json").read_text()
    assert {stat.S_IMODE(path.stat().st_mode) for path in written} == {0o640}


@pytest.mark.parametrize("name", ["code.toml", "oligos.fasta", "report.json", "report.html"])
@pytest.mark.parametrize("writer", OF_ONE_FILE)
def test_not_even_force_replaces_an_order(writer, name, porecert):
    Path("link").symlink_to(f"order/{name}")
    before = everything()
    for target in (f"order/{name}", "link"):
        refusal = porecert(f"{OF_ONE_FILE[writer].format(target)} --force").refusal
        assert "an order's file" in refusal and everything() == before


@pytest.mark.parametrize("name", ["code.toml", "oligos.fasta"])
def test_an_orders_file_is_known_elsewhere_and_when_it_is_damaged(name, porecert):
    put("copy", Path("order", name).read_text().replace("size = 15", "size = 16"))
    assert "an order's file" in porecert(f"{BOUNDS} --csv copy --force").refusal


@pytest.mark.parametrize(
    "line",
    [
        "recover reads.fasta --code order/code.toml --out reads.fasta",
        "recover reads.fasta --code order/code.toml --out same.fasta",
        "recover --code order/code.toml --out reads.fasta",
        "simulate --code order/code.toml --error-rate 0 --strands reads.fasta --fastq same.fasta",
        *(f"store r/{name} {CODE} --out r" for name in ("report.json", "junit.xml", "code.toml")),
        "certify own.toml",
    ],
)
def test_not_even_force_replaces_an_input(line, porecert, capsys, monkeypatch):
    from verifier.commands.main import main

    porecert(f"certify {SMALL} --out r")
    put("own.toml", f'{BOUNDS_TASK}csv = "own.toml"')
    reads = put("reads.fasta", Path("order/oligos.fasta").read_text().replace("oligo_", "read"))
    os.link(reads, "same.fasta")
    before = sorted(everything().values())
    with reads.open() as stream:
        monkeypatch.setattr(sys, "stdin", stream)
        assert main([*line.split(), "--force"]) == 2
    assert "one of the inputs" in capsys.readouterr().err
    assert sorted(everything().values()) == before
    assert all(Path(word).exists() for word in line.split() if "/" in word)


def test_nor_the_input_of_a_task_that_is_not_run(porecert):
    kit = put("kit", "GATCC\nCCATG\n")
    other = '[[task]]\nname = "b"\nkind = "codebook"\nfile = "kit"\nell = 3\n'
    put("suite.toml", f'{BOUNDS_TASK}csv = "kit"\n{other}')
    assert "one of the inputs" in porecert("certify suite.toml --only a --force").refusal
    assert kit.read_text() == "GATCC\nCCATG\n"


def test_a_name_that_no_file_can_have_is_bad_input(porecert):
    assert "null character" in porecert("certify -", f'{BOUNDS_TASK}csv = "a\\u0000"').refusal


def test_a_pattern_after_out_does_not_cost_the_first_file(porecert):
    """A shell gives `--out *.fastq` as these words."""
    reads = Path("order/oligos.fasta").read_text().replace("oligo_", "read")
    first, _ = put("a.fastq", reads), put("b.fastq", reads)
    assert (
        "would be lost" in porecert("recover --code order/code.toml --out a.fastq b.fastq").refusal
    )
    assert first.read_text() == reads


def test_an_earlier_reports_file_stays_if_it_is_an_input_or_was_edited(porecert):
    porecert(f"{BOUNDS} --out r")
    put("r/words/n2.txt")
    assert porecert("codebook r/words/n3.txt -q 2 --ell 3 --out r").code == 0
    assert sorted(os.listdir("r/words")) == ["n2.txt", "n3.txt"]


@pytest.mark.parametrize("second", [f"certify {SMALL} --left ACGTAC", f"store data {CODE}"])
def test_another_codes_file_is_kept_under_another_name(second, porecert):
    texts = []
    for k in (2, 3):
        porecert(f"certify {SMALL} --out r".replace("-k 3", f"-k {k}"))
        texts.append(Path("r/code.toml").read_text())
    result = porecert(f"{second} --out r")
    kept = list(Path("r").glob("code-*.toml"))
    assert (result.code, "the earlier r/code.toml is kept as r/code-" in result.err) == (0, True)
    assert sorted(path.read_text() for path in kept) == sorted(texts)
    assert sorted(codec.build(path).k for path in kept) == [2, 3]


def test_the_same_codes_file_keeps_its_comments(porecert):
    porecert(f"certify {SMALL} --out r")
    text = put("r/code.toml", "# for the freezer\n" + Path("r/code.toml").read_text()).read_text()
    assert porecert("certify --code r/code.toml --out r").code == 0
    assert [path.read_text() for path in Path("r").glob("*.toml")] == [text]


@pytest.mark.parametrize("name", ["../notes", "link/notes", "{}/notes"])
def test_a_suite_writes_only_below_its_folder_or_out(name, porecert, scratch):
    put("ci/suite.toml", f'{BOUNDS_TASK}force = true\ncsv = "{name.format(scratch)}"')
    Path("ci/link").symlink_to(scratch)
    assert "only below its own folder or --out" in porecert("certify ci/suite.toml --force").refusal
    assert not Path("notes").exists()
    assert (porecert("certify ci/suite.toml --out .").code, Path("notes").exists()) == (0, True)


def test_each_task_of_a_grid_gets_a_table_of_its_own(porecert):
    put("suite.toml", BOUNDS_TASK.replace("n = 3", "n = [2, 3]") + 'csv = "t.csv"')
    assert porecert("certify suite.toml").code == 0
    assert [Path(f"t-{at}.csv").read_text().count("\n") for at in (1, 2)] == [1 + 2, 1 + 3]


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda code, **force: verifier.save_code(code, "mine.toml", **force), "mine.toml"),
        (lambda code, **force: verifier.store(b"data", code, "r", **force), "r/report.json"),
        (lambda code, **f: verifier.simulate(code, error_rate=0, sample=1, fastq="x", **f), "x"),
        (lambda _, **force: verifier.run_suite("suite.toml", **force), "mine"),
        (
            lambda _, **force: verifier.recover(
                Path("order/oligos.fasta").read_text().split(), "order/code.toml", "x", **force
            ),
            "x",
        ),
    ],
)
def test_the_python_calls_take_force(call, name):
    code, path = codec.build("order/code.toml"), put(name)
    with pytest.raises(verifier.InputError, match="would be lost"):
        call(code)
    assert path.read_text() == MINE
    call(code, force=True)
    assert path.read_text() != MINE
