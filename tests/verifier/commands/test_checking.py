"""Each checking command, from its flags to its report and exit code."""

import json

import pytest

from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.forms import LAYOUTS, SAVINGS, WORDS

UNCODED = "--code uncoded -q 2 --ell 3 --left 011 --right 100 -k 8 -t 1"
RULER = "0,1,6,10,23,26,34,41,53,55"  # a B_2 set: OEIS A106683


@pytest.fixture
def barcodes(porecert, scratch):
    (scratch / "kit.fasta").write_text(porecert("example barcodes").out)


def test_certify_takes_the_parameters_and_states_them(porecert):
    result = porecert(
        "certify --code sidon --pore R9.4 --left 'cc acg uac' -t 1 -k 3 --tail repetition "
        "--method exhaustive --literal --seed 3 --jobs 1 --json"
    )
    wanted = {"code": "sidon", "ell": 6, "left": "ACGTAC", "right": "AGCAAT", "tail": "repetition"}
    assert (result.code, result.json["verdict"]) == (0, "certified")
    assert wanted.items() <= result.json["checks"][0]["parameters"].items()


def test_a_refutation_is_counted_written_and_replayed(porecert, scratch):
    result = porecert(f"certify {UNCODED} --count --json --out out/deep")
    # Counted over all pairs, from the longest common subsequence of their ℓ-mers.
    assert (result.code, result.json["checks"][0]["confusable_pairs"]) == (1, 344)
    written = {path.name for path in (scratch / "out" / "deep").iterdir()}
    assert written >= {"report.json", "report.html", "junit.xml"}
    assert porecert("replay out/deep/report.json").code == porecert("replay out/deep").code == 0
    assert porecert("replay - --json", result.out.encode("utf-16")).json["valid"]
    forged = result.json
    forged["checks"][0]["witness"]["read"].pop(3)
    assert porecert("replay -", json.dumps(forged)).code == 1


def test_the_verifier_builds_outside_the_regime_and_encode_does_not(porecert):
    code = "--code sidon -q 2 --ell 4 -t 2 -k 2"
    assert porecert(f"certify {code} --method exhaustive").code in (0, 1)
    assert "t=2" in porecert(f"encode {code}", "01").refusal


def test_a_time_limit_is_undecided(porecert):
    line = "certify --code power-sum --pore r9.4 -t 2 -k 25 --method exhaustive --timeout 0.01"
    assert porecert(line).code == 3


def test_a_checkpoint_is_bound_to_its_parameters(porecert):
    line = "certify --code power-sum --pore r9.4 -t 1 --method exhaustive --checkpoint state -k"
    assert porecert(f"{line} 3").code == porecert(f"{line} 3").code == 0
    other = porecert(f"{line} 4")
    assert (other.code, other.out) == (2, "")


@pytest.mark.usefixtures("barcodes")
@pytest.mark.parametrize(("flags", "code"), [("", 0), ("-t 0", 0), ("-t 21", 0), ("-t 22", 1)])
def test_codebook(flags, code, porecert):
    result = porecert(f"codebook kit.fasta --pore r9.4 --json {flags}")
    assert (result.code, result.json["checks"][0]["corrects"]) == (code, 21)


def test_codebook_from_standard_input(porecert):
    saved = SAVINGS["gzip-utf-16"](LAYOUTS["semicolons"]([*WORDS[:3], WORDS[1].lower()]))
    result = porecert("codebook - --pore r9.4 --column Sequence --json", saved)
    assert (result.code, result.json["checks"][0]["closest"]) == (1, ["BC02", "BC04"])


def test_a_skipped_line_is_one_warning(porecert):
    result = porecert("codebook - --pore r9.4", "From our supplier\nACGT\nTTTT\n")
    assert result.code == 0
    assert result.err.count("porecert: warning: standard input: Left out: line 1 (") == 1


@pytest.mark.parametrize(
    "only", ["lemma-10,theorem-2", "lemma-10 theorem-2", "Lemma-10 --only theorem-2"]
)
def test_lemmas(only, porecert):
    result = porecert(f"lemmas --ell 5 -t 1 --only {only} --json")
    assert result.code == 0
    assert [check["claim"] for check in result.json["checks"]] == ["lemma-10", "theorem-2"]


def test_obligations_are_found_beside_their_report(porecert):
    assert porecert("lemmas --ell 5 -t 1 --only lemma-10 --out proof").code == 0
    assert porecert("replay proof/report.json --solver cvc5").code == 0
    assert porecert("replay proof/report.json --solver cvc5 --timeout 1e-9").code == 3


@pytest.mark.parametrize("text", ["{}", "[]", '{"checks": 3}', "ACGT"])
def test_replay_refuses_what_is_no_report(text, porecert):
    assert porecert("replay -", text).refusal


def test_bounds(porecert):
    result = porecert("bounds -q 2 --ell 3 -t 1 -n 5 --json")
    assert (result.code, result.json["bounds"]["rows"][-1]["n"]) == (0, 5)


@pytest.mark.parametrize(
    ("flags", "code", "method"),
    [
        (f"--weights {RULER} --exact --method sort", 0, "exhaustive"),
        (f"--weights {RULER} --exact --method solver", 0, "solver"),
        ("--weights ruler.txt --exact --method solver", 0, "solver"),
        ("--weights ruler.txt --exact --modulus 54", 1, "exhaustive"),  # 55 sums
        ("--weights '1, 2, 3'", 1, "exhaustive"),
        ("--code sidon --ell 7 -k 6", 0, "exhaustive"),
    ],
)
def test_hunt_collision(flags, code, method, porecert, scratch):
    (scratch / "ruler.txt").write_text(RULER.replace(",", "\n"))
    result = porecert(f"hunt collision -t 2 --json {flags}")
    assert (result.code, result.json["checks"][0]["method"]) == (code, method)


def test_hunt_pair(porecert):
    found = porecert(f"hunt pair {UNCODED} --json")
    assert (found.code, porecert("replay -", found.out).code) == (1, 0)
    code = "--code pattern-free --pore r9.4 -t 1 -k 12"
    assert porecert(f"hunt pair {code}").code == 0
    assert porecert(f"hunt pair {code} --errors 3").code == 1


def test_hunt_frontier(porecert):
    flags = "--max-ell 4 --max-t 1"
    cells = porecert(f"hunt frontier --code power-sum {flags} --json").json["frontier"]["cells"]
    assert max((cell["ell"], cell["t"]) for cell in cells) == (4, 1)
    assert {cell["t"] for cell in cells} == {1}


def test_plan_ends_in_a_command_that_runs(porecert):
    shown = porecert("plan --pore r9.4 -t 1 -n 5")
    command = shown.out.splitlines()[-1].partition("porecert ")[2]
    assert shown.code == porecert(f"{command} --method exhaustive").code == 0
    assert command in json.dumps(porecert("plan --pore r9.4 -t 1 -n 5 --json").json)


def test_plan_draws(porecert, scratch):
    assert "plot" in porecert("plan --pore r9.4 -t 1 --plot plot.doc").refusal
    assert porecert("plan --pore r9.4 -t 1 --plot plot.svg").code == 0
    assert "<svg" in (scratch / "plot.svg").read_text()


def test_an_enumeration_that_cannot_certify_says_so_as_it_starts(porecert, monkeypatch):
    monkeypatch.setattr("verifier.checks.enumeration.words.MAX_WORDS", 3)
    result = porecert("certify --code screened --pore r9.4 -t 1 -k 1 --method exhaustive")
    assert (result.code, "can refute, but not certify" in result.err) == (3, True)
