"""The words that a small `screened` code admits, found by the independent model."""

from itertools import product

import numpy as np

from codec.spec.alphabet import from_digits
from verifier import model


def reverse_complement(word):
    return word.translate(str.maketrans("ACGT", "TGCA"))[::-1]


def unbanned(word, left, right, thresholds):
    strand = left + word + right
    return not any(
        end - start >= length and start < len(left + word) and end > len(left)
        for period, length in enumerate(thresholds, 1)
        for start, end in model.stretches(strand, period)
    )


def admitted_words(code, check=None):
    check = check or code.tail.screen.check
    every = np.array(list(product(range(code.q), repeat=len(check.rows))))
    passing = every[(every @ check.rows % code.q == check.remainder).all(axis=1)]
    words = (from_digits(bytes(row), code.q) for row in passing.tolist())
    return [word for word in words if unbanned(word, code.left, code.right, code.rule.thresholds)]
