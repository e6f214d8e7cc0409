from itertools import product

import pytest

import codec
from codec.spec.alphabet import symbols
from verifier import model


def touched(code, word, start, extra):
    """Whether a stretch of short(δ) + extra·δ symbols holds one of word[start:]."""
    strand, (ell, t) = code.left + word + code.right, (code.ell, code.t)
    for period in range(1, t + 1):
        short = ell - t - 1 + period if code.channel == "deletion" else ell - 2 * t - 1 + 2 * period
        for low, high in model.stretches(strand, period):
            if (
                high - low >= short + extra * period
                and high > ell + start
                and low < ell + len(word)
            ):
                return True
    return False


def words(code):
    return [code.encode("".join(letters)) for letters in product(symbols(code.q), repeat=code.k)]


SETTINGS = [
    {"q": 2, "ell": 6, "t": 2, "k": 10},
    {"q": 2, "ell": 6, "t": 2, "k": 9, "left": "000000", "right": "010101"},
    {"q": 2, "ell": 9, "t": 3, "k": 10, "channel": "edit"},
    {"q": 3, "ell": 6, "t": 3, "k": 6, "left": "012012", "right": "000000"},
    {"q": 4, "ell": 5, "t": 2, "k": 5, "channel": "edit"},
]


@pytest.mark.parametrize("parameters", SETTINGS)
def test_pattern_free_words_are_distinct_free_and_as_short_as_can_be(parameters):
    code = codec.build("pattern-free", **parameters)
    image = words(code)
    assert len(set(image)) == code.q**code.k
    assert not any(touched(code, word, 0, 1) for word in image)
    shorter = product(symbols(code.q), repeat=code.n - 1)
    assert sum(not touched(code, "".join(word), 0, 1) for word in shorter) < len(image)


@pytest.mark.parametrize("parameters", SETTINGS)
def test_no_sharp_pattern_touches_a_clean_tail(parameters):
    code = codec.build("power-sum", **parameters)
    assert code.tail.name == "clean"
    assert not any(touched(code, word, code.k, 0) for word in words(code))


def test_a_large_alphabet_uses_the_relative_automaton():
    code = codec.build("pattern-free", q=36, ell=9, t=5, k=2, left="0" * 9, right="0" * 9)
    image = words(code)
    assert code.tail.relative
    assert len(set(image)) == 36**2
    assert not any(touched(code, word, 0, 1) for word in image)
