"""The graph of a random machine, against all pairs of its words on the independent model."""

import math
import os
import random
from collections import Counter

import pytest

from tests.support import machines
from verifier.checks import constructions, tables
from verifier.checks.constructions import NoTwoWords
from verifier.checks.effort import MOST_STATES
from verifier.proof.graphs import constructions as graphs
from verifier.proof.graphs.graph import Open
from verifier.run import Run

CASES = int(os.environ.get("PORECERT_CASES", 60))


def compare(code, errors, states):
    """What kind of case it was."""
    sizes = list(map(len, machines.classes(code, code.n)))
    if sum(sizes) < 2:
        with pytest.raises(NoTwoWords):
            constructions.decide(code, errors, Run())
        return "no two words"
    counts = [machines.confusable_pairs(code, n, errors) for n in range(1, code.n + 1)]
    check = constructions.decide(code, errors, Run(), count=True, states=states)
    if check.verdict == "undecided":
        return "undecided"
    assert check.verdict == ("refuted" if counts[-1] else "certified")
    assert check.details.get("confusable_pairs", counts[-1]) == counts[-1]
    assert "confusable_pairs" in check.details or code.moduli
    assert check.details["words"] == sum(sizes)
    assert (
        code.n - math.log(max(sizes), code.setting.q) <= check.details["redundancy_at_most"] + 1e-6
    )
    assert not counts[-1] or machines.is_witness(code, check.witness, code.n, errors)
    assert "any length" not in check.summary or not any(counts)
    first, *shorter = constructions.shortest(code, errors, Run(), states)
    if [check.verdict for check in shorter] != ["certified"]:
        return "undecided"
    least = next((n for n, count in enumerate(counts, 1) if count), None)
    assert (first.verdict == "refuted", first.parameters["n"]) == (bool(least), least or code.n)
    assert not least or machines.is_witness(code, first.witness, least, errors)
    return f"{check.verdict} with{'' if code.moduli else 'out'} sums"


def outcomes(seed, states=MOST_STATES):
    rng, found = random.Random(seed), Counter()
    for _ in range(CASES):
        code = machines.drawn(rng)
        found[compare(code, rng.choice([code.t] * 9 + [0]), states)] += 1
    return found


DECIDED = {
    f"{verdict} {sums} sums" for verdict in ("certified", "refuted") for sums in ("with", "without")
}


@pytest.fixture(autouse=True)
def few_walks(monkeypatch):
    monkeypatch.setattr(tables, "_WALKS", 1)


@pytest.mark.parametrize("seed", range(2))
def test_the_verdict_the_shortest_length_and_the_count_are_those_of_all_pairs(seed):
    assert outcomes(seed).keys() == {*DECIDED, "no two words"}


def test_so_are_they_by_the_search_with_the_sums_alone(monkeypatch):
    monkeypatch.setattr(graphs, "listings", lambda *_: iter(()))
    assert outcomes(2).keys() == {*DECIDED, "no two words"}


def test_so_are_they_by_the_list_of_differences_alone_where_that_decides(monkeypatch):
    def refuse(*_):
        raise Open("there is no search with the sums here")

    monkeypatch.setattr(graphs.Sums, "searched", refuse)
    assert outcomes(3, 10_000).keys() >= DECIDED
