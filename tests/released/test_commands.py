"""Each release's commands, flags, suite keys and exit codes, each put to use."""

import os
import signal
import sys
from importlib.metadata import entry_points

import pytest

import codec
from tests.released.cases import each_command
from tests.released.documents import losses
from tests.released.store import read_json
from tests.released.upgrades import upgraded_line, upgraded_output
from tests.support.command_line import finish, spawn
from tests.support.dask_cluster import running
from verifier import assert_no_regression

pytestmark = pytest.mark.usefixtures("inputs")


@pytest.fixture(scope="module")
def cluster(tmp_path_factory):
    with running(tmp_path_factory.mktemp("cluster"), 1) as started:
        yield started


@each_command(lambda command: command.again)
def test_a_command_gives_what_it_gave(command, porecert, inputs, request):
    line, kept = upgraded_line(command.line), command.output
    if "SCHEDULER" in line:
        line = line.replace("SCHEDULER", request.getfixturevalue("cluster").address)
    result = porecert(line)
    assert result.code == command.exit, result.err
    if kept is None:
        assert bool(result.out) == (result.code == 0)
    elif command.keeps_folder:
        assert losses(read_json(kept), read_json(inputs / "out" / kept.name)) == []
        assert_no_regression(kept, inputs / "out")
        for name in filter(command.holds, ("code.toml", "oligos.fasta")):
            assert (inputs / "out" / name).read_bytes() == kept.with_name(name).read_bytes()
    elif kept.suffix == ".json":
        assert losses(upgraded_output(kept), result.json) == []
        if "checks" in result.json:
            assert_no_regression(kept, result.json)
    else:
        assert result.out == kept.read_text()
    in_the_folder = ["diff.json"] if command.words[0] == "diff" else ["report.json", "report.html"]
    written = {
        "--out out": [f"out/{name}" for name in (*in_the_folder, "junit.xml")],
        "--out letter.out": ["letter.out"],
        "--fastq reads.fastq": ["reads.fastq"],
        "--checkpoint run.json": ["run.json"],
        "--plot plan.svg": ["plan.svg"],
    }
    for flag, files in written.items():
        asked = flag in " ".join(line.split())
        assert [(inputs / file).is_file() for file in files] == [asked] * len(files)


def test_a_crash_exits_with_4(porecert, monkeypatch):
    monkeypatch.setattr(codec, "build", lambda *_, **__: 1 / 0)
    assert porecert("certify --code sidon --pore r9.4 -t 1 -k 3").code == 4


def test_ctrl_c_exits_with_130(inputs):
    source = "import time\nprint('loading', flush=True)\ntime.sleep(500)"
    (inputs / "slow.py").write_text(source)
    process = spawn("certify --code slow:build --pore r9.4 -t 1 -k 3")
    assert process.stderr.readline() == "loading\n"
    process.send_signal(signal.SIGINT)
    assert finish(process).code == 130


def test_a_closed_pipe_exits_with_141():
    reader, writer = os.pipe()
    os.close(reader)
    process = spawn("example barcodes", stdout=writer)
    os.close(writer)
    assert finish(process).code == 141


@pytest.mark.parametrize("no_color", ["", "1"])
def test_no_color_turns_off_a_terminals_colour(no_color, porecert, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("TERM", "xterm")
    monkeypatch.setenv("NO_COLOR", no_color)
    shown = porecert("codebook kit.csv --pore r9.4 --column forward").out
    assert ("\x1b[" in shown) != bool(no_color)


def test_the_program_is_called_porecert(capsys):
    [script] = set(entry_points(group="console_scripts", name="porecert"))
    assert script.load()(["--version"]) == 0
    assert capsys.readouterr().out.startswith("porecert ")
