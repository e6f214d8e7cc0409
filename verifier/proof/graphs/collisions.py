"""Which confusable words have equal sums: by a search with the sums, or from their differences."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice
from math import comb
from typing import Any

import numpy as np

from verifier.proof.graphs.differences import Differences, Listing
from verifier.proof.graphs.graph import STEP, Array, Budget
from verifier.proof.graphs.pairs import Pairs

Places = tuple[int, ...]

MAX_MODULUS = 2**62


@dataclass(frozen=True)
class Sums:
    """The weights of all features that words can change, from that which is open at their start.

    The words of a code also have one number of features, mod `count_modulus`.
    """

    moduli: tuple[int, ...]
    weights: Sequence[Sequence[int]]
    count_modulus: int = 1

    def searched(self, pairs: Pairs, longest: int, budget: Budget) -> Pairs:
        """The pairs with equal sums. It follows each word's feature, and the sums' difference."""

        def step(state: Any, value: Any) -> tuple[Any, None] | None:
            (*opened, total), (*written, last) = state, value
            for side, sign in enumerate((1, -1)):
                if opened[side] + len(written[side]) > len(self.weights):
                    return None  # no word has so many features
                for j, gain in enumerate(written[side], opened[side]):
                    if gain:
                        terms = zip(total, self.weights[j], self.moduli, strict=True)
                        total = tuple([(s + sign * gain * w) % m for s, w, m in terms])
                opened[side] += len(written[side]) - 1
            differ = any(total) or (opened[0] - opened[1]) % self.count_modulus
            return None if last and differ else ((*opened, total), None)

        return pairs.follow((0, 0, (0,) * len(self.moduli)), step, budget, longest)[0].ending()

    def placed(
        self, listing: Listing, sequence: Differences, longest: int, budget: Budget
    ) -> Iterator[Pairs]:
        """All pairs with these differences at places where they sum to zero, in parts."""
        places, pairs = self.zeros(sequence, budget), None
        while batch := list(islice(places, 32 if pairs else 1)):
            pairs = pairs or listing.of(sequence, longest, budget)
            yield _at(pairs, batch, longest, budget)

    def zeros(self, sequence: Differences, budget: Budget) -> Iterator[Places]:
        """Each rising list of features at which the differences sum to zero, the earliest first.

        The two halves meet in the middle. Equal sums have equal keys, and a few others do too.
        """
        half = len(sequence) // 2
        size = max(comb(len(self.weights), i) for i in range(len(sequence) - half + 1))
        budget.require(size, STEP * (1 + len(sequence)) + size // 8)
        left, left_sums = self._all(sequence[:half])
        right, right_sums = self._all([-d for d in sequence[half:]])
        keys, wanted = _keys(left_sums), _keys(right_sums)
        order = np.argsort(keys, kind="stable")  # so equal keys are in the order of last places
        keys, left, left_sums = keys[order], left[order], left_sums[order]
        if not len(left):
            return
        matches = np.minimum(np.searchsorted(keys, wanted), len(keys) - 1)
        firsts = right[:, 1] if sequence else np.zeros(1)
        for i in np.flatnonzero((keys[matches] == wanted) & (left[matches, -1] < firsts)):
            for at in range(matches[i], len(keys)):
                if keys[at] != wanted[i] or left[at, -1] >= firsts[i]:
                    break
                if (left_sums[at] == right_sums[i]).all():
                    yield *left[at, 1:].tolist(), *right[i, 1:].tolist()

    def _all(self, sequence: Sequence[int]) -> tuple[Array, Array]:
        """Each rising list of places, after a -1 and in the order of the last, with its sums."""
        places, sums = np.full((1, 1), -1, np.int32), np.zeros((1, len(self.moduli)), np.int64)
        moduli, weights = np.array(self.moduli, np.int64), np.array(self.weights, object)
        for difference in sequence:
            terms = (weights * difference % moduli.astype(object)).astype(np.int64)
            j, earlier = np.nonzero(np.arange(len(terms))[:, None] > places[:, -1])
            places = np.column_stack([places[earlier], j.astype(np.int32)])
            sums = (sums[earlier] + terms[j]) % moduli
        return places, sums


def _keys(sums: Array) -> Array:
    keys = np.zeros(len(sums), np.uint64)
    for column in sums.T.astype(np.uint64):
        keys = keys * np.uint64(0x9E3779B97F4A7C15) + column
    return keys


def _at(pairs: Pairs, batch: list[Places], longest: int, budget: Budget) -> Pairs:
    """Those pairs of one sequence whose differences lie at one of these lists of places."""
    latest = dict(sorted((each[:i], j) for each in batch for i, j in enumerate(each)))

    def step(state: Any, closed: Differences) -> tuple[Any, None] | None:
        j, places = state
        places += tuple(at for at, difference in enumerate(closed, j) if difference)
        if places in batch:  # the sequence has no further difference
            return (0, places), None
        j += len(closed)
        return ((j, places), None) if j <= latest.get(places, -1) else None

    return pairs.follow((0, ()), step, budget, longest)[0].ending()
