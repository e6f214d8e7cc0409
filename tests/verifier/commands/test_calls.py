"""`codebook`, the hunts and suites from Python and pytest."""

import pytest

import codec
import verifier
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from verifier.examples.run_checksum import RunChecksum

KIT = {"a": "GATCCTAG", "b": "CCATGGTA"}
SUITE = '[[task]]\nname = "sums"\nkind = "hunt collision"\nt = 2\nweights = [[1, 3], [1, 2, 3]]\n'


def test_a_codebook_is_the_commands_from_a_file_or_from_memory(porecert, scratch):
    (path := scratch / "kit.csv").write_text("name,i7\n" + "\n".join(map(",".join, KIT.items())))
    [due, _] = porecert("codebook kit.csv --pore r10.4 -t 2 --gc 40-60 --json").json["checks"]
    for words in (path, "kit.csv", KIT, iter(KIT.values())):
        first, limits = verifier.check_codebook(words, pore="r10.4", t=2, gc=(40, 60)).checks
        assert (first.parameters, limits.verdict) == (due["parameters"], "certified")
        assert all(first.details[key] == due[key] for key in ("corrects", "words_sha256"))


@pytest.mark.parametrize(
    ("words", "options", "told"),
    [
        (KIT, {"erors": 2}, "did you mean 'errors'"),
        (KIT, {"t": "2"}, "must be a whole number"),
        (KIT, {"column": "i7"}, "these words are in memory"),
        (["GATC", ""], {}, "word 2 is empty"),
        (["GATC", "GANC"], {}, "word 2 has 'N'"),
        ([], {}, "certifies nothing"),
    ],
)
def test_bad_input_is_named(words, options, told):
    with pytest.raises(ValueError, match=told):
        verifier.check_codebook(words, ell=3, **options)


def test_the_hunts_take_names_or_objects():
    small = {"q": 2, "ell": 3, "t": 1, "k": 8}
    for report in (
        verifier.hunt_pair("uncoded", **small),
        verifier.hunt_pair(codec.build("uncoded", **small)),
        verifier.hunt_pair(verifier.Construction.of(RunChecksum(2, 3), ell=3, t=1, n=20)),
    ):
        assert (report.command, report.verdict) == ("hunt pair", "refuted")
    with pytest.raises(verifier.InputError, match="built already"):
        verifier.hunt_pair(codec.build("uncoded", **small), t=2)
    assert verifier.hunt_collision(weights=(1, 3), t=2, timeout=500).verdict == "certified"
    assert (
        verifier.hunt_collision(codec.build("sidon", pore="r9.4", t=2, k=8)).verdict == "certified"
    )
    found = verifier.hunt_frontier("power-sum", max_ell=3, max_t=1, jobs=1)
    assert {cell["ell"] for cell in found.details["frontier"]["cells"]} == {2, 3}


def test_a_suites_tasks_can_be_tests(scratch):
    (path := scratch / "suite.toml").write_text(SUITE)
    good, bad = verifier.list_tasks(path)
    verifier.assert_certified(baseline := verifier.run_suite(path, only=good))
    with pytest.raises(AssertionError, match=r"FAIL .* refuted \(distinct-sums\)"):
        verifier.assert_certified(verifier.run_suite(path, only=[bad], fail_fast=True))
    verifier.assert_no_regression(baseline, whole := verifier.run_suite(path))
    with pytest.raises(AssertionError, match="has vanished"):
        verifier.assert_no_regression(whole, baseline)
    with pytest.raises(verifier.InputError, match="must name a task"):
        verifier.run_suite(path, only=[])
