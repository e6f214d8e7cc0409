"""Each release's words, reports, code files and orders open. Its suites run with the commands."""

import pytest

import verifier
from codec.strands import reverse_complement
from tests.released.cases import each_command
from tests.released.store import read_json, read_toml
from tests.released.upgrades import THEIR_MODULES, upgraded_line
from tests.support.schema import validate

pytestmark = pytest.mark.usefixtures("inputs")


def gives_words(command):
    return command.name.startswith("words-")


@each_command(gives_words)
def test_words_decode_to_their_messages(command, porecert, inputs):
    _, messages, code = command.line.removesuffix("--adapters").split(maxsplit=2)
    result = porecert(upgraded_line(f"decode ../outputs/{command.name}.txt {code}"))
    assert (result.code, result.out) == (0, (inputs / messages).read_text())


@each_command(lambda command: command.is_report)
def test_a_report_meets_the_schema_and_each_witness_is_valid(release, command, porecert):
    report = read_json(command.output)
    validate(report)
    result = porecert(upgraded_line(f"replay ../{command.output.relative_to(release.store)}"))
    assert result.code == 0, result
    assert result.out.count(": valid: ") == sum(bool(c["witness"]) for c in report["checks"])


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@each_command(lambda command: command.holds("obligations"))
def test_each_script_of_a_certificate_is_proved_again(command, solver, porecert):
    scripts = list(command.output.parent.glob("obligations/*"))
    result = porecert(f"replay ../outputs/{command.name} --solver {solver} --verbose")
    assert (result.code, result.out.count("proved again")) == (0, len(scripts))


@each_command(lambda command: command.holds("code.toml"))
def test_a_code_file_gives_its_code(command, inputs):
    stored = command.output.with_name("code.toml")
    code = verifier.load_code(f"../outputs/{command.name}/code.toml", allow=THEIR_MODULES)
    verifier.save_code(code, "again.toml")
    assert read_toml(inputs / "again.toml")["code"] == read_toml(stored)["code"]


@pytest.mark.parametrize("turn", [str, reverse_complement], ids=["forward", "reversed"])
@each_command(lambda command: command.holds("oligos.fasta"))
def test_an_order_gives_its_file(command, turn, porecert, inputs):
    oligos = command.output.with_name("oligos.fasta").read_text().split()[1::2]
    line = f"recover --code ../outputs/{command.name}/code.toml --out letter.out"
    result = porecert(upgraded_line(line), "\n".join(map(turn, oligos[2:])))
    assert result.code == 0, result
    assert (inputs / "letter.out").read_bytes() == (inputs / "letter.txt").read_bytes()


@each_command(lambda command: command.keeps_folder and not command.holds("oligos.fasta"))
def test_a_stored_report_is_known_as_porecerts_own(command, porecert, scratch):
    folder = scratch / "outputs" / command.name
    assert porecert(f"hunt collision --weights 1,3 -t 2 --out {folder}").code == 0
    left = {path.name for path in folder.rglob("*.*")} - {"code.toml"}
    assert left == {"report.json", "report.html", "junit.xml"}
