"""Each z3 encoding has exactly the models that an enumeration of strings finds.

The expected sets are written from the definitions, on the plain-Python model.
"""

from itertools import product
from math import gcd

import pytest
import z3

from codec.spec.channel import Channel
from tests.support.model_counting import models
from verifier import model
from verifier.paper.methods.window import Scale, Window
from verifier.paper.statements.lemma_03_consistent_edit_bursts import LEMMA_3
from verifier.paper.statements.lemma_05_dropped_periods import LEMMA_5, SUBSTRING
from verifier.paper.statements.lemma_06_consistent_deletion_bursts import LEMMA_6
from verifier.paper.statements.lemma_10_pattern_overlap import LEMMA_10, same_starts
from verifier.paper.statements.lemma_11_pattern_correspondence import burst_shapes
from verifier.paper.statements.lemma_12_shortened_patterns import STRETCH
from verifier.paper.statements.proposition_01_shortest_completion import PROPOSITION_1
from verifier.paper.statements.theorem_02_fine_wilf import THEOREM_2
from verifier.paper.statements.theorem_15_cut_at_message_end import cut_shapes


def words(size, q=2):
    return ["".join(word) for word in product("012"[:q], repeat=size)]


def solutions(window, shape, formula):
    found = models([formula, *window.alphabet(shape.size)], window.symbols(shape.size))
    return {"".join(map(str, values)) for values in found}


def meeting(window, shape):
    return solutions(window, shape, shape.hypothesis)


def breaking(window, shape):
    return solutions(window, shape, z3.And(shape.hypothesis, z3.Not(shape.conclusion)))


def test_the_predicates_on_three_symbols():
    window = Window(3)
    for formula, holds in [
        (window.periodic(1, 5, 2), lambda s: s[1:3] == s[3:5]),
        (window.periodic(0, 3, 3), lambda s: False),
        (window.least_period_divides(0, 5, 4), lambda s: model.least_period(s) != 3),
        (window.smallest_gap(3, 2, 2), lambda s: s[1:3] != s[2:4]),
    ]:
        found = models([formula, *window.alphabet(5)], window.symbols(5))
        assert {"".join(map(str, v)) for v in found} == set(filter(holds, words(5, 3)))


@pytest.mark.parametrize(
    ("local", "scale", "broken"),
    [
        (PROPOSITION_1, Scale(3, 1), False),
        (LEMMA_5, Scale(4, 3), False),
        (LEMMA_5, Scale(3, 4), True),
        (SUBSTRING, Scale(4, 3), True),
        (STRETCH, Scale(5, 2), True),
        (LEMMA_3, Scale(3, 1), False),
        (LEMMA_6, Scale(4, 1), False),
    ],
    ids=lambda value: getattr(value, "name", None),
)
def test_exact_windows_agree_with_their_judge(local, scale, broken):
    window = Window(2)
    shapes = [shape for shape in local.shapes(window, scale) if shape.size <= 12]
    cases = {str(shape.witness(s)): shape.witness(s) for shape in shapes for s in words(shape.size)}
    judged = {key: local.decide(scale, case) for key, case in cases.items()}
    met = [str(shape.witness(s)) for shape in shapes for s in meeting(window, shape)]
    faulty = [str(shape.witness(s)) for shape in shapes for s in breaking(window, shape)]
    assert sorted(met) == sorted(key for key, outcome in judged.items() if outcome.met)
    assert sorted(faulty) == sorted(key for key, outcome in judged.items() if outcome.fault)
    assert met and bool(faulty) == broken


def test_fine_and_wilf_leave_one_free_symbol_a_class():
    window = Window(2)
    for shape in THEOREM_2.shapes(window, Scale(4, 1)):
        a, b = map(len, shape.witness("0" * shape.size)["strings"])
        # One symbol short of the bound, exactly one class splits in two.
        assert len(meeting(window, shape)) == 2 ** gcd(a, b)
        assert not breaking(window, shape)
        for string in meeting(window, shape):
            assert (string[:a] * b != string[a:] * a) == shape.needed


@pytest.mark.parametrize(("ell", "t"), [(5, 2), (7, 3), (6, 3), (4, 2), (9, 4)])
def test_overlap_windows_hold_two_stretches_that_part(ell, t):
    window, scale, largest = Window(2), Scale(ell, t), 0
    cases = product(range(1, t + 1), range(1, t + 1), range(ell - t + 1))
    shapes = LEMMA_10.shapes(window, scale)
    for (ending, lasting, overlap), shape in zip(cases, shapes, strict=True):
        end = max(ell - t, ending + 1)
        expected = {
            s
            for s in words(shape.size)
            if (0, end) in model.stretches(s, ending)
            and model.has_period(s[end - overlap :], lasting)
        }
        assert meeting(window, shape) == expected
        assert breaking(window, shape) == (expected if overlap == ell - t else set())
        largest = max(largest, overlap if expected else 0)
    faults = (LEMMA_10.decide(scale, {"string": s}).fault for s in words(ell + 1))
    assert (largest == ell - t) == any(faults)


@pytest.mark.parametrize(("ell", "t"), [(5, 2), (7, 3), (6, 3), (9, 4)])
def test_burst_windows_break_where_a_pattern_starts_or_ends_in_the_stretch(ell, t):
    window, scale, size, broken = Window(2), Scale(ell, t), ell - t, 0
    cases = [(gap, true - gap) for true in range(2, t + 2) for gap in range(1, true)]
    for (gap, lost), shape in zip(cases, burst_shapes(window, scale), strict=True):
        expected = {s for s in words(shape.size) if model.smallest_gap(s[:ell], s[-ell:]) == gap}
        assert meeting(window, shape) == expected

        def harmed(s, gap=gap, lost=lost):
            return any(
                max(size, period + 1) > ell - gap
                or any(
                    end - start >= max(size, period + 1)
                    and not model.has_period(s[gap : ell + lost], gcd(period, lost))
                    for start, end in model.stretches(s[gap : ell + lost], period)
                )
                for period in range(1, t + 1)
            )

        assert breaking(window, shape) == set(filter(harmed, expected))
        broken += len(breaking(window, shape))
    assert bool(broken) == ((ell, t) in [(6, 3), (9, 4)])


@pytest.mark.parametrize("scale", [Scale(6, 2), Scale(7, 3), Scale(10, 2, Channel.EDIT)])
def test_cut_windows_count_the_patterns_destroyed(scale):
    window = Window(2)
    for cut, shape in enumerate(cut_shapes(window, scale), 1):
        destroyed = {
            s: len(model.check_patterns(s, *scale)) - len(model.check_patterns(s[:-cut], *scale))
            for s in words(shape.size)
        }
        assert meeting(window, shape) == {s for s, count in destroyed.items() if count >= 1}
        assert breaking(window, shape) == {s for s, count in destroyed.items() if count >= 2}


@pytest.mark.parametrize(("ell", "t", "together"), [(7, 3, False), (6, 3, True), (9, 4, True)])
def test_same_start_windows(ell, t, together):
    window, found = Window(2), set()
    for shape in same_starts(window, Scale(ell, t), dict):
        found |= breaking(window, shape)

    def shares_a_start(string):
        return [start for start, _, _ in model.check_patterns(string, ell, t, "deletion")].count(
            0
        ) > 1

    assert all(map(shares_a_start, found))
    assert bool(found) == any(map(shares_a_start, words(ell))) == together
