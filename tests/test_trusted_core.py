"""The folders that the proofs rest on: their list in the docs, their imports, and their state."""

import ast
import re
import subprocess
import sys
import tomllib

import pytest

import codec
from tests.support.checks import prove
from tests.support.command_line import ROOT
from verifier.checks.selftests.state import kept_state
from verifier.families import built_in
from verifier.run import Run

FOLDERS = ("codec/spec", "verifier/proof")
FILES = [path for folder in FOLDERS for path in sorted((ROOT / folder).rglob("*.py"))]
LIBRARIES = {"numpy", "z3", "flint", "rapidfuzz"}


def module(path):
    return ".".join(path.relative_to(ROOT).with_suffix("").parts)


def imports(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield from (node.module, *(f"{node.module}.{alias.name}" for alias in node.names))


def test_the_docs_list_every_file_with_its_lines_in_reading_order():
    page = (ROOT / "docs" / "trusted-core.md").read_text()
    rows = re.findall(r"^\| \[`([\w/]+\.py)`\]\S+ \| (\d+) \|", page, re.M)
    lines = {path.relative_to(ROOT).as_posix(): path.read_text().count("\n") for path in FILES}
    assert sorted(rows) == sorted((name, str(count)) for name, count in lines.items())
    assert f"{sum(lines.values()):,} lines" in page
    order = [module(ROOT / name) for name, _ in rows]
    for at, (name, _) in enumerate(rows):
        assert not set(imports(ROOT / name)) & set(order[at + 1 :]) - {
            "codec.spec",
            "verifier.proof",
        }


@pytest.mark.parametrize("path", FILES, ids=module)
def test_a_trusted_file_imports_no_other_library_and_names_no_channel_in_a_branch(path):
    tops = {name.partition(".")[0] for name in imports(path)}
    assert tops - sys.stdlib_module_names <= {"codec", "verifier", *LIBRARIES}
    assert not re.search(r"(is|==|!=|not) (Channel\.|\"edit\"|\"deletion\")", path.read_text())


def test_the_contract_forbids_every_other_part_of_the_project():
    settings = tomllib.loads((ROOT / "pyproject.toml").read_text())["tool"]["importlinter"]
    [contract] = [c for c in settings["contracts"] if c["name"].startswith("The trusted core")]
    parts = {
        f"{package}.{path.stem}"
        for package in ("codec", "verifier")
        for path in (ROOT / package).iterdir()
        if path.name[0] != "_" and (path.suffix == ".py" or (path / "__init__.py").exists())
    }
    allowed = {*contract["source_modules"], "verifier.results"}
    assert allowed == {"codec.spec", "verifier.proof", "verifier.results"}
    assert parts - allowed <= set(contract["forbidden_modules"])


def test_they_load_without_numba():
    script = f"""
import sys, importlib
sys.modules["numba"] = sys.modules["llvmlite"] = None
for name in {[module(path) for path in FILES]}:
    importlib.import_module(name)
print([name for name in sys.modules if "kernels" in name or name.startswith("verifier.checks")])
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_they_keep_no_state():
    assert kept_state() == kept_state(ROOT / "verifier" / "proof") == []


@pytest.mark.parametrize(
    ("folder", "source", "kept"),
    [
        ("parts", "SEEN = {}", True),
        ("parts", "SEEN: dict[int, int] = dict()", True),
        ("parts", "class A:\n    seen = defaultdict(list)", True),
        ("parts", "def f(x, seen=[]): ...", True),
        ("parts", "def f():\n    global last", True),
        ("spec", "@lru_cache(maxsize=2)\ndef f(x): ...", True),
        ("spec", "f = functools.cache(g)", True),
        ("parts", "@lru_cache(maxsize=2)\ndef f(x): ...", False),
        ("spec", "TABLE = {1: 2}\ndef f():\n    seen = {}", False),
    ],
)
def test_what_counts_as_state(folder, source, kept, tmp_path):
    (tmp_path / folder).mkdir()
    (tmp_path / folder / "a.py").write_text(source)
    assert bool(kept_state(tmp_path)) == kept


def test_a_codec_that_keeps_state_is_not_proved(monkeypatch):
    monkeypatch.setattr(built_in, "kept_state", lambda: ["codec/parts/a.py:3"])
    check = prove(codec.build("grs", pore="r9.4", t=1, k=20), 1, Run())
    assert (check.verdict, "codec/parts/a.py:3" in check.summary) == ("undecided", True)
