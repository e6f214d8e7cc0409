"""Both searches against published Sidon sets and against brute force."""

import random
from itertools import combinations, combinations_with_replacement

import pytest
import z3

import codec
from codec import ParameterError
from tests.support.model_counting import models
from verifier.errors import InputError
from verifier.hunts.collision import hunt_code_collision, hunt_collision
from verifier.hunts.collision_problem import Problem
from verifier.hunts.collision_solver import encode
from verifier.hunts.collision_sort import by_sorting
from verifier.run import Run

GREEDY_B3 = [0, 1, 4, 13, 32, 71, 124, 218, 375, 572, 744, 1208]  # OEIS A051912
both_methods = pytest.mark.parametrize("method", ["sort", "solver"])


def hunt(weights, **options):
    return hunt_collision(weights, run=Run(), **options).checks[0]


def collisions(problem):
    """Every unordered pair of colliding choices, straight from the definition."""
    indices, t = range(len(problem.weights)), problem.t
    choices = [c for h in range(t + 1) for c in combinations_with_replacement(indices, h)]
    for a, b in combinations(choices, 2):
        gap = sum(problem.weights[i] for i in a) - sum(problem.weights[i] for i in b)
        apart = (len(a) - len(b)) % (t + 1 if problem.exact else problem.terms_modulus or 1)
        if apart == 0 and (gap % problem.modulus if problem.modulus else gap) == 0:
            yield a, b


def random_problem(rng):
    top = rng.choice([8, 60, 400])
    weights = tuple(rng.randrange(top) for _ in range(rng.randint(1, 4)))
    modulus = rng.choice([None, rng.randint(1, top)])
    return Problem(weights, rng.randint(1, 3), modulus, rng.random() < 0.3, rng.choice([None, 2]))


@both_methods
def test_the_golomb_ruler_is_b2_but_its_zero_equals_the_empty_sum(method):
    ruler = [0, 1, 6, 10, 23, 26, 34, 41, 53, 55]  # OEIS A106683
    check = hunt(ruler, t=2, exact=True, method=method)
    assert (check.verdict, check.cases) == ("certified", 55)
    assert hunt(ruler, t=2, method=method).verdict == "refuted"


def test_the_greedy_b3_sequence_comes_out():
    chosen = []
    for weight in range(GREEDY_B3[-1] + 1):
        if hunt([*chosen, weight], t=3, exact=True).verdict == "certified":
            chosen.append(weight)
    assert chosen == GREEDY_B3


def test_the_solver_agrees_on_greedy_b3():
    assert hunt(GREEDY_B3[:8], t=3, exact=True, method="solver").verdict == "certified"
    assert hunt([*GREEDY_B3[:7], 217], t=3, exact=True, method="solver").verdict == "refuted"


def test_smallest_moduli_of_b2_sets():
    def exists(size, modulus, chosen):
        if hunt(chosen, t=2, modulus=modulus, exact=True).verdict == "refuted":
            return False
        larger = range(chosen[-1] + 1, modulus)
        return len(chosen) == size or any(exists(size, modulus, [*chosen, w]) for w in larger)

    smallest = [next(m for m in range(1, 22) if exists(size, m, [0])) for size in range(1, 6)]
    assert smallest == [1, 3, 7, 13, 21]  # OEIS A004136


@pytest.mark.parametrize(
    ("weights", "modulus"),
    [
        ([0, 1, 3, 8, 12, 18], 31),
        ([0, 1, 3, 15, 20, 38, 42], 48),
        ([0, 1, 3, 13, 32, 36, 43, 52], 57),
    ],
)
def test_the_larger_published_moduli_are_attained(weights, modulus):
    assert hunt(weights, t=2, modulus=modulus, exact=True).verdict == "certified"
    assert hunt(weights, t=2, modulus=modulus - 1, exact=True).verdict == "refuted"


def test_sorting_finds_a_collision_of_the_fewest_terms_whenever_there_is_one():
    rng = random.Random(1)
    for problem in (random_problem(rng) for _ in range(600)):
        expected, sides = list(collisions(problem)), by_sorting(problem, Run()).sides
        assert (sides is None) == (not expected)
        if sides:
            assert sorted(sides) in [sorted(pair) for pair in expected]
            assert max(map(len, sides)) == min(len(b) for _, b in expected)


def test_the_encoding_has_one_model_for_each_disjoint_collision():
    rng, total = random.Random(2), 0
    for problem in (random_problem(rng) for _ in range(30)):
        (first, second), constraints = encode(problem)
        expected = sum(not set(a) & set(b) for a, b in collisions(problem))
        assert len(models(constraints, first + second)) == expected
        total += expected
    assert total > 20


@both_methods
def test_weights_beyond_64_bits_are_exact(method):
    big = 2**64
    assert hunt([big, 3 * big, 9 * big + 1], t=2, method=method).verdict == "certified"
    assert hunt([1, 5, 25], t=3, modulus=big**3, method=method).verdict == "certified"
    sides = hunt([big + 1, 5, big**2 + 6], t=2, modulus=big**2 - big, method=method).witness[
        "sides"
    ]
    assert sorted(map(sorted, sides)) == [[5, big + 1], [big**2 + 6]]


def test_a_repeated_weight_is_told_apart_by_position():
    witness = hunt([7, 3, 7], t=1).witness
    assert witness == {"sides": [[7], [7]], "positions": [[1], [3]]}


@both_methods
def test_a_sidon_code_holds_to_its_own_t_and_no_further(method):
    code = codec.build("sidon", q=2, ell=7, t=2, k=5)
    assert hunt_code_collision(code, method=method, run=Run()).verdict == "certified"
    assert hunt_code_collision(code, t=3, method=method, run=Run()).verdict == "refuted"


def test_a_code_without_weights_is_refused():
    with pytest.raises(InputError, match="grs has no integer weights"):
        hunt_code_collision(codec.build("grs", ell=7, t=2, k=5), run=Run())


def test_too_large_is_refused_unless_few_terms_collide():
    rng = random.Random(3)
    with pytest.raises(InputError, match=r"2,000 weights at t=4 .* the nearest is t=2"):
        hunt([rng.getrandbits(90) for _ in range(2000)], t=4)
    first, second = hunt(range(1, 2001), t=4).witness["sides"]
    assert first != second and sum(first) == sum(second)
    with pytest.raises(InputError, match="no weights"):
        hunt([], t=2)
    with pytest.raises(ParameterError, match="modulus=0"):
        hunt([1], t=2, modulus=0)


@both_methods
def test_a_time_out_is_undecided(method):
    assert hunt_collision([1, 9], t=2, method=method, run=Run(deadline=0)).verdict == "undecided"


def test_an_unknown_is_undecided(monkeypatch):
    monkeypatch.setattr(z3.Solver, "check", lambda self: z3.unknown)
    assert hunt([1, 9], t=2, method="solver").verdict == "undecided"
