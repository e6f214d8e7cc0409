"""`certify --out` writes a code file, and every command and suite takes it."""

import sys
import tomllib

import pytest

import codec
import verifier
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.sequencing import LEFT, RIGHT
from verifier.commands.parser import COMMANDS
from verifier.plugin import load_plugin

CHANNEL = f"--pore r9.4 --channel edit --left {LEFT} --right {RIGHT} -t 1"
CODE = f"--code sidon {CHANNEL} -k 3"
FILE = "--code out/code.toml"


@pytest.fixture(name="written")
def written_fixture(porecert, scratch):
    assert porecert(f"certify {CODE} --method exhaustive --out out").code == 0
    (scratch / "messages.txt").write_text("AAA\nGTC\n")
    (scratch / "strands.txt").write_text(porecert(f"encode messages.txt {CODE} --adapters").out)


def timeless(result):
    if not result.out.startswith("{"):
        return result.code, result.out
    checks = [{**check, "seconds": 0, "obligations": 0} for check in result.json["checks"]]
    return result.code, checks


@pytest.mark.usefixtures("written")
@pytest.mark.parametrize(
    ("command", "flags"),
    [
        ("certify --method exhaustive --json", CODE),
        ("encode messages.txt --adapters", CODE),
        ("corrupt messages.txt", CODE),
        ("decode strands.txt --unconfirmed", CODE),
        ("hunt pair --json", CODE),
        ("hunt collision --json", CODE),
        ("hunt frontier --max-ell 3 --json", "--code sidon --channel edit -k 3"),
        ("codebook messages.txt --json", CHANNEL),
        ("lemmas --only lemma-17 --json", CHANNEL),
        ("simulate --error-rate 0.01 --coverage 2 --json", CODE),
    ],
)
def test_a_command_gives_with_the_file_what_it_gives_with_the_flags(command, flags, porecert):
    expected = timeless(porecert(f"{command} {flags}"))
    assert expected[0] in (0, 1) and expected[1]
    assert timeless(porecert(f"{command} {FILE}")) == expected
    beside = flags.removeprefix("--code sidon")
    assert timeless(porecert(f"{command} {FILE} {beside}")) == expected


@pytest.mark.usefixtures("written")
def test_plan_and_bounds_take_the_length_too(porecert, scratch):
    n = tomllib.loads((scratch / "out/code.toml").read_text())["code"]["n"]
    assert (
        f"--left {LEFT} --right {RIGHT} --channel edit -t 1 -n {n}" in porecert(f"plan {FILE}").out
    )
    assert (
        f"n=4 contradicts out/code.toml, which has n={n}" in porecert(f"bounds {FILE} -n 4").refusal
    )


@pytest.mark.usefixtures("written")
@pytest.mark.parametrize("name", sorted(COMMANDS.keys() - {"replay", "diff", "example"}))
def test_every_command_refuses_a_contradiction(name, porecert):
    needs = "messages.txt --out order" if name == "store" else ""
    refusal = porecert(f"{name} {needs} {FILE} --channel deletion").refusal
    assert "channel=deletion contradicts out/code.toml, which has channel=edit" in refusal


@pytest.mark.usefixtures("written")
def test_the_wrong_kind_of_file_is_named(porecert, scratch):
    (scratch / "suite.toml").write_text(porecert("example suite").out)
    assert "give it after --code" in porecert("certify out/code.toml").refusal
    assert "not a code file" in porecert("encode messages.txt --code suite.toml").refusal
    assert "give out/code.toml" in porecert("encode messages.txt --code out").refusal
    assert "no such file" in porecert("encode messages.txt --code none.toml").refusal
    assert "must be a code file" in porecert("codebook messages.txt --code sidon").refusal


@pytest.mark.usefixtures("written")
def test_a_suite_takes_a_file_beside_it_in_place_of_its_defaults(porecert, scratch):
    (scratch / "out/words.txt").write_text("ACGTACGTAC\nGGATCCTTAG\n")
    (scratch / "out/suite.toml").write_text("""
        defaults = {code = "uncoded", pore = "r10.4", t = 2, k = 5, method = "exhaustive"}
        task = [
            {name = "a", code = "code.toml"},
            {name = "b", kind = "codebook", file = "words.txt", code = "code.toml"},
            {name = "c", kind = "codebook", file = "words.txt"},
        ]
    """)
    report = porecert("certify out/suite.toml --json").json
    stated = {check["task"]: check["parameters"] for check in report["checks"]}
    assert [(stated[task]["ell"], stated[task]["t"]) for task in "abc"] == [(6, 1), (6, 1), (9, 2)]
    (scratch / "bad.toml").write_text('task = [{name = "a", code = "out/code.toml", t = 2}]')
    assert "task 'a': t=2 contradicts" in porecert("certify bad.toml").refusal


@pytest.mark.parametrize(
    ("example", "factory", "parameters"),
    [
        ("plugin", "build", {"q": 2, "ell": 3, "t": 1, "k": 4}),
        ("bytes-plugin", "build", {"pore": "r9.4", "t": 1, "n": 13, "left": LEFT}),
        ("bytes-plugin", "build", {"pore": "r9.4", "t": 1, "k": 8}),
        ("bytes-plugin", "build", {"pore": "r9.4", "t": 1}),
        ("construction", "RunChecksum", {"ell": 3, "t": 1, "n": 30, "set": {"modulus": 30}}),
    ],
)
def test_a_plug_in_comes_back_from_beside_its_file(example, factory, parameters, porecert, scratch):
    (folder := scratch / "kept").mkdir()
    (folder / "mine.py").write_text(porecert(f"example {example}").out)
    code = load_plugin(f"mine:{factory}", folder=folder, **parameters)
    verifier.save_code(code, folder / "code.toml")
    for given in ({}, parameters):
        again = verifier.load_code("kept/code.toml", allow="mine", **given)
        assert (again, again.adapters) == (code, code.adapters)


@pytest.mark.parametrize(
    ("example", "flags", "old", "new"),
    [
        (
            "plugin",
            "mine:build -q 2 --ell 3 -t 1 -k 4",
            "symbol in message",
            "symbol in message[::-1]",
        ),
        (
            "construction",
            "mine:RunChecksum --set modulus=30 --ell 3 -t 1 -n 30",
            "(j,)",
            "(j * j,)",
        ),
    ],
)
def test_a_plug_in_whose_words_changed_is_refused(example, flags, old, new, porecert, scratch):
    source = porecert(f"example {example}").out
    (scratch / "mine.py").write_text(source)
    assert porecert(f"certify --code {flags} --out out").code in (0, 1)
    assert "contradicts" in porecert(f"certify {FILE} --allow mine --set modulus=31").refusal
    for text, refused in ((f"# a remark\n{source}", False), (source.replace(old, new), True)):
        (scratch / "mine.py").write_text(text)
        del sys.modules["mine"]
        assert (
            "now gives the fingerprint" in porecert(f"certify {FILE} --allow mine").err
        ) == refused


def test_a_codec_in_memory_has_no_file(scratch):
    from verifier.examples.repetition import Repetition

    with pytest.raises(verifier.InputError, match="lives only in memory"):
        verifier.save_code(Repetition(3, 2, 3), "code.toml")


def test_someone_elses_file_of_that_name_is_kept(porecert, scratch):
    (scratch / "code.toml").write_text("mine = 1")
    result = porecert(f"certify {CODE} --method exhaustive --out .")
    assert (result.code, (scratch / "code.toml").read_text()) == (2, "mine = 1")
    assert "--force" in result.refusal
    for name, text in (("code.toml", "would be lost"), ("code.txt", "must end in")):
        with pytest.raises(verifier.InputError, match=text):
            verifier.save_code(codec.build("uncoded", ell=2, t=1, k=3), name)


@pytest.mark.usefixtures("written")
def test_out_of_time_another_codes_file_does_not_stay_beside_the_report(porecert, scratch):
    assert porecert(f"certify {FILE} --timeout 1e-9 --out out").code == 3
    assert (scratch / "out/code.toml").exists()
    assert "is not written" in porecert(f"certify {CODE} -k 4 --timeout 1e-9 --out out").err
    assert not (scratch / "out/code.toml").exists()
