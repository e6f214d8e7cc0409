"""Each solver encoding has as many models as a plain enumeration finds."""

from itertools import combinations_with_replacement, product

import pytest
import z3

import codec
from codec.parts.rules import paper_rule, sharp_rule
from codec.spec.channel import Channel
from codec.spec.clean import Separator
from codec.spec.digests import Measure, PowerSums, Syndrome
from codec.spec.patterns import Rule
from codec.spec.tails import Repetition
from tests.support.model_counting import models
from verifier import model
from verifier.checks.search.arithmetic import equal_sums
from verifier.checks.search.windows import constant, two_strings
from verifier.proof import cut, strands, sums, tails, tandem, windows
from verifier.proof.lemmas import violation
from verifier.witnesses import tandem as pump_replay


def strings(length):
    return ["".join(bits) for bits in product("01", repeat=length)]


def spelled(constraints, variables):
    return {"".join(map(str, values)) for values in models(constraints, variables)}


@pytest.fixture
def binary(monkeypatch):
    """Makes the unknown strings binary, so that their models can be counted."""

    def unknown(name, length):
        if name == "letter":
            return constant(2, bytes(range(length)))
        return windows.over(2, name, length)[0]

    for module in (tandem, strands, tails):
        monkeypatch.setattr(module, "unknown", unknown)
    return unknown


def born(string, thresholds):
    row = [0, *pump_replay.heats(string, thresholds)]
    return [(i, row[i + 1]) for i in range(len(string)) if row[i + 1] not in (0, row[i])]


@pytest.mark.parametrize(
    ("channel", "errors"), [("deletion", 1), ("deletion", 3), ("edit", 1), ("edit", 2)]
)
def test_confusable(channel, errors):
    x, y, constraints = two_strings(2, "011", 4, "100")
    constraints += strands.confusable(x, y, 3, Channel(channel), errors)
    sent = {word: model.lmers(f"011{word}100", 3) for word in strings(4)}
    expected = {
        a + b
        for a in sent
        for b in sent
        if a != b and model.confusable(sent[a], sent[b], channel, errors)
    }
    assert spelled(constraints, x[3:7] + y[3:7]) == expected != set()


def test_the_whole_strand_query(binary):
    code = codec.build("pattern-free", q=2, ell=4, t=1, k=5)
    free = {
        word: model.lmers(code.left + word + code.right, 4)
        for word in strings(code.n)
        if not any(run in code.left + word + code.right for run in ("0000", "1111"))
    }
    expected = {
        a + b
        for a in free
        for b in free
        if a != b and model.confusable(free[a], free[b], "deletion", 2)
    }
    found = spelled(
        violation(strands.pattern_free_words_differ(code.definition, 2)),
        binary("x", code.n) + binary("y", code.n),
    )
    assert found == expected != set()


@pytest.mark.parametrize(("stretch", "delta"), [(1, 1), (2, 2), (3, 2), (2, 3)])
def test_pump_disturbs(stretch, delta):
    rule = Rule((2, 3))
    longer = windows.over(2, "x", tandem.window(rule, stretch, delta))[0]
    parameters = {"ell": 2, "errors": 3, "channel": "deletion"}
    shape = {"start": 3, "stretch": stretch, "delta": delta, "thresholds": rule.thresholds}
    expected = {
        s
        for s in strings(len(longer))
        if pump_replay.is_real(
            parameters,
            {**shape, "pumped": s, "string": s[: 3 + stretch] + s[3 + stretch + delta :]},
        )
    }
    assert (
        spelled(violation([tandem.lengthens_one_pattern(rule, longer, stretch, delta)]), longer)
        == expected
    )


@pytest.mark.parametrize(("block", "most"), [(3, 1), (4, 1), (5, 2), (2, 2)])
def test_crowded(block, most):
    rule = paper_rule(Channel.DELETION, 7, 3)
    expected = {
        s for s in strings(4 + block) if sum(i >= 4 for i, _ in born(s, rule.thresholds)) > most
    }
    assert (
        spelled(
            violation(tandem.few_onsets(rule, block, most, 2)), windows.over(2, "x", 4 + block)[0]
        )
        == expected
    )


def test_starts_out_of_order(binary):
    thresholds = (2, 5, 5)
    expected = set()
    for s in strings(11):
        starts = {i: i - thresholds[period - 1] for i, period in born(s, thresholds)}
        if 5 in starts and any(start <= starts[5] for i, start in starts.items() if 5 < i < 10):
            expected.add(s)
    assert (
        spelled(violation(tandem.starts_in_order(Rule(thresholds))), binary("x", 11))
        == expected
        != set()
    )


def test_shortens_no_pattern(binary):
    found = spelled(violation(tandem.shortens_a_pattern(Rule((4, 7)), {2: 3})), binary("x", 5))
    assert found == {"01010", "10101"}


@pytest.mark.parametrize("errors", [1, 2])
def test_bursts_are_pumps_until_the_boundary_lmers_part(binary, errors):
    variables = binary("x", errors + 3) + binary("y", errors + 3)
    # At ℓ=2 only τ = ρ = 2 leaves a symbol free: the middle one of five, in which the two differ.
    expected = {x + x[:2] + "10"[int(x[2])] + x[3:] for x in strings(5)} if errors == 2 else set()
    assert (
        spelled(violation(tandem.bursts_are_tandem(Channel.DELETION, 2, errors)), variables)
        == expected
    )


def test_no_separator_serves(binary):
    code = codec.build("power-sum", q=2, ell=4, t=1, k=3)
    tail = type(code.tail)(**{**vars(code.tail), "separator": Separator(1, 2)})
    expected = {
        head + after
        for head, after in product(strings(3), repeat=2)
        if len(set(after)) > 1 and all(z * 3 in head[1:] + z + after[:2] for z in "01")
    }
    found = spelled(
        violation(tails.some_separator_serves(code.definition, tail)),
        binary("head", 3) + binary("tail", 3),
    )
    assert found == expected != set()


def test_digit_slips():
    found = models(
        violation(tails.digits_stay(Repetition(digits=3, copies=2), 3)), z3.Ints("digit lost")
    )
    assert found == set(product(range(3), (2, 3)))


def test_equal_sums():
    rows = [(j, j * j % 7) for j in range(1, 7)]
    changes, constraints = equal_sums(rows, 7, 3)
    expected = [
        v
        for v in product(range(-3, 4), repeat=6)
        if sum(v) == 0
        and 0 < sum(map(abs, v)) <= 6
        and not any(sum(c * row[i] for c, row in zip(v, rows, strict=True)) % 7 for i in (0, 1))
    ]
    size = 2 ** changes[0].size()
    assert models(constraints, changes) == {tuple(c % size for c in v) for v in expected} != set()


@pytest.mark.parametrize(
    "digest",
    [
        PowerSums(degree=2, patterns=9, modulus=11, measure=Measure.ASSIGNED, total_modulus=2),
        PowerSums(degree=2, patterns=9, modulus=11, measure=Measure.GAP, count_modulus=2),
        Syndrome(degree=1, patterns=9, modulus=11, measure=Measure.LENGTH, shortest=3, radix=16),
    ],
)
def test_the_cut(digest):
    """Lay out actual patterns, pump them both ways, cut, and compare what is measured."""

    def head(pumped, end, extras):
        """The measures of two early patterns, the shared one, and the extra ones."""
        before, own = pumped
        last = (
            -10 - before if digest.measure is Measure.GAP else min(end + before + own, 0) - before
        )
        return [before > 0, before > 1, last], sum(birth + before + own < 0 for birth in extras)

    expected = set()
    for b1, o1, b2, o2, end in product(*[range(3)] * 4, range(-4, 3)):
        if max(b1 + o1, b2 + o2) > 2 or o1 * o2:
            continue
        for extras in [(), *((f,) for f in range(end, 1)), *((f, f + 1) for f in range(end, 1))]:
            (one, count), (other, fewer) = head((b1, o1), end, extras), head((b2, o2), end, extras)
            if fewer or count != len(extras):
                continue
            vector = [1] * b1 + [-1] * b2 + [one[2] - other[2]]
            same = not (b1 + b2 + count) and (o1 == o2 or min(end + o1, end + o2) >= 0)
            up = sum(change for change in vector if change > 0)
            if isinstance(digest, Syndrome):
                seen = 0 < sum(map(bool, vector)) + count <= 2
            elif count:
                seen = count % digest.count_modulus
            else:
                seen = sum(vector) % digest.total_modulus or (sum(vector) == 0 and 0 < up <= 2)
            if not (same or seen):
                expected.add((b1, o1, b2, o2, end, count))
    variables = z3.Ints("before_1 own_1 before_2 own_2 end extra")
    window = [variables[4] >= -4, variables[4] < 3]
    assert (
        models(violation(cut.digest_sees_the_cut(digest, 2, 2)) + window, variables)
        == expected
        != set()
    )


@pytest.mark.parametrize(
    ("channel", "ell", "t"), [("deletion", 6, 3), ("deletion", 7, 3), ("edit", 8, 3)]
)
def test_inside_the_regime_heat_finds_the_maximal_stretches(channel, ell, t):
    thresholds = sharp_rule(Channel(channel), ell, t).thresholds
    for s in strings(11):
        maximal = {
            low
            for period, length in enumerate(thresholds, 1)
            for low, high in model.stretches(s, period)
            if high - low >= length
        }
        assert [i + 1 - thresholds[p - 1] for i, p in born(s, thresholds)] == sorted(maximal)


@pytest.mark.parametrize(
    ("name", "t"), [("power-sum", 2), ("sidon", 1), ("sidon", 2), ("sidon", 3)]
)
def test_the_listed_sums_are_the_digests_own(name, t):
    digest, outcomes = (
        codec.build(name, ell=9, t=t, k=40 if name == "power-sum" else 5).digest,
        set(),
    )
    for terms in (t, t + 1, t + 3):
        choices = list(combinations_with_replacement(range(digest.patterns), terms))
        seen = {tuple(digest.sums([c.count(j) for j in range(digest.patterns)])) for c in choices}
        assert sums.sums_differ(digest, digest.patterns, terms) == (len(seen) == len(choices))
        outcomes.add(len(seen) == len(choices))
    assert outcomes == {True, False}
