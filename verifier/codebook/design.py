"""The distances of all rows of a combinatorial design, in which many rows share each word.

Let M[a, b] count the rows with the words a and b, and let A and B say which words of each column
lie within some distance. Then (A M B)[a, b] counts the rows within that distance of (a, b).
"""

from collections.abc import Sequence
from math import comb

import numpy as np
from numpy.typing import NDArray

from codec.spec.channel import Setting
from verifier.codebook.all_pairs import Distances, Pair, errors_at, tiles
from verifier.engines.progress import heartbeat
from verifier.run import Run

MOST_DISTINCT = 4096
_PRODUCTS_FOR_A_PAIR = 100  # as long as one pair takes, with the products of all distances


def is_a_design(columns: Sequence[Sequence[str]]) -> bool:
    """Whether there are two columns, whose products are less work than all pairs of the rows."""
    if len(columns) != 2:
        return False
    a, b = (len(set(words)) for words in columns)
    pairs = comb(len(columns[0]), 2)
    return max(a, b) <= MOST_DISTINCT and a * b * (a + b) <= _PRODUCTS_FOR_A_PAIR * pairs


def design_distances(
    columns: Sequence[Sequence[str]], setting: Setting, run: Run, *, both_strands: bool
) -> Distances:
    """What `all_pairs` gives, or no pair at all if the time runs out."""
    size = len(columns[0])
    found, late = Distances(comb(size, 2)), Distances(comb(size, 2))
    with heartbeat("pairs of distinct words", run):
        (a, first), (b, second) = (_matrix(words, setting, run, both_strands) for words in columns)
        rows = np.zeros((len(first), len(second)))  # these counts are far below 2^53, so exact
        np.add.at(rows, (a, b), 1)
        for distance in map(int, np.union1d(first, second)):
            if run.expired:
                return late
            near = first <= distance, second <= distance
            others = (near[0] @ rows @ near[1])[a, b].astype(np.int64) - 1
            if more := int(others.sum()) // 2 - found.pairs:
                errors = errors_at(distance, setting.channel)
                found.histogram[errors] += more
                if found.closest is None:
                    row = int(np.flatnonzero(others)[0])
                    partner = np.flatnonzero(near[0][a[row], a] & near[1][b[row], b])[1]
                    found.closest = Pair(errors, distance, row, int(partner))
    return found


def _matrix(
    words: Sequence[str], setting: Setting, run: Run, both_strands: bool
) -> tuple[NDArray[np.intp], NDArray[np.int32]]:
    """Each row's number among the distinct words, and their distances. An empty one is near all."""
    numbers: dict[str, int] = {}
    numbered = np.array([numbers.setdefault(word, len(numbers)) for word in words])
    matrix = np.zeros((len(numbers), len(numbers)), np.int32)
    for top, left, tile in tiles(list(numbers), setting, run, both_strands=both_strands):
        down, across = slice(top, top + tile.shape[0]), slice(left, left + tile.shape[1])
        matrix[down, across], matrix[across, down] = tile, tile.T
    if "" in numbers:
        matrix[numbers[""]] = matrix[:, numbers[""]] = 0
    return numbered, matrix
