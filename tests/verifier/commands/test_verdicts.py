"""What a newcomer sees: a short verdict, the evidence on request, and an example in each help."""

import re
import shlex

import pytest

from tests.support.command_line import ROOT, porecert_fixture, scratch_fixture  # noqa: F401
from verifier.commands import usage
from verifier.commands.parser import COMMANDS
from verifier.reports import terms

SMALL = "certify --code power-sum --pore r10.4 -t 1 -k 3"


def glossary_terms():
    table = (ROOT / "docs" / "glossary.md").read_text().partition("|---|---|")[2]
    return re.findall(r"^\| \[?([\w -]+?)(?:\]| \|)", table, re.M)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("flags", "base"),
    [
        (
            "--code screened -t 9 -n 160 --max-run 3 --gc 45-55",
            "corrects any one wrong, lost or extra base",
        ),
        ("--code power-sum -t 3 -n 150", "but NOT a wrong, lost or extra base"),
    ],
)
def test_a_default_certificate_is_short_and_needs_no_glossary(porecert, flags, base):
    done = porecert(f"certify {flags} --pore r10.4 --channel edit --out report")
    lines, listed = done.out.splitlines(), glossary_terms()
    assert done.code == 0 and len(lines) <= 15 and max(map(len, lines)) <= 100
    assert base in lines[0] and "never refuses is not proved" in done.out
    assert ("About one message in 10^" in done.out) == ("screened" in flags)
    assert len(listed) > 40 and not terms.used_in(done.out)
    assert not [term for term in listed if re.search(rf"\b{term}s?\b", done.out, re.I)]


def test_the_evidence_is_behind_verbose_and_in_the_files(porecert, scratch):
    short, full = (porecert(f"{SMALL} --out r {flag}").out for flag in ("", "--verbose"))
    assert "Trusted" not in short and "Trusted" in full
    assert full.startswith(short.rpartition("\n\n")[0])
    assert short.endswith("--verbose, or r/report.html\n")
    assert "check every answer against codec/spec" in (scratch / "r" / "report.html").read_text()


def test_verbose_changes_no_json(porecert):
    line = "hunt collision --weights 1,2,5,11 -t 2 --modulus 13 --json"
    first, second = (porecert(each).json for each in (line, f"{line} --verbose"))
    for report in (first, second):
        report["checks"][0]["seconds"] = 0
    assert first == second


def test_replay_leads_with_its_verdict(porecert, scratch):
    porecert(f"{SMALL} --out r")
    short, full = (porecert(f"replay r {flag}").out.splitlines() for flag in ("", "--verbose"))
    assert short[0] == full[0] == "VALID  the report's verdict, certified, stands"
    assert len(short) == 1 and "Check 1 (code): derived again." in full
    stored = scratch / "r" / "report.json"
    stored.write_text(stored.read_text().replace('"cases": 2016', '"cases": 2017'))
    done = porecert("replay r")
    assert done.code == 1 and re.match(r"INVALID  .*\n\nCheck 1 \(code\): invalid: ", done.out)


def test_plan_keeps_its_reasons_for_verbose_unless_no_code_applies(porecert):
    line = "plan --pore r10.4 --channel edit -t 3 -n 30"
    assert "breaks the condition" not in porecert(line).out
    assert "breaks the condition" in porecert(f"{line} --verbose").out
    assert "breaks the condition" in porecert("plan --ell 3 --channel edit -t 5 -n 30").out


@pytest.mark.parametrize("name", COMMANDS)
def test_each_help_has_an_example_of_its_own_command(porecert, name):
    example = porecert(f"{name} --help").out.partition("\nexample:\n")[2]
    assert f"porecert {name} " in example
    known = {flag for option in COMMANDS[name].options for flag in option.flags.split()}
    words = shlex.split(usage.EXAMPLES[name][-1].rpartition("porecert ")[2])
    assert {word for word in words if word.startswith("-")} <= known
