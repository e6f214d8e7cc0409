"""The release's words and reports still open. Its suite and plug-in run with the commands."""

import jsonschema
import pytest

from tests.released.store import COMMANDS, STORE, is_report, output, read_json
from verifier.reports import schema

pytestmark = pytest.mark.usefixtures("inputs")

WORDS = [name for name in COMMANDS if name.startswith("words-")]


@pytest.mark.parametrize("name", WORDS)
def test_words_decode_to_their_messages(name, porecert, inputs):
    _, messages, code = COMMANDS[name]["line"].removesuffix("--adapters").split(maxsplit=2)
    result = porecert(f"decode ../outputs/{name}.txt {code}")
    assert (result.code, result.out) == (0, (inputs / messages).read_text())


def test_there_are_words_of_every_code():
    lines = [COMMANDS[name]["line"].split() for name in WORDS]
    codes = read_json(STORE / "names.json")["codec:NAMES"]["values"]
    assert {line[line.index("--code") + 1] for line in lines} == set(codes)


@pytest.mark.parametrize("name", list(filter(is_report, COMMANDS)))
def test_a_report_meets_the_schema_and_each_witness_is_real(name, porecert):
    report = read_json(output(name))
    jsonschema.validate(report, schema())
    result = porecert(f"replay ../{output(name).relative_to(STORE)}")
    assert result.code == 0, result
    assert result.out.count(": real: ") == sum(bool(c["witness"]) for c in report["checks"])


@pytest.mark.parametrize("solver", ["z3", "cvc5"])
def test_each_script_of_a_certificate_is_proved_again(solver, porecert):
    scripts = list((STORE / "outputs/certificate/obligations").iterdir())
    result = porecert(f"replay ../outputs/certificate --solver {solver}")
    assert (result.code, result.out.count("proved again")) == (0, len(scripts))
