"""Largest codes against brute force, the independent model and published tables."""

import random
import signal
from functools import cache
from itertools import combinations, product

import highspy
import pytest

from codec.parameters import setting
from codec.spec.alphabet import symbols
from verifier import model
from verifier.paper.bounds import graph, heuristics, optimum, solvers, validity
from verifier.paper.bounds.graph import Graph, confusions, members
from verifier.paper.bounds.solvers import Solution, by_branching, by_programming
from verifier.run import Run

PLENTY = 10**9


def random_graph(rng, size, density):
    near = [1 << word for word in range(size)]
    for a, b in combinations(range(size), 2):
        if rng.random() < density:
            near[a] |= 1 << b
            near[b] |= 1 << a
    return Graph([f"{word:03}" for word in range(size)], near)


def brute_force(near):
    @cache
    def best(left):
        word = left.bit_length() - 1
        return left and max(best(left ^ 1 << word), 1 + best(left & ~near[word]))

    return best((1 << len(near)) - 1)


def is_code(of, code):
    return all(not of.near[a] >> b & 1 for a, b in combinations(code, 2))


def confusable(where, t, a, b):
    sent = (model.lmers(where.left + word + where.right, where.ell) for word in (a, b))
    return model.confusable(*sent, where.channel, t)


def drawn(rng, channel):
    q, ell, n = rng.choice([(2, 1, 5), (2, 2, 5), (2, 3, 6), (3, 1, 3), (3, 2, 3), (2, 6, 5)])
    left, right = ("".join(rng.choices(symbols(q), k=ell)) for _ in "lr")
    return setting(channel=channel, q=q, ell=ell, left=left, right=right), rng.randint(1, 3), n


def unaided(of):
    return Solution([0], len(of.near))


def test_the_graph_has_the_known_number_of_confusable_pairs():
    """The count is that of the LCS distance over all pairs."""
    parts = confusions(setting(q=2, ell=3, left="011", right="100"), 1, 8, Run())
    assert sum(part.pairs for part in parts) == 344


@pytest.mark.parametrize("channel", ["deletion", "edit"])
def test_the_graph_is_the_models(channel, monkeypatch):
    monkeypatch.setattr(graph, "_BAND", 7)
    rng = random.Random(channel)
    for where, t, n in (drawn(rng, channel) for _ in range(8)):
        words = list(map("".join, product(symbols(where.q), repeat=n)))
        parts = confusions(where, t, n, Run())
        assert sorted(word for part in parts for word in part.words) == words
        assert {
            (part.words[i], part.words[j])
            for part in parts
            for i, row in enumerate(part.near)
            for j in members(row)
            if i < j
        } == {pair for pair in combinations(words, 2) if confusable(where, t, *pair)}


def test_the_optimum_is_a_maximum_independent_set():
    rng, beaten, solved = random.Random(1), 0, 0
    for each in (random_graph(rng, 18, rng.choice([0.15, 0.3, 0.5])) for _ in range(60)):
        found = optimum.largest([each], PLENTY, Run())
        assert found.greedy <= found.size == brute_force(each.near)
        assert is_code(each, list(map(int, found.words)))
        beaten, solved = beaten + (found.greedy < found.size), solved + bool(found.solvers)
    assert beaten and solved


@pytest.mark.parametrize("solve", [by_branching, by_programming])
def test_each_solver_alone_finds_it(solve):
    """Past 64 words a set takes two machine words."""
    rng = random.Random(2)
    sizes = [(size, 0.3) for size in range(5, 25)] + [(64, 0.9), (65, 0.9)]
    for size, density in sizes + [(70, 0.5), (130, 0.7)] * (solve is by_branching):
        each = random_graph(rng, size, density)
        found = solve(each, unaided(each), PLENTY, Run())
        assert len(found.code) == found.at_most == brute_force(each.near)
        assert is_code(each, found.code)


@pytest.mark.parametrize(("solve", "work"), [(by_branching, 3), (by_programming, 20_000)])
def test_too_little_work_leaves_it_open_and_in_the_same_way_each_time(solve, work):
    each = random_graph(random.Random(3), 60, 0.3)
    first, second = (solve(each, unaided(each), work, Run()) for _ in range(2))
    assert first == second and first.work and is_code(each, first.code)
    assert len(first.code) <= brute_force(each.near) <= first.at_most > len(first.code)


@pytest.mark.parametrize("solve", [by_branching, by_programming])
def test_a_solver_stops_when_the_time_is_up(solve):
    each = random_graph(random.Random(4), 300, 0.05)
    found = solve(each, unaided(each), 10**15, Run(deadline=0))
    assert len(found.code) < found.at_most


def test_ctrl_c_ends_highs(monkeypatch):
    run = highspy.Highs.run

    def interrupted(self):
        signal.raise_signal(signal.SIGINT)
        return run(self)

    monkeypatch.setattr(highspy.Highs, "run", interrupted)
    each = random_graph(random.Random(4), 300, 0.02)
    with pytest.raises(KeyboardInterrupt):
        by_programming(each, unaided(each), 10**15, Run())


def test_a_solver_that_fails_proves_nothing(monkeypatch):
    failed = highspy.HighsModelStatus.kSolveError
    monkeypatch.setattr(highspy.Highs, "getModelStatus", lambda self: failed)
    pentagon = Graph("abcde", [0b10011, 0b00111, 0b01110, 0b11100, 0b11001])
    found = optimum.largest([pentagon], 1000, Run())
    assert (found.size, len(found.words), found.at_most) == (None, 2, 3)


def test_cliques_hold_every_word_or_every_pair():
    rng = random.Random(5)
    for each in (random_graph(rng, 30, density) for density in (0.1, 0.4, 0.8)):
        pairs = {(a, b) for a, b in combinations(range(30), 2) if each.near[a] >> b & 1}
        parted, covered = heuristics.partition(each), heuristics.cover(each)
        assert sorted(word for clique in parted for word in clique) == list(range(30))
        assert {pair for clique in parted for pair in combinations(sorted(clique), 2)} <= pairs
        assert {pair for clique in covered for pair in combinations(sorted(clique), 2)} == pairs


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize("by_reads", [True, False])
def test_the_check_of_a_code_misses_no_confusable_pair(channel, by_reads, monkeypatch):
    way = validity._sharing_a_read if by_reads else validity._sharing_lmers
    monkeypatch.setattr(validity, "_sharing_a_read", way)
    monkeypatch.setattr(validity, "_sharing_lmers", way)
    rng, verdicts = random.Random(channel), set()
    for where, t, n in (drawn(rng, channel) for _ in range(150)):
        words = ["".join(rng.choices(symbols(where.q), k=n)) for _ in range(3)]
        verdicts.add(bad := any(confusable(where, t, *pair) for pair in combinations(words, 2)))
        if bad:
            with pytest.raises(AssertionError, match="the model confuses"):
                validity.check_code(words, where, t, Run())
        else:
            assert validity.check_code(words, where, t, Run())
    assert verdicts == {True, False}


@pytest.mark.parametrize(
    ("wrong", "fault"),
    [
        (lambda part, known: Solution(list(range(known.at_most)), known.at_most), "confuses"),
        (lambda part, known: known._replace(at_most=len(known.code) - 1), "beats"),
    ],
)
def test_a_wrong_answer_of_a_solver_is_caught(wrong, fault, monkeypatch):
    for name in ("by_branching", "by_programming"):
        monkeypatch.setattr(optimum, name, lambda part, known, *_: wrong(part, known))
    with pytest.raises(AssertionError, match=fault):
        optimum.search(setting(q=2, ell=1), 1, 7, PLENTY, Run())


def test_a_pair_that_the_graph_lacks_is_caught(monkeypatch):
    monkeypatch.setattr(optimum, "confusions", lambda *_: [Graph([w], [1]) for w in ("01", "10")])
    with pytest.raises(AssertionError, match="confuses 01 and 10"):
        optimum.search(setting(q=2, ell=1), 1, 2, PLENTY, Run())


def slow(*values):
    return pytest.param(*values, marks=pytest.mark.slow)


@pytest.mark.parametrize(
    ("q", "channel", "t", "sizes"),
    [
        (2, "deletion", 1, {6: 10, 7: 16}),  # the sizes of VT_0(n), OEIS A000016
        slow(2, "deletion", 1, {8: 30}),
        (2, "deletion", 2, {7: 5, 8: 7, 9: 11}),  # OEIS A057591
        (2, "edit", 1, {5: 4, 6: 7, 7: 12}),  # Houghten's tables of edit codes, as are the rest
        slow(2, "edit", 1, {8: 19}),
        (4, "edit", 1, {3: 4, 4: 16}),
    ],
)
def test_published_optima_of_the_classical_channel(q, channel, t, sizes):
    where = setting(channel=channel, q=q, ell=1)
    assert {n: optimum.search(where, t, n, optimum.WORK, Run()).size for n in sizes} == sizes


def test_an_open_optimum_lies_between_the_code_and_the_bound():
    """Houghten's table has 44, and Singleton's bound is 4³."""
    found = optimum.search(setting(channel="edit", q=4, ell=1), 1, 5, 100_000, Run())
    assert found.size is None and found.greedy < len(found.words) <= 44 <= found.at_most <= 64


@pytest.mark.slow
def test_the_two_solvers_agree_on_the_channels_own_components():
    parts = confusions(setting(q=2, ell=3), 1, 13, Run())
    parts = [each for part in parts for each in graph.reduced(part) if len(each.words) > 1]
    assert len(parts) > 20
    for part in parts:
        first, second = (
            solve(part, unaided(part), PLENTY, Run())
            for solve in (solvers.by_branching, solvers.by_programming)
        )
        assert len(first.code) == first.at_most == len(second.code) == second.at_most
