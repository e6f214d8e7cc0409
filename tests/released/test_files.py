"""Each release's words and reports still open. Its suite and plug-ins run with the commands."""

import pytest

from tests.released.cases import each_command, each_release
from tests.released.store import read_json
from tests.support.schema import validate

pytestmark = pytest.mark.usefixtures("inputs")


def gives_words(command):
    return command.name.startswith("words-")


@each_command(gives_words)
def test_words_decode_to_their_messages(command, porecert, inputs):
    _, messages, code = command.line.removesuffix("--adapters").split(maxsplit=2)
    result = porecert(f"decode ../outputs/{command.name}.txt {code}")
    assert (result.code, result.out) == (0, (inputs / messages).read_text())


@each_release
def test_there_are_words_of_every_code(release):
    lines = [c.words for each in release.so_far for c in each.commands.values() if gives_words(c)]
    codes = {line[line.index("--code") + 1] for line in lines}
    assert {code for code in codes if ":" not in code} == {*release.names["codec:NAMES"]["values"]}


@each_command(lambda command: command.is_report)
def test_a_report_meets_the_schema_and_each_witness_is_valid(release, command, porecert):
    report = read_json(command.output)
    validate(report)
    result = porecert(f"replay ../{command.output.relative_to(release.store)}")
    assert result.code == 0, result
    assert result.out.count(": valid: ") == sum(bool(c["witness"]) for c in report["checks"])


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
@each_command(lambda command: command.keeps_folder)
def test_each_script_of_a_certificate_is_proved_again(command, solver, porecert):
    scripts = list(command.output.with_name("obligations").iterdir())
    result = porecert(f"replay ../outputs/{command.name} --solver {solver} --verbose")
    assert (result.code, result.out.count("proved again")) == (0, len(scripts))
