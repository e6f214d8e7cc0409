"""Both searches for neighbours against all pairs of the words that pass the ban and the check."""

from collections import defaultdict
from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest
from rapidfuzz.distance import Indel, Levenshtein
from rapidfuzz.process import cdist

from codec import screening
from codec.codes.screened import level, window
from codec.parameters import setting
from codec.parts.cyclic import cyclic_check
from codec.parts.neighbours import neighbour_search
from codec.parts.rules import burst_rule
from codec.screening import CompiledSearch
from codec.spec import neighbours
from codec.spec.alphabet import from_digits, symbols, to_digits
from codec.spec.channel import Channel
from codec.spec.limits import Limits
from codec.spec.screened import Screen
from codec.spec.tails import Place
from tests.support.screened import admitted_words
from verifier import model


def small(channel, q, ell, t, n, periodic):
    """A screen with just the check symbols that one burst needs, so that neighbours are many."""
    first, second = symbols(q)[:2]
    sides = {"left": first * ell, "right": (second + first) * ell} if periodic else {}
    where, banned = setting(channel=channel, q=q, ell=ell, **sides), level(Channel(channel), ell, t)
    rule = burst_rule(where.channel, ell, banned)
    check = cyclic_check(q, window(where.channel, ell, t), n, n + 2 * ell)
    screen = Screen(check, Limits(), neighbour_search(where.channel, ell, banned, t))
    code = SimpleNamespace(**vars(where), rule=rule)
    place = Place(q, rule, to_digits(where.left, q), to_digits(where.right, q))
    return code, screen, place


def by_all_pairs(code, words, t):
    number = defaultdict(lambda: len(number))
    sent = [[number[x] for x in model.lmers(code.left + w + code.right, code.ell)] for w in words]
    scorer = Levenshtein.distance if code.channel == "edit" else Indel.distance
    close = cdist(sent, sent, scorer=scorer) <= 2 * t
    np.fill_diagonal(close, False)
    return [{words[j] for j in np.flatnonzero(row)} for row in close]


@pytest.mark.parametrize("periodic", [False, True])
@pytest.mark.parametrize(
    ("channel", "q", "ell", "t", "n"),
    [
        ("edit", 2, 6, 4, 15),
        ("edit", 2, 7, 6, 17),
        ("edit", 3, 4, 4, 11),
        ("edit", 4, 2, 2, 8),
        ("edit", 4, 4, 4, 9),
        ("edit", 6, 3, 2, 6),
        ("deletion", 2, 6, 7, 14),
        ("deletion", 3, 4, 5, 9),
        ("deletion", 4, 3, 4, 7),
        ("deletion", 5, 2, 2, 5),
    ],
)
def test_it_finds_the_neighbours_that_all_pairs_give(channel, q, ell, t, n, periodic):
    code, screen, place = small(channel, q, ell, t, n, periodic)
    words = admitted_words(code, screen.check)
    due = by_all_pairs(code, words, t)
    assert any(due)
    for word, others in list(zip(words, due, strict=True))[:: 1 + len(words) // 120]:
        for each in (screen, CompiledSearch.within(screen)):
            assert {from_digits(y, q) for y in each.neighbours(to_digits(word, q), place)} == others


def test_it_goes_on_when_its_list_is_full(monkeypatch):
    code, screen, place = small("deletion", 4, 3, 4, 7, False)
    words = admitted_words(code, screen.check)
    word, others = max(
        zip(words, by_all_pairs(code, words, 4), strict=True), key=lambda p: len(p[1])
    )
    monkeypatch.setattr(screening, "_USUAL_HITS", 1)
    monkeypatch.setattr(neighbours, "_BLOCK", 1)
    for each in (screen, CompiledSearch.within(screen)):
        assert {from_digits(y, 4) for y in each.neighbours(to_digits(word, 4), place)} == others
    assert len(others) > 8


def test_a_neighbour_need_not_keep_the_limits():
    """The decoder does not know them, so it could find such a word."""
    code, screen, place = small("deletion", 4, 3, 4, 7, False)
    word = to_digits(admitted_words(code, screen.check)[50], 4)
    strict = replace(screen, limits=Limits(avoid=("N",)))
    assert set(strict.neighbours(word, place)) == set(screen.neighbours(word, place)) != set()
