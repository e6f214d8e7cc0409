"""The independent model against the paper's examples, rapidfuzz, and brute force."""

import random
from itertools import combinations, product

import pytest
from rapidfuzz.distance import Indel, Levenshtein

from verifier import model


def test_first_example_interpolates_other_lmers_than_were_lost():
    sent = model.lmers("ATGCACTTTGTCCATTGC", 4)
    read = [*sent[:5], *sent[7:10], "GTAT", *sent[11:]]
    gaps = [model.smallest_gap(read[i], read[i + 1]) for i in range(12)]
    assert gaps == [1, 1, 1, 1, 2, 1, 1, 4, 4, 1, 1, 1]
    assert " ".join(model.lmers(model.psi(read), 4)) == (
        "ATGC TGCA GCAC CACT ACTT CTTG TTGT TGTC GTCC TCCG "
        "CCGT CGTA GTAT TATC ATCC TCCA CCAT CATT ATTG TTGC"
    )
    assert model.errors_between(sent, read, "edit") == 3
    assert model.errors_between(sent, read, "edit", limit=2) is None
    assert model.errors_between(sent, read, "deletion") is None


def test_second_example_is_a_burst_that_stays_consistent():
    sent = model.lmers("ATGCGCTATAGTATTTGC", 4)
    read = [*sent[:5], "CTAG", *sent[8:]]
    assert sent[5:8] == ["CTAT", "TATA", "ATAG"]
    assert model.lmers(model.psi(read), 4) == read
    assert model.errors_between(sent, read, "edit") == 3
    assert (6, 10) in model.stretches("ATGCGCTATAGTATTTGC", 2)
    assert model.least_period("TATA") == 2


def test_third_example_loses_two_symbols_of_a_run():
    sent = model.lmers("ATGCACTTTTTGTCTTGC", 4)
    read = sent[:5] + sent[8:]
    assert model.smallest_gap(read[4], read[5]) == 2
    assert model.psi(read) == "ATGCACTTTGTCTTGC"
    assert model.errors_between(sent, read, "deletion") == 3


def test_adapters_are_anchored():
    sent = model.lmers("0110100", 3)
    for read in (sent[1:], sent[:-1], ["111", *sent], [], sent[:1], [sent[0], "01", sent[-1]]):
        assert model.errors_between(sent, read, "edit") is None
    assert model.errors_between(["00", "00", "00"], ["00"], "deletion") is None


def test_distance_agrees_with_rapidfuzz():
    rng = random.Random(1)
    for _ in range(2000):
        a, b = ("".join(rng.choices("ab", k=rng.randrange(9))) for _ in range(2))
        assert model.distance(a, b) == Levenshtein.distance(a, b)
        assert model.distance(a, b, substitutions=False) == Indel.distance(a, b)


@pytest.mark.parametrize(("channel", "errors"), [("deletion", 1), ("deletion", 3), ("edit", 1)])
def test_confusable_means_a_shared_read(channel, errors):
    words = ["".join(word) for n in (3, 4, 5) for word in product("01", repeat=n)]
    sent = [model.lmers(f"011{word}100", 3) for word in words]
    balls = [model.reads(lmers, channel, errors, "01") for lmers in sent]
    for (a, near_a), (b, near_b) in combinations(zip(sent, balls, strict=True), 2):
        assert model.confusable(a, b, channel, errors) == bool(near_a & near_b)
    for read in set().union(*balls):
        within = model.errors_between(sent[0], read, channel, errors) is not None
        assert within == (read in balls[0])


def test_counts_the_known_confusable_pairs():
    sent = [model.lmers(f"011{word:08b}100", 3) for word in range(256)]
    assert sum(model.confusable(a, b, "deletion", 1) for a, b in combinations(sent, 2)) == 344


def test_a_long_periodic_strand_with_few_errors():
    sent = model.lmers("ACGT" + "AC" * 50_000 + "TTGC", 4)
    read = [*sent[:9], "GGGG", *sent[9:70_000], *sent[70_002:]]
    # The period lets the two deletions slide to the insertion, and one merges with it.
    assert model.errors_between(sent, read, "edit") == 2


def test_edit_check_patterns_are_those_of_twice_the_budget():
    assert model.check_patterns("cababadddd", 6, 1, "edit") == [(1, 6, 2), (6, 10, 1)]
    assert model.check_patterns("cababadddd", 5, 1, "deletion") == [(6, 10, 1)]
