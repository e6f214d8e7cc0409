"""Pairs for `screened`: the admitted words near a codeword, of which a few are codewords too."""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice, product

import numpy as np

from codec.alphabet import from_digits, to_digits
from codec.code import Code
from codec.parts.rivals import RivalSearch, Shape
from codec.parts.screen import Screen
from verifier.claims.hard_messages import hard_message
from verifier.claims.proof import bursts
from verifier.run import Run
from verifier.subjects import subject

_MOST_WORDS = 20_000
_MOST_FILLINGS = 256
_PER_WORD = 300
_LATE_SALT = 8  # most messages take an earlier one, so such a candidate is seldom a codeword


def neighbour_pairs(code: Code, errors: int, run: Run, seed: int) -> Iterator[tuple[str, str]]:
    """Candidates only: the encoder may choose another salt for the neighbour's message."""
    tail, place, rng = subject.salted(code), subject.place_of(code), random.Random(seed)
    screen = replace(tail.screen, search=_search(code, errors))
    for _ in range(min(_MOST_WORDS, 4 * code.q**code.k)):
        if run.expired:
            return
        message = hard_message(code, rng)
        word = to_digits(subject.word(code, message), code.q)
        close = _one_burst(code, screen, word, errors)
        admitted = (other for other in close if screen.admits(other, place))
        for other in chain(islice(admitted, _PER_WORD), screen.rivals(word, place, _PER_WORD)):
            rank = tail.rank(other)
            if rank is not None and rank % tail.salts < _LATE_SALT and not run.expired:
                yield message, from_digits(tail.payload_of(rank), code.q)


def _search(code: Code, errors: int) -> RivalSearch | None:
    """Bursts from the dearest that the ban is for, as long as they hide few symbols."""
    level = len(code.rule.thresholds) - 1
    shapes = tuple(
        Shape(*kind, cost)
        for kind in bursts.kinds(code.channel, errors)
        if level < (cost := bursts.cost(code.channel, kind)) < 2 * errors - level
        and code.q ** (kind[1] - code.ell + 1) <= _MOST_FILLINGS
    )
    return RivalSearch(code.ell, level, 2 * errors, shapes) if shapes else None


def _one_burst(code: Code, screen: Screen, word: bytes, errors: int) -> Iterator[bytes]:
    """The word plus each multiple of the check's polynomial, if that fits in one burst."""
    size = screen.check.size
    if size < min(code.n, bursts.window(code.channel, code.ell, errors)):
        polynomial = np.append(-screen.check.rows[size], 1)
        for at, factor in product(range(code.n - size), range(1, code.q)):
            other = np.array(list(word))
            other[at : at + size + 1] += factor * polynomial
            yield bytes((other % code.q).tolist())
