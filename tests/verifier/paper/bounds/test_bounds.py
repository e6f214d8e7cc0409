"""The bounds against brute force over all words."""

import math
from collections import Counter
from itertools import combinations, groupby, product

import pytest

from codec import ParameterError
from codec.parameters import setting
from verifier.paper import bounds
from verifier.paper.bounds import compute_bounds
from verifier.paper.bounds import theorem_08_09_long_runs as runs
from verifier.run import Run
from verifier.witnesses.fields import Forged

SMALL = setting(q=2, ell=3, left="011", right="100")


def starts(word, ell):
    """The positions at which a long run starts."""
    at, found = 0, set()
    for _, run in groupby(word):
        size = len(list(run))
        found |= {at} if size >= ell else set()
        at += size
    return found


@pytest.mark.parametrize(("q", "ell", "n"), [(2, 2, 9), (2, 4, 11), (3, 3, 7), (4, 5, 3)])
def test_the_distribution_of_long_runs(q, ell, n):
    counts = Counter(len(starts(word, ell)) for word in product(range(q), repeat=n))
    assert runs.distribution(q, ell, n) == tuple(counts[i] for i in range(len(counts)))


@pytest.mark.parametrize(("q", "ell", "n"), [(2, 3, 11), (3, 2, 7)])
def test_the_interval_graph_of_theorem_9_is_a_dependency_graph(q, ell, n):
    found = [starts(word, ell) for word in product(range(q), repeat=n)]
    places = set(range(n - ell + 1))

    def independent(first, second):
        joint = Counter((frozenset(s & first), frozenset(s & second)) for s in found)
        a, b = (Counter(frozenset(s & side) for s in found) for side in (first, second))
        return all(joint[x, y] * q**n == a[x] * b[y] for x in a for y in b)

    for i, j in combinations(places, 2):
        assert independent({i}, {j}) == (abs(i - j) >= ell)
        far = {k for k in places if min(abs(k - i), abs(k - j)) >= ell}
        assert independent({i, j}, far)


def test_at_150_the_paper_bound_is_vacuous_and_the_codes_are_listed(monkeypatch):
    monkeypatch.setattr(bounds.optimum, "BRIEF_WORDS", 64)
    report = compute_bounds(setting(pore="r9.4"), t=2, n=150, run=Run())
    row = report.details["bounds"]["rows"][-1]
    assert report.verdict == "certified" and row["upper_vacuous"]
    assert row["mu"] == pytest.approx(436 / 4096)
    assert row["kappa"] == pytest.approx(436 / 4096 - math.sqrt(900 * math.log(150)))
    assert row["janson"] == pytest.approx(150 ** (-300 / 145))
    assert row["log_sizes"]["pattern-free"] == 149
    assert sum(report.details["bounds"]["long_runs"]["probabilities"]) == pytest.approx(1)


def test_the_paper_bound_bites_at_last_and_is_weaker_than_the_exact_count():
    first = runs.first_useful_length(2, 3, 1)
    assert runs.estimate(2, 3, 1, first - 1).kappa < 1 <= runs.estimate(2, 3, 1, first).kappa
    assert (
        math.log2(runs.packing_bound(2, 3, 1, 1500)) < runs.estimate(2, 3, 1, 1500).log_upper < 1500
    )


@pytest.mark.parametrize(
    ("claim", "name", "wrong"),
    [
        ("bounds-order", "packing_bound", lambda q, ell, t, n: 2),
        ("long-runs-mean", "mean", lambda q, ell, n: n / q**ell),
        ("long-runs-tail", "log_janson", lambda ell, n, shortfall: -9 * shortfall**2),
    ],
)
def test_each_check_can_fail_and_only_a_real_failure_replays(monkeypatch, claim, name, wrong):
    with monkeypatch.context() as patch:
        patch.setattr(runs, name, wrong)
        checks = compute_bounds(SMALL, t=1, n=8, run=Run()).checks
        check = next(check for check in checks if check.claim == claim)
        assert bounds.confirm(claim, check.parameters, check.witness, Run())
    with pytest.raises(Forged):
        bounds.confirm(claim, check.parameters, check.witness, Run())


def test_limits():
    assert compute_bounds(SMALL, t=1, n=8, run=Run(deadline=0)).verdict == "undecided"
    with pytest.raises(ParameterError, match="n=0"):
        compute_bounds(SMALL, t=1, n=0, run=Run())
