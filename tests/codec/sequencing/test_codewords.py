"""The tests of a guess and the two searches for guesses, against plain enumeration."""

import random
from functools import cache
from itertools import product

import numpy as np
import pytest

import codec
from benchmarks.reads import bases, noisy
from codec.sequencing.clusters.votes import Votes
from codec.sequencing.codewords import Codewords
from tests.support.screened import reverse_complement
from tests.support.sequencing import slips


@cache
def small(k=3, **limits):
    """A code so short that all strings of its length can be tried."""
    return codec.build("screened", pore="r9.4", t=1, k=k, checks=2, **limits)


def passes_the_check(code, word):
    check = code.tail.screen.check
    digits = np.array(["ACGT".index(base) for base in word])
    return len(word) == code.n and (digits @ check.rows % 4 == check.remainder).all()


def one_slip_from(word):
    return {each for at in range(len(word) + 1) for each in slips(word, at)}


@pytest.mark.parametrize("limits", [{}, {"max_run": 2, "gc": "40-60"}])
def test_a_string_has_a_message_only_if_the_encoder_writes_it(limits):
    """The others include words with a later salt, and with wrong check symbols."""
    code = small(2, **limits)
    written = {code.encode(m): m for m in map("".join, product("ACGT", repeat=code.k))}
    codewords = Codewords(code)
    every = map("".join, product("ACGT", repeat=code.n))
    assert {w: m for w in every if (m := codewords.message(w)) is not None} == written
    assert {codewords.message(word + "A") for word in written} == {None}


def test_the_estimated_chance_that_a_guess_passes_is_near_the_share_of_codewords():
    """The estimate is for a guess that passes the ban, as nearly all do at this length."""
    code = small(12)
    assert 0.7 < Codewords(code).false_rate * 4 ** (code.n - code.k) < 3


@pytest.mark.parametrize("errors", [0, 1, 2])
def test_corrections_are_those_that_pass_the_check(errors):
    code = codec.build("screened", pore="r9.4", t=1, k=8, checks=5)
    rng, codewords, found = random.Random(errors), Codewords(code), 0
    for _ in range(12):
        word = code.encode(bases(code.k, rng))
        for _ in range(errors):
            word = rng.choice(sorted(one_slip_from(word)))
        balls = [{word}]
        for _ in range(errors):
            balls.append(balls[-1].union(*map(one_slip_from, balls[-1])))
        passing = [
            {w for w in ball if len(w) == code.n and passes_the_check(code, w)} for ball in balls
        ]
        guesses = codewords.corrected(word, errors)
        assert passing[-1].difference(*passing[:-1]) <= set(guesses.words) <= passing[-1]
        new = balls[-1].difference(*balls[:-1])
        assert guesses.tried >= sum(len(each) == code.n for each in new)
        found += len(guesses.words)
    assert found >= 12


def test_two_extra_bases_in_one_run_are_corrected():
    code = small(12)
    word = code.encode("GATTACAGATTA")
    for at, base in enumerate(word):
        assert word in Codewords(code).corrected(word[:at] + 2 * base + word[at:], 2).words


@pytest.mark.parametrize("reverse", [False, True])
def test_the_list_is_in_the_order_of_the_votes_that_are_overruled(reverse):
    code, rng = small(1), random.Random(5)
    word = code.encode("G")
    votes = Votes([word, word[1:] + "A", noisy(word, 0.3, rng)], 4)
    costs = (votes.counts.max(axis=1, keepdims=True) - votes.counts).tolist()
    spelled = [("", 0)]
    for column in costs:
        spelled = [
            (text + option, spent + cost)
            for text, spent in spelled
            for option, cost in zip([*"ACGT", ""], column, strict=True)
            if spent + cost <= 6
        ]
    spelled = [(reverse_complement(w) if reverse else w, c) for w, c in spelled if len(w) == code.n]
    hits, tried = votes.listed(Codewords(code), len(spelled), reverse)
    expected = [(w, cost) for w, cost in spelled if passes_the_check(code, w)]
    assert tried == len(spelled) and len(expected) > 3
    assert sorted(w for _, w in hits) == sorted(w for w, _ in expected)
    ranked = sorted(cost for _, cost in spelled)
    assert sorted((w, ranked[place]) for place, w in hits) == sorted(expected)
