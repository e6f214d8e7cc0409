"""A report or a code file may name any function, and none is run without `--allow`."""

import json
import sys

import pytest

import verifier
from codec.code_file import CodeFile
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401

SETTING = {"channel": "deletion", "q": 4, "ell": 3, "left": "ACG", "right": "TGC", "t": 1}
ORDER = {"format": 1, "size": 1, "sha256": "0" * 64, "strands": 9}
MARKING = "open('made', 'w').close()\nfrom verifier.examples.repetition import build\n"


def send_code_file(folder, name):
    parameters = SETTING | {"k": 30, "n": 30, "set": {"path": "made"}}
    (folder / "code.toml").write_text(CodeFile(name, parameters, "0" * 64, ORDER).text())


@pytest.mark.parametrize("name", ["os:mkdir", "theirs:build"])
@pytest.mark.parametrize(
    "command",
    [
        *("decode", "recover --out file", "plan", "encode", "corrupt", "certify", "codebook -"),
        *("lemmas", "bounds", "hunt pair", "hunt collision", "hunt frontier"),
        *("simulate --error-rate 0", "store - --out order"),
    ],
)
def test_no_command_runs_what_a_code_file_names(command, name, porecert, scratch):
    (scratch / "theirs.py").write_text(MARKING)
    send_code_file(scratch, name)
    refusal = porecert(f"{command} --code code.toml --allow another", "ACGT\nTTGA\n").refusal
    assert f"code.toml: it names '{name}'" in refusal
    assert f"--allow {name.partition(':')[0]}" in refusal
    assert not (scratch / "made").exists()


@pytest.mark.parametrize(
    "call",
    [
        verifier.load_code,
        verifier.hunt_pair,
        verifier.hunt_frontier,
        lambda code: verifier.check_codebook(["ACGT", "TTGA"], code=code),
        lambda code: verifier.recover([], code),
        lambda code: verifier.simulate(code, error_rate=0),
        lambda code: verifier.store(b"data", code, "order"),
        lambda _: verifier.run_suite("suite.toml"),
    ],
)
def test_no_python_call_does(call, scratch):
    send_code_file(scratch, "os:mkdir")
    (scratch / "suite.toml").write_text('[[task]]\nname = "a"\ncode = "code.toml"\n')
    with pytest.raises(verifier.InputError, match="--allow os"):
        call("code.toml")
    assert not (scratch / "made").exists()


WITNESS = {"verdict": "refuted", "witness": {"message": "ACG", "error": "it raised"}}
PAIR = {"messages": ["AAA", "CCC"], "words": ["AAA", "CCC"], "read": ["ACG", "TGC"]}


@pytest.mark.parametrize(
    "check",
    [
        {"claim": "decoder", **WITNESS},
        {"claim": "code", **WITNESS},
        {"claim": "code", "verdict": "refuted", "witness": PAIR},
        {"claim": "round-trip", **WITNESS},
    ],
    ids=["decoder", "encoder", "pair", "round-trip"],
)
def test_replay_does_not_run_what_a_witness_names(check, porecert, scratch):
    parameters = SETTING | {"code": "os:mkdir", "k": 3, "set": {"path": "made"}}
    report = {"schema": 1, "verdict": "refuted", "checks": [check | {"parameters": parameters}]}
    result = porecert("replay -", json.dumps(report))
    assert (result.code, "--allow os" in result.out) == (3, True)
    assert not (scratch / "made").exists()


@pytest.mark.parametrize("command", ["certify", "hunt pair --shortest"])
def test_replay_loads_a_construction_only_if_it_is_allowed(command, porecert, scratch):
    (scratch / "runs.py").write_text(porecert("example construction").out)
    flags = "--code runs:RunChecksum -q 2 --ell 3 -t 1 -n 20 --set modulus=12"
    assert porecert(f"{command} {flags} --out r").code == 0
    del sys.modules["runs"]
    result = porecert("replay r")
    assert (result.code, "--allow runs" in result.out, "runs" in sys.modules) == (3, True, False)
    assert porecert("replay r --strict --allow runs").code == 0


@pytest.mark.parametrize("name", ["mine:os.mkdir", "mine:mkdir", "mine:Path.mkdir"])
def test_an_allowed_module_does_not_allow_what_it_imports(name, porecert, scratch):
    (scratch / "mine.py").write_text("import os\nfrom os import mkdir\nfrom pathlib import Path\n")
    send_code_file(scratch, name)
    assert "would run code of the module" in porecert("plan --code code.toml --allow mine").refusal
    assert not (scratch / "made").exists()


def test_other_modules_beside_a_code_file_are_not_imported(porecert, scratch):
    (scratch / "sent" / "mine").mkdir(parents=True)
    (scratch / "sent" / "optional_extra.py").write_text(MARKING)
    (scratch / "mine.py").write_text(
        "from verifier.examples.repetition import build\n"
        "try:\n    import optional_extra\nexcept ImportError:\n    pass\n"
    )
    assert porecert("certify --code mine:build -q 2 --ell 3 -t 1 -k 2 --out sent").code == 0
    del sys.modules["mine"]
    assert porecert("encode --code sent/code.toml --allow mine", "01").out == "0011\n"
    assert not (scratch / "made").exists()


def test_it_is_a_flag_a_key_and_a_keyword(porecert, scratch):
    (scratch / "mine.py").write_text(porecert("example plugin").out)
    written = porecert("certify --code mine:build -q 2 --ell 3 -t 1 -k 2 --out r")
    assert "--code r/code.toml --allow mine" in written.out
    task = '[[task]]\nname = "a"\ncode = "r/code.toml"\n'
    (scratch / "suite.toml").write_text(task)
    assert porecert("certify suite.toml --allow mine").code == 0
    assert porecert("certify -", f'{task}allow = ["another", "mine"]').code == 0
    assert verifier.run_suite("suite.toml", allow="mine").verdict == "certified"
    assert verifier.load_code("r/code.toml", allow=["mine"]).encode("01") == "0011"
