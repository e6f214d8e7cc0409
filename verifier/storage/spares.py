"""Intervals for a yield, and the spare strands that a yield calls for."""

import math
from bisect import bisect_left
from statistics import NormalDist

import numpy as np

from verifier.storage.assembly import OVERHEAD
from verifier.storage.order import MAX_SPARE

CONFIDENCE = 0.99
SUCCESS = 0.99

_Z = NormalDist().inv_cdf((1 + CONFIDENCE) / 2)
_STEPS = 1000  # of a share


def interval(hits: int, trials: int) -> tuple[float, float]:
    """Wilson's score interval for the share of hits.

    >>> [round(end, 3) for end in interval(90, 100)]
    [0.796, 0.954]
    """
    middle = hits + _Z**2 / 2
    half = _Z * math.sqrt(hits * (trials - hits) / trials + _Z**2 / 4)
    low, high = ((middle + side) / (trials + _Z**2) for side in (-half, half))
    return (low if hits else 0.0), (high if hits < trials else 1.0)


def spare_for(share: float, needed: int, blocks: int = 1) -> float | None:
    """The least spare with which enough come back, if each strand does with the chance `share`.

    It is rounded up to a thousandth, and None if it is more than an order can have.
    """
    each, steps = needed // blocks, range(MAX_SPARE * _STEPS + 1)

    def suffices(step: int) -> bool:
        strands = (needed + -(-needed * step // _STEPS)) // blocks
        return (1 - _fewer(each + OVERHEAD, strands, share)) ** blocks >= SUCCESS

    least = bisect_left(steps, True, key=suffices)
    return least / _STEPS if least in steps else None


def _fewer(wanted: int, trials: int, share: float) -> float:
    """The binomial chance of fewer hits than are wanted."""
    if trials < wanted or share in (0, 1):
        return float(trials < wanted or share == 0)
    hits = np.arange(1, wanted)
    ratios = np.log((trials - hits + 1) / hits * share / (1 - share))
    logs = trials * math.log1p(-share) + np.concatenate([[0], np.cumsum(ratios)])
    return min(1.0, float(np.exp(logs).sum()))
