"""A real certificate replays, and each kind of edit to it is rejected."""

import json

import pytest

import codec
from codec.parameters import setting
from tests.released.store import RELEASES
from tests.support.certificates import Stored
from tests.support.checks import certify
from tests.support.command_line import porecert_fixture, scratch_fixture  # noqa: F401
from tests.support.mutants import Wrapper
from verifier.codebook.check import check_codebook
from verifier.hunts.frontier import hunt_frontier
from verifier.paper.statements import check_statements
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.run import Run

CODE = {"pore": "r9.4", "t": 2, "k": 3}


@pytest.fixture(scope="module")
def originals(tmp_path_factory):
    released = Stored(RELEASES["0.1.0"].outputs / "certificate")
    code, found = codec.build("power-sum", **CODE), {"released": released}
    for method in ("solver", "exhaustive"):
        found[method] = Stored.light(certify(code, method=method), tmp_path_factory.mktemp(method))
    return found


@pytest.fixture(params=["solver", "exhaustive", "released"])
def stored(request, originals, tmp_path):
    return originals[request.param].copy(tmp_path)


@pytest.fixture(params=["solver", "released"])
def proved(request, originals, tmp_path):
    return originals[request.param].copy(tmp_path)


def test_as_it_was_written_it_is_derived_again(stored):
    assert stored.outcome() == "valid"
    assert stored.replay().lines[1].startswith("Check 1 (code): derived again")


@pytest.mark.parametrize("everywhere", [False, True])
@pytest.mark.parametrize(
    "change",
    [
        {"t": 3},
        {"errors": 3},
        {"errors": 1},
        {"t": 3, "errors": 3},
        {"k": 4},
        {"n": 200},
        {"ell": 5},
        {"q": 2},
        {"channel": "edit"},
        {"code": "uncoded"},
        {"code": "mine"},
        {"left": "AAAAAA"},
        {"more": 1},
    ],
    ids=str,
)
def test_changed_parameters(stored, change, everywhere):
    for check in stored.checks[: None if everywhere else 1]:
        check["parameters"].update(change)
    assert stored.outcome() == "invalid"


def test_another_size_that_is_consistent_in_itself(stored):
    asked = stored.checks[0]["parameters"]["k"]
    other = codec.build("power-sum", **CODE | {"k": asked + 1})
    for check in (check for check in stored.checks if check["parameters"]["k"] == asked):
        check["parameters"].update(other.parameters())
    assert stored.outcome() == "invalid"


@pytest.mark.parametrize("solver", [None, "cvc5"])
def test_scripts_that_assert_false(proved, solver):
    for step in proved.scripts:
        proved.rewrite(step, "(set-logic ALL)\n(assert false)\n(check-sat)\n")
    assert proved.outcome(solver) == "invalid"


@pytest.mark.parametrize("name", ["pump-lemma", "distinct-sums", "payload"])
def test_a_missing_obligation(proved, name):
    proof = proved.checks[0]
    proof["obligations"] = [step for step in proof["obligations"] if step["name"] != name]
    proof["cases"] -= 1
    assert f"lacks the obligation {name}" in "".join(proved.replay().lines)
    assert proved.outcome() == "invalid"


def test_an_obligation_that_needs_no_solver_is_checked_too(proved, monkeypatch):
    monkeypatch.setattr("verifier.proof.sums.sums_differ", lambda *_: False)
    assert proved.outcome() == "invalid"


def test_an_open_obligation(proved):
    proved.checks[0]["obligations"][-1]["verdict"] = "undecided"
    assert proved.outcome() == "invalid"


def test_an_undecided_check_under_a_certified_headline(stored):
    for check in stored.checks:
        verdict, check["verdict"] = check["verdict"], "undecided"
        assert stored.outcome() == "invalid"
        check["verdict"] = verdict


def test_a_missing_check(stored):
    for at in range(len(stored.checks)):
        check = stored.checks.pop(at)
        assert stored.outcome() == "invalid"
        stored.checks.insert(at, check)


@pytest.mark.parametrize(
    ("at", "change"),
    [
        (0, {"method": "sampled"}),
        (0, {"cases": 0}),
        (0, {"black_box": True, "method": "solver"}),
        (1, {"cases": 1}),
        (1, {"verdict": "passed"}),
        (2, {"verdict": "certified"}),
    ],
    ids=str,
)
def test_a_check_that_claims_more_than_was_done(stored, at, change):
    stored.checks[at].update(change)
    assert stored.outcome() == "invalid"


def test_a_command_that_would_need_fewer_checks(stored):
    stored.document.update(command="mine", checks=stored.checks[:1])
    assert stored.outcome() == "invalid"


@pytest.mark.parametrize(
    ("method", "at", "k", "reason"),
    [("solver", 1, 4, "larger k than was asked"), ("exhaustive", None, 100, "never enumerated")],
)
def test_an_enumeration_that_cannot_have_run(method, at, k, reason, originals, tmp_path):
    stored = originals[method].copy(tmp_path)
    for check in stored.checks if at is None else [stored.checks[at]]:
        check["parameters"]["k"] = k
    result = stored.replay()
    assert (result.valid, reason in result.lines[-1]) == (False, True)


def test_a_statement_with_other_parameters(tmp_path):
    report = check_statements(setting(ell=5), t=1, only=["lemma-10"], run=Run())
    stored = Stored.light(report, tmp_path)
    assert stored.outcome() == "valid"
    stored.checks[0]["parameters"]["channel"] = "edit"
    assert stored.outcome() == "invalid"


def test_ranges_that_the_cover_does_not_reach(originals, tmp_path):
    stored = originals["exhaustive"].copy(tmp_path)
    stored.checks[2]["ranges"][1]["reached"] += 1
    assert stored.outcome() == "invalid"


def test_an_enumeration_is_repeated_where_the_counts_would_agree(tmp_path):
    sizes = {"q": 2, "ell": 3, "t": 1, "k": 5, "left": "011", "right": "110"}
    stored = Stored.light(certify(codec.build("uncoded", **sizes), errors=0), tmp_path)
    stored.document.update(command="hunt pair", checks=stored.checks[:1])
    assert stored.outcome() == "valid"
    stored.checks[0]["parameters"]["errors"] = 1
    assert "at its parameters it is refuted" in stored.replay().lines[-1]


def test_the_released_certificate_whose_decoder_was_enumerated_at_no_k(originals, tmp_path):
    stored = originals["released"].copy(tmp_path)
    del stored.checks[1]
    stored.checks[1]["notes"] = ["The decoder was not enumerated at any k."]
    assert stored.outcome() == "undecided"


def test_a_count_that_jq_has_rounded_still_replays(tmp_path):
    code = codec.build("pattern-free", pore="r10.4", channel="edit", t=3, k=1)
    stored = Stored.light(certify(code), tmp_path)
    exact = stored.checks[1]["cases"]
    stored.checks[1]["cases"] = float(exact)
    assert (float(exact) != exact, stored.outcome()) == (True, "valid")
    stored.checks[1]["cases_str"] = str(exact + 1)  # the same double, and another count
    assert (float(exact + 1) == float(exact), stored.outcome()) == (True, "invalid")
    del stored.checks[1]["cases_str"]  # as 0.1.0 wrote it
    assert stored.outcome() == "valid"


def test_a_black_box_is_said_not_to_be_repeated(tmp_path):
    code = Wrapper(codec.build("classical", q=2, ell=3, t=1, k=3))
    stored = Stored.light(certify(code), tmp_path)
    assert (stored.outcome(), "not repeated" in stored.replay().lines[1]) == ("valid", True)


@pytest.mark.parametrize("quick", [False, True])
@pytest.mark.parametrize("change", [{"t": 9, "errors": 9}, {"t": 9}, {"words": 3}, {"words": 4}])
def test_an_edited_codebook(change, quick, tmp_path):
    words = [("a", "ACCA"), ("b", "GTTG")]
    stored = Stored.light(
        check_codebook(words, setting(ell=3), t=1, quick=quick, run=Run()), tmp_path
    )
    assert stored.outcome() == "valid"
    stored.checks[0]["parameters"].update(change)
    stored.checks[0]["cases"] = 6 if quick and change == {"words": 4} else 1
    assert stored.outcome() == "invalid"


@pytest.mark.parametrize(
    "edit",
    [
        lambda cells, checks: cells.append(cells[0] | {"t": 2, "claimed": False}),
        lambda cells, checks: cells.append(cells[0] | {"ell": 3, "status": "lemma-fails"}),
        lambda cells, checks: cells[0].update(claimed=False),
        lambda cells, checks: checks[0]["parameters"].update(errors=0),
    ],
)
def test_a_cell_that_says_more_than_its_check(edit, tmp_path):
    stored = Stored.light(hunt_frontier("classical", max_ell=2, k=4, run=Run()), tmp_path)
    assert stored.outcome() == "valid"
    edit(stored.document["frontier"]["cells"], stored.checks)
    assert stored.replay().lines[-1].startswith("Invalid: the report m")


def test_a_map_cannot_escape_its_repetition_as_a_pool(tmp_path):
    stored = Stored.light(hunt_frontier("classical", max_ell=2, k=4, run=Run()), tmp_path)
    [check, *_] = (check for check in stored.checks if check["verdict"] == "certified")
    check["parameters"]["messages"] = 2
    check.update(method="exhaustive", cases=1)
    assert stored.outcome() == "invalid"
    assert any("is not one that command='hunt frontier'" in line for line in stored.replay().lines)


def test_a_map_without_a_code_replays(tmp_path):
    stored = Stored.light(hunt_frontier("pattern-free", q=2, max_ell=2, k=8, run=Run()), tmp_path)
    assert (stored.checks, stored.outcome()) == ([], "valid")


def test_a_suite_whose_tasks_did_not_start_replays(porecert, scratch):
    tasks = 'name = "a"\nk = 3\npore = "r9.4"', 'name = "b"\nkind = "hunt frontier"'
    (scratch / "s.toml").write_text(
        "".join(f'[[task]]\ncode = "sidon"\nt = 1\n{task}\n' for task in tasks)
    )
    assert porecert("certify s.toml --timeout 1e-9 --out out").code == 3
    assert porecert("replay out").code == 0


@pytest.mark.parametrize("command", ["hunt pair", "codebook", "lemmas"])
def test_a_claim_that_leans_on_the_proof_of_another_code(command, originals, tmp_path):
    stored = originals["solver"].copy(tmp_path)
    del stored.checks[1:-1]
    stored.checks[1]["parameters"] = codec.build("uncoded", **CODE).parameters() | {"errors": 2}
    stored.document["command"] = command
    assert stored.outcome() == "invalid"


def test_a_refutation_that_is_dressed_as_a_suite(tmp_path):
    report = certify(codec.build("uncoded", q=2, ell=3, t=1, k=6))
    stored = Stored.light(SuiteReport((TaskResult("x", "refuted", report),)), tmp_path)
    assert (stored.document["verdict"], stored.outcome()) == ("certified", "valid")
    stored.document["command"] = "certify"
    assert stored.outcome() == "invalid"


@pytest.mark.parametrize(
    "edit",
    [
        lambda report: report["checks"][1].update(trusted=[]),
        lambda report: report["checks"][0].update(confusable_pairs=77),
        lambda report: (
            report["checks"][1]["reductions"].append("") or report["checks"][1]["reductions"].pop(0)
        ),
        lambda report: report.pop("verifier_hash") and report.update(checks=report["checks"][:2]),
    ],
)
def test_what_a_certificate_must_own_up_to(edit, originals, tmp_path):
    stored = originals["exhaustive"].copy(tmp_path)
    edit(stored.document)
    assert stored.outcome() == "invalid"


def test_another_releases_summary_is_given_in_todays_words(originals, tmp_path):
    stored = originals["released"].copy(tmp_path)
    stored.checks[0]["summary"] = stored.checks[0]["summary"].replace("deletions", "edits")
    assert "In today's words: After at most 2 deletions" in stored.replay().lines[1]


@pytest.mark.parametrize(
    "edit",
    [
        lambda suite: suite.update(verdict="certified"),
        lambda suite: suite["tasks"][0].update(as_expected=True),
        lambda suite: (
            suite.update(verdict="certified")
            or suite["tasks"][0].update(verdict="certified", as_expected=True)
        ),
        lambda suite: suite["checks"][0].update(task="another"),
        lambda suite: suite.update(
            tasks=suite["tasks"] * 2,
            checks=suite["checks"] + [c | {"task": "hidden"} for c in suite["checks"]],
        ),
        lambda suite: (
            suite.update(verdict="certified")
            or suite["tasks"][0].update(expect="undecided", as_expected=True)
        ),
    ],
)
def test_an_edited_suite(edit, tmp_path):
    late = certify(codec.build("sidon", **CODE), run=Run(deadline=0))
    stored = Stored.light(SuiteReport((TaskResult("late", "certified", late),)), tmp_path)
    assert stored.outcome() == "valid"
    edit(stored.document)
    assert stored.outcome() == "invalid"


def test_a_key_that_stands_twice_is_refused(originals, porecert, tmp_path):
    text = json.dumps(originals["exhaustive"].document)
    (tmp_path / "twice.json").write_text('{"verdict": "refuted", ' + text[1:])
    result = porecert(f"replay {tmp_path}/twice.json")
    assert (result.code, "'verdict' twice" in result.err) == (2, True)
