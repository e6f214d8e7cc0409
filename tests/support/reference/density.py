"""The bound on the number of patterns in a head, which fixes the prime of `power-sum`."""

from fractions import Fraction

from tests.support.reference.automaton import completed, explore
from tests.support.reference.patterns import patterns


def most_births(moves, thresholds):
    """M(B) for B = 1 to 12."""
    heat = {state: min(completed(state, thresholds), default=0) for state in moves}
    best, most = dict.fromkeys(moves, 0), {}
    for block in range(1, 13):
        best = {
            state: max(best[to] + (heat[to] not in (0, heat[state])) for to in after.values())
            for state, after in moves.items()
        }
        most[block] = max(best.values())
    return most


def pattern_bound(s, thresholds):
    _, moves = explore(s.left, thresholds, s.q, relative=True, banning=False, limit=20_000)
    most = most_births(moves, thresholds) if moves else {1: 1}
    block = min(most, key=lambda b: Fraction(most[b], b))
    own = len(patterns(s.left, thresholds))
    return own + s.k // block * most[block] + min(s.k % block, most[block])
