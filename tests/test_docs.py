"""Each page's commands, run in order in a scratch folder, and its links."""

import os
import random
import re
import signal
import socket
import subprocess
import sys
import tomllib
from contextlib import ExitStack
from pathlib import Path
from pkgutil import resolve_name

import pytest

import codec
import verifier
from tests.support.dask_cluster import ROOT, until
from verifier import model
from verifier.commands import usage
from verifier.commands.suite.loading import load_suite
from verifier.run import Run

PAGES = {page.name: page for page in sorted([*ROOT.glob("*.md"), *(ROOT / "docs").rglob("*.md")])}
GUIDES = ORDER, PROOF, GATE = (
    "sign-off-an-order.md",
    "prove-a-construction.md",
    "gate-a-repository.md",
)
NOT_THE_MANUAL = ("architecture.md", "performance.md", "CHANGELOG.md")
ENVIRONMENT = {
    **os.environ,
    "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
}


def blocks(page, language):
    return re.findall(rf"^```{language}\n(.*?)^```", page.read_text(), re.M | re.S)


def verdicts(name):
    return [text for text in blocks(PAGES[name], "text") if re.match("[A-Z]{5,}  ", text)]


def has_commands(name):
    return blocks(PAGES[name], "sh") or blocks(PAGES[name], "python")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return str(probe.getsockname()[1])


def run(line, folder):
    if line.startswith("make "):  # these install and test the project, so CI runs them for real
        line, folder = line.replace("make ", "make --dry-run ", 1), ROOT
    command = ["bash", "-o", "pipefail", "-c", line]
    done = subprocess.run(command, cwd=folder, env=ENVIRONMENT, capture_output=True, text=True)
    expected = re.search(r"# exit (\d+)", line)
    assert done.returncode == (int(expected[1]) if expected else 0), (line, done.stderr)
    return done.stdout


def start(line, folder, stack):
    log = folder / f"{line.split()[1]}.log"
    command = ["bash", "-c", f"{line.removesuffix('&')} > {log.name} 2>&1"]
    process = subprocess.Popen(command, cwd=folder, env=ENVIRONMENT, start_new_session=True)
    stack.callback(process.wait)
    stack.callback(os.killpg, process.pid, signal.SIGKILL)
    until(lambda: log.exists() and re.search("Scheduler at|Registered to", log.read_text()))


@pytest.mark.slow
def test_the_guide_goes_from_a_file_to_an_order_and_back_in_five_commands(tmp_path):
    (tmp_path / "archive.zip").write_bytes(data := random.Random(0).randbytes(10_000))
    lines = "".join(blocks(PAGES[ORDER], "sh")).splitlines()
    assert len(lines) == 5 and all(re.fullmatch(r"porecert [\w ./,-]+", line) for line in lines)
    printed = [run(line, tmp_path) for line in lines]
    assert (tmp_path / "recovered.zip").read_bytes() == data
    assert printed[0].startswith(*verdicts(ORDER)) and printed[4].startswith("RECOVERED")
    [advised] = re.findall(r"^  5 .* ([\d.]+)$", printed[1], re.M)
    assert float(advised) < float(re.search(r"--spare (\S+)", lines[2])[1])


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name in PAGES if name != ORDER and has_commands(name)])
def test_the_commands_end_as_the_page_says(name, tmp_path):
    if name == GATE:
        (tmp_path / "suite.toml").write_text(*blocks(PAGES[name], "toml"))
    script, printed = "".join(blocks(PAGES[name], "sh")), []
    script = script.replace("8786", free_port()).replace("8787", free_port())
    with ExitStack() as stack:
        for line in script.splitlines():
            if line.endswith("&"):
                start(line, tmp_path, stack)
            elif line.startswith("porecert decode"):
                assert run(line, tmp_path) == (tmp_path / "messages.txt").read_text()
            else:
                printed.append(run(line, tmp_path))
    assert verdicts(name) or name not in GUIDES
    for verdict in verdicts(name):
        assert any(output.startswith(verdict) for output in printed), printed
    for source in blocks(PAGES[name], "python"):
        (tmp_path / "test_block.py").write_text(source)
        run(f"{'pytest' if 'def test_' in source else 'python'} test_block.py", tmp_path)


@pytest.mark.slow
def test_the_readme_shows_the_verdict_that_its_command_and_make_certify_print(tmp_path):
    command, _, verdict = blocks(PAGES["README.md"], "text")[0].removeprefix("$ ").partition("\n")
    assert run(command, tmp_path) == verdict
    assert f"{command} --out" in run("make certify", tmp_path)


@pytest.mark.slow
def test_the_examples_in_the_help_run_one_after_another(tmp_path):
    (tmp_path / "archive.zip").write_bytes(data := random.Random(0).randbytes(300))
    brought = {  # what the user is taken to have
        "diff": "cp code/report.json baseline.json",
        "recover": "porecert simulate --code order/code.toml --strands order/oligos.fasta "
        "--error-rate 0.01 --coverage 10 --fastq reads.fastq",
    }
    printed = {}
    for name, (_, *lines) in usage.EXAMPLES.items():
        run(brought.get(name, "true"), tmp_path)
        for line in lines:
            printed[name] = run(line + "  # exit 1" * name.startswith("hunt"), tmp_path)
    assert printed["decode"] == "ACTTTTTTTTGA\n"
    assert (tmp_path / "recovered.zip").read_bytes() == data


@pytest.mark.parametrize("name", GUIDES)
def test_a_guide_is_short(name):
    assert len(PAGES[name].read_text().split()) <= 800


def test_the_readme_leads_to_every_page():
    readme = PAGES["README.md"].read_text()
    assert not [name for name in PAGES if name != "README.md" and f"{name})" not in readme]


def test_the_suite_on_its_page_is_valid(tmp_path):
    [suite] = blocks(PAGES["suites.md"], "toml")
    (tmp_path / "suite.toml").write_text(suite)
    run("porecert example barcodes > barcodes.fasta", tmp_path)
    assert len(load_suite(str(tmp_path / "suite.toml"), Run()).tasks) == 2 * 2 + 1 + 1


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    page = PAGES[name]
    for path, anchor in re.findall(r"\]\((?!https:)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            titles = re.findall(r"^#+ (.*)", target.read_text(), re.M)
            assert anchor in [re.sub(r"[^\w -]", "", t).lower().replace(" ", "-") for t in titles]


def test_the_guide_shows_the_shipped_construction():
    shown = blocks(PAGES[PROOF], "text")[0]
    assert (ROOT / "verifier" / "examples" / "run_checksum.py").read_text().endswith(shown)


def test_the_pair_on_the_page_has_one_digest_and_is_confusable():
    code = codec.build("sidon", strict=False, pore="r10.4", t=4, k=24)
    words = [code.encode(message) for message in blocks(PAGES["hunting.md"], "text")[0].split()]
    first, second = (model.lmers(code.left + word + code.right, 9) for word in words)
    assert first != second
    assert model.confusable(first, second, "deletion", 4)


def test_the_readme_shows_a_real_confusion():
    *strands, read = blocks(PAGES["README.md"], "text")[1].splitlines()
    assert len(set(strands)) == 2
    for line in strands:
        parts, shown, lost = re.fullmatch("strand(.*)ℓ-mers(.*)loses (.*)", line).groups()
        sent = model.lmers(parts.replace(" ", ""), 3)
        assert shown.split() == sent
        sent.remove(lost)
        assert read.split()[1:] == sent


def test_the_layers_on_the_page_are_those_that_import_linter_holds():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    held = [contract["layers"] for contract in settings["contracts"] if "layers" in contract]
    tables = re.findall(r"\| layer .*\n.*\n((?:\|.*\n)+)", PAGES["architecture.md"].read_text())
    assert held == [
        [" | ".join(re.findall(r"`(\w+)", row.split("|")[1])) for row in table.splitlines()]
        for table in tables
    ]
    assert not any("ignore" in key for contract in settings["contracts"] for key in contract)


def test_the_public_names_are_those_that_the_manual_shows():
    for_users = (page for name, page in PAGES.items() if name not in NOT_THE_MANUAL)
    manual = "".join(page.read_text() for page in for_users)
    shown = set(re.findall(r"(?<![\w./])(?:codec|verifier)\.(?!py\b|__)\w+", manual))
    offered = {f"{top.__name__}.{name}" for top in (codec, verifier) for name in top.__all__}
    assert shown == offered | {"verifier.plugin", "verifier.reports"}
    for name in (*offered, "verifier.plugin.load_plugin", "verifier.reports.schema"):
        assert callable(resolve_name(":".join(name.rsplit(".", 1))))
