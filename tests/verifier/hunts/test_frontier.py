import json

import pytest

from codec.parts.rules import sharp_rule
from codec.spec.channel import Channel
from verifier.checks import proving, settling
from verifier.checks.search import pairs as search
from verifier.hunts import frontier
from verifier.proof import tandem
from verifier.proof.lemmas import violation
from verifier.proof.solver import Status, solve
from verifier.replay import replay
from verifier.reports import render_json
from verifier.run import Run


def claimed(channel, ell, t):
    if channel == "deletion":
        return 2 * t <= ell and ell >= 3
    return 2 * t <= ell - 1 and 3 * t <= ell + 1


@pytest.mark.parametrize("channel", list(Channel))
@pytest.mark.parametrize(
    "ells",
    [range(2, 12), pytest.param(range(12, 17), marks=pytest.mark.slow)],
    ids=["up to 11", "12 to 16"],
)
@pytest.mark.slow
def test_the_sharp_pump_lemma_holds_exactly_in_its_regime(channel, ells):
    for ell in ells:
        for t in range(1, min(ell, ell // 2 + 3) if channel == "deletion" else (ell + 1) // 2):
            stretches = tandem.shortest_runs(channel, ell, t)
            answer = solve(
                violation(
                    tandem.each_lengthens_one_pattern(sharp_rule(channel, ell, t), stretches)
                ),
                Run(),
            )
            assert answer.status is (Status.UNSAT if claimed(channel, ell, t) else Status.SAT)


@pytest.fixture
def without_graphs(monkeypatch):
    monkeypatch.setattr(frontier, "_by_automata", lambda cells, _, place: cells[place])


def test_the_graphs_settle_the_cells_that_are_still_open(monkeypatch):
    monkeypatch.setattr(frontier, "_SEARCH_SECONDS", 0)
    monkeypatch.setattr(settling, "SEARCH_SECONDS", 600)
    report = frontier.hunt_frontier("sidon", max_ell=4, run=Run(jobs=2))
    failing = [
        (c["ell"], c["t"]) for c in report.details["frontier"]["cells"] if c["status"] != "proved"
    ]
    pairs = [c for c in report.checks if c.claim == "code" and c.witness]
    assert (
        [(c.parameters["ell"], c.parameters["t"]) for c in pairs]
        == failing
        == [(2, 1), (3, 2), (4, 3)]
    )
    assert replay(json.loads(render_json(report)), folder=None, solver=None, run=Run()).valid


@pytest.mark.usefixtures("without_graphs")
@pytest.mark.slow
def test_the_map_and_its_witnesses():
    report = frontier.hunt_frontier("power-sum", max_ell=5, run=Run())
    cells = report.details["frontier"]["cells"]
    assert len(cells) == 10
    for cell in cells:
        inside = claimed("deletion", cell["ell"], cell["t"])
        assert cell["claimed"] == cell["lemma"] == (cell["status"] == "proved") == inside
    assert replay(json.loads(render_json(report)), folder=None, solver=None, run=Run()).valid


@pytest.mark.slow
@pytest.mark.usefixtures("without_graphs")
def test_the_lemma_failing_is_not_the_code_failing(monkeypatch):
    def statuses():
        report = frontier.hunt_frontier("power-sum", max_ell=3, run=Run())
        return [cell["status"] for cell in report.details["frontier"]["cells"]]

    # Without these, whether a pair turns up would depend on the speed of the machine.
    monkeypatch.setattr(frontier, "_SEARCH_SECONDS", 600)
    monkeypatch.setattr(search, "_PATIENCE", 600)
    assert statuses() == ["code-fails", "proved", "code-fails"]
    monkeypatch.setattr(proving, "find_pair", lambda *_: None)
    assert statuses() == ["lemma-fails", "proved", "lemma-fails"]


def test_a_time_out_is_undecided():
    assert frontier.hunt_frontier("grs", run=Run.start(timeout=1e-9)).verdict == "undecided"
