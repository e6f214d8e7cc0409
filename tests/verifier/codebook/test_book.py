"""Pairs, groups and both strands, against the independent model on every pair."""

import random
from itertools import combinations, product

import pytest

from codec.parameters import setting
from verifier import model
from verifier.codebook import index
from verifier.codebook.check import check_codebook
from verifier.errors import InputError
from verifier.results import Verdict
from verifier.run import Run

WAYS = list(product([False, True], repeat=3))[1:]


@pytest.fixture(params=["all pairs", "indexed"])
def indexed_or_not(request, monkeypatch):
    if request.param == "indexed":
        monkeypatch.setattr(index, "FEW_WORDS", 1)


def turned(word):
    return "".join({"A": "T", "C": "G", "G": "C", "T": "A"}[base] for base in reversed(word))


def confusable(first, second, where, t, both):
    ways = [(first, second), *[(first, turned(second)), (turned(first), second)] * both]
    sides = ([model.lmers(where.left + w + where.right, where.ell) for w in way] for way in ways)
    return any(model.confusable(*pair, where.channel, t) for pair in sides)


def conflicts(columns, groups, where, t, both):
    return {
        (i, j)
        for i, j in combinations(range(len(columns[0])), 2)
        if (groups is None or groups[i] == groups[j])
        and all(confusable(words[i], words[j], where, t, both) for words in columns)
    }


def drawn(rng, size):
    """Words of which some are another, or its reverse complement, or nearly."""
    words = []
    for _ in range(size):
        word = "".join(rng.choices("ACGT", k=rng.randint(7, 9)))
        if words and rng.random() < 0.25:
            word = rng.choice([str, turned])(rng.choice(words))
            at = rng.randrange(len(word))
            word = word[:at] + word[at] * rng.randint(0, 2) + word[at + 1 :]
        words.append(word)
    return words


def check(columns, groups, where, both=False, **options):
    named = [(str(at), word) for at, word in enumerate(columns[0])]
    partners = columns[1] if len(columns) > 1 else None
    ways = {"partners": partners, "groups": groups, "both_strands": both}
    return check_codebook(named, where, **ways, **options, run=Run(jobs=1)).checks[0]


@pytest.mark.usefixtures("indexed_or_not")
@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize(("pairs", "grouped", "both"), WAYS)
def test_the_verdict_and_the_count_are_the_models(pairs, grouped, both, channel):
    where, verdicts = setting(ell=3, left="ACG", right="GAT", channel=channel), set()
    rng = random.Random(f"{pairs} {grouped} {both} {channel}")
    for size, t in product((3, 9), (0, 1, 2, 3, 5, 8)):
        columns = [drawn(rng, size) for _ in range(1 + pairs)]
        groups = rng.choices("xy", k=size) if grouped else None
        due = conflicts(columns, groups, where, t, both)
        for options in ({}, {"quick": True}, {"quick": True, "count": True}):
            found = check(columns, groups, where, both, t=t, **options)
            assert found.verdict == (Verdict.REFUTED if due else Verdict.CERTIFIED)
            if due:
                assert tuple(sorted(map(int, found.witness["names"]))) in due
            else:
                assert found.cases == len(conflicts(columns, groups, where, 99, both))
            if options != {"quick": True}:
                assert found.details["confusable_pairs"] == len(due)
        verdicts.add(bool(due))
    assert verdicts == {True, False}


@pytest.mark.usefixtures("indexed_or_not")
def test_either_word_may_be_the_reversed_one():
    """The adapters are not reversed with it, so the two ways differ."""
    where, words = setting(ell=3, left="AAA", right="GAG"), ["ACGTCC", "GGACGTT"]
    assert confusable(words[0], turned(words[1]), where, 1, both=False)
    assert not confusable(turned(words[0]), words[1], where, 1, both=False)
    for order, which in ((words, 2), (words[::-1], 1)):
        found = check([order], None, where, both=True, t=1, quick=True)
        assert (found.verdict, found.witness["reversed"]) == (Verdict.REFUTED, which)
        assert check([order], None, where, t=1).verdict is Verdict.CERTIFIED


@pytest.mark.usefixtures("indexed_or_not")
def test_a_word_does_not_conflict_with_its_own_reverse_complement():
    where, words = setting(ell=3, left="AAA", right="GAG"), ["ACCGGTT", "GAATTC", "CTCTCTCAGG"]
    assert confusable(words[0], turned(words[0]), where, 3, both=False)
    assert not conflicts([words], None, where, 3, both=True)
    assert check([words], None, where, both=True, t=3, quick=True).verdict is Verdict.CERTIFIED


@pytest.mark.parametrize(("pairs", "grouped", "both"), WAYS)
def test_no_time_certifies_nothing(pairs, grouped, both):
    named, partners = [("a", "GATCCTAG"), ("b", "CCATGGTA")], ["TTGACAGC", "CAGTTCGA"]
    ways = {"partners": partners if pairs else None, "groups": ["x", "x"] if grouped else None}
    for quick in (False, True):
        report = check_codebook(
            named, setting(ell=3), t=1, quick=quick, both_strands=both, **ways, run=Run(deadline=0)
        )
        assert report.verdict is Verdict.UNDECIDED


def test_what_would_compare_nothing_is_refused():
    with pytest.raises(InputError, match="every group has one word"):
        check([["GATC", "GATC"]], ["x", "y"], setting(ell=3), t=1)
    with pytest.raises(InputError, match="only DNA has two strands"):
        check([["0110", "1001"]], None, setting(q=2, ell=3), both=True, t=1)
