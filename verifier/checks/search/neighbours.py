"""Pairs for `screened`: the admitted words near a codeword, of which a few are codewords too."""

import random
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain, islice, product

import numpy as np

from codec import ParameterError
from codec.code import Code
from codec.screening import CompiledSearch
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.neighbours import NeighbourSearch, Shape
from codec.spec.screened import Screen
from verifier.checks.periodic import salted
from verifier.proof.screened import kinds, window
from verifier.run import Run

_MOST_WORDS = 20_000
_MOST_FILLINGS = 256
_PER_WORD = 300
_LATE_SALT = 8  # most messages take an earlier one, so such a candidate is seldom a codeword


def neighbour_pairs(
    code: Code, errors: int, hard_message: Callable[[random.Random], str], seed: int, run: Run
) -> Iterator[tuple[str, str]]:
    """Candidates only: the encoder may choose another salt for the neighbour's message."""
    tail, place, rng = salted(code), code.definition.place, random.Random(seed)
    screen = CompiledSearch.within(replace(tail.screen, search=_search(code, errors)), _PER_WORD)
    for _ in range(min(_MOST_WORDS, 4 * code.q**code.k)):
        if run.expired:
            return
        message = hard_message(rng)
        try:  # a pair is confirmed by the checked encoder
            word = to_digits(code.encode(message, check=False), code.q)
        except ParameterError:
            continue
        close = _one_burst(code, screen, word, errors)
        admitted = (other for other in close if screen.admits(other, place))
        for other in chain(islice(admitted, _PER_WORD), screen.neighbours(word, place)):
            rank = tail.rank(other)
            if rank is not None and rank % tail.salts < _LATE_SALT and not run.expired:
                yield message, from_digits(tail.payload_of(rank), code.q)


def _search(code: Code, errors: int) -> NeighbourSearch | None:
    """Bursts from the dearest that the ban is for, as long as they hide few symbols."""
    level = len(code.rule.thresholds) - 1
    shapes = tuple(
        Shape(*kind, cost)
        for kind in kinds(code.channel, errors)
        if level < (cost := code.channel.cost(*kind)) < 2 * errors - level
        and code.q ** (kind[1] - code.ell + 1) <= _MOST_FILLINGS
    )
    return NeighbourSearch(code.ell, level, 2 * errors, shapes) if shapes else None


def _one_burst(code: Code, screen: Screen, word: bytes, errors: int) -> Iterator[bytes]:
    """The word plus each multiple of the check's polynomial, if that fits in one burst."""
    size = screen.check.size
    if size < min(code.n, window(code.channel, code.ell, errors)):
        polynomial = np.append(-screen.check.rows[size], 1)
        for at, factor in product(range(code.n - size), range(1, code.q)):
            other = np.array(list(word))
            other[at : at + size + 1] += factor * polynomial
            yield bytes((other % code.q).tolist())
