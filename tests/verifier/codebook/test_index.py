"""The index against all pairs, which `test_check.py` holds to the independent model."""

import random
from collections import Counter
from itertools import product

import pytest

from codec.parameters import setting
from codec.spec.alphabet import symbols
from tests.support.pools import pool
from verifier import model
from verifier.codebook import index
from verifier.codebook.all_pairs import all_pairs
from verifier.codebook.verdict import settle
from verifier.run import Run

R10 = setting(pore="r10.4", channel="edit")


@pytest.fixture
def always(monkeypatch):
    """Even two words go through the index, whatever it costs."""
    monkeypatch.setattr(index, "FEW_WORDS", 1)
    monkeypatch.setattr(index.Index, "_worthwhile", lambda self: self.most)
    return lambda most: monkeypatch.setattr(index.Index, "most", most, raising=False)


def draw_setting(rng, channel):
    q, ell = rng.choice([(2, 3), (2, 6), (3, 4), (4, 6), (4, 9), (2, 12)])
    left, right = ("".join(rng.choices(symbols(q)[: rng.choice([1, q])], k=ell)) for _ in "lr")
    return setting(channel=channel, q=q, ell=ell, left=left, right=right)


def confusable(words, pair, where, t):
    a, b = (model.lmers(where.left + words[i] + where.right, where.ell) for i in pair)
    return pair[0] != pair[1] and model.confusable(a, b, where.channel, t)


@pytest.mark.parametrize("channel", ["deletion", "edit"])
@pytest.mark.parametrize("ways", ["segments", "pumps", "both"])
def test_the_index_finds_just_the_pairs_that_all_pairs_does(channel, ways, always, monkeypatch):
    if ways == "pumps":
        monkeypatch.setattr(index.Index, "_spans", lambda self: [])
    elif ways == "segments":
        monkeypatch.setattr(index.Index, "_by_pumps", lambda *_: None)
        monkeypatch.setattr(index, "_MOST_SEGMENTS", 60)
    rng, settled, verdicts = random.Random(channel + ways), Counter(), Counter()
    for periodic, flanks, mixed in [*product([False, True], repeat=3)] * 2:
        where = draw_setting(rng, channel)
        words = pool(rng, where.q, periodic=periodic, flanks=flanks, mixed=mixed)
        everything, ell = all_pairs(words, where, Run()), where.ell
        edge = everything.closest.errors
        for t in {edge - 1, edge, (ell - 1) // 2, (ell + 1) // 2, ell - 1, ell, ell + 1}:
            always(rng.choice([4, 15, 60]) if ways == "both" else 3000)
            counted = settle(words, where, t, Run(), counting=True)
            assert (counted.confusable, counted.complete) == (everything.within(t), True)
            pair = settle(words, where, t, Run()).pair if t <= edge else counted.pair
            assert pair is None if t < edge else confusable(words, pair, where, t)
            settled.update(counted.ways)
            verdicts[pair is None] += 1
    used = ("segments", "pumps") if ways == "both" else (ways,)
    assert min(settled[way] for way in used) >= 15 and min(verdicts.values()) >= 10


def variants(rng, size):
    """One backbone with two substitutions each, as in a mutational scan."""
    backbone, words = rng.choices("ACGT", k=60), set()
    while len(words) < size:
        word = backbone.copy()
        for at in rng.sample(range(60), 2):
            word[at] = rng.choice("ACGT")
        words.add("".join(word))
    return sorted(words)


def padded(rng, size):
    ends = [("ACGTTGCAAGGCTTAACCGG", "A" * 70), ("T" * 50, "GGATCCTTGACGTCAAGCTA" * 2)]
    return ["".join(rng.choices("ACGT", k=16)).join(rng.choice(ends)) for _ in range(size)]


def barcodes(rng, size):
    return sorted({"".join(rng.choices("ACGT", k=14)) for _ in range(size)})


def uneven(rng, size):
    return ["".join(rng.choices("ACGT", k=rng.choice([12, 40, 41, 300]))) for _ in range(size)]


@pytest.mark.parametrize("make", [variants, padded, barcodes, uneven])
def test_real_kinds_of_pool_do_not_defeat_it(make):
    words = make(random.Random(0), 3000)
    answer = settle(words, R10, 3, Run(jobs=2), counting=True)
    assert (answer.complete, answer.notes, answer.judged) == (True, (), 3000 * 2999 // 2)


def test_the_pair_does_not_depend_on_the_cores():
    words, where = barcodes(random.Random(1), 6000), setting(pore="r9.4", channel="edit")
    [pair] = {settle(words, where, 3, Run(jobs=jobs)).pair for jobs in (1, 2, 5)}
    assert confusable(words, pair, where, 3)


def test_a_time_out_settles_nothing():
    answer = settle(barcodes(random.Random(0), 300), R10, 1, Run(deadline=0))
    assert (answer.pair, answer.complete, answer.judged) == (None, False, 0)


def test_words_whose_meeting_ran_out_of_time_are_not_settled(monkeypatch):
    in_time = index.Pass.run
    monkeypatch.setattr(
        index.Pass,
        "run",
        lambda self, run: in_time(self, Run(deadline=0) if "pairs" in self.label else run),
    )
    answer = settle(barcodes(random.Random(0), 3000), R10, 1, Run())
    assert (answer.pair, answer.complete, answer.judged) == (None, False, 0)
