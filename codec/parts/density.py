"""How many check patterns a string can hold."""

from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache

import numpy as np

from codec.parts.automaton import after, explore, heat
from codec.spec.patterns import Rule

_LONGEST_BLOCK = 12
_MAX_STATES = 20_000


@dataclass(frozen=True)
class Density:
    """At most `patterns` check patterns come into being within `block` symbols."""

    patterns: int
    block: int

    def most(self, rule: Rule, left: bytes, k: int) -> int:
        """A bound on the patterns of the left adapter and k more symbols."""
        heats = [heat(rule.needs, after(rule.needs, left[:end])) for end in range(len(left) + 1)]
        initial = sum(heats[i] not in (0, heats[i - 1]) for i in range(1, len(heats)))
        blocks, rest = divmod(k, self.block)
        return initial + blocks * self.patterns + min(rest, self.patterns)


@lru_cache(maxsize=32)
def density(rule: Rule, q: int, left: bytes) -> Density:
    """The lowest density that holds for some short block, by longest paths in the automaton."""
    automaton = explore(rule, q, left, relative=True, clean=False, limit=_MAX_STATES)
    if automaton is None:
        return Density(1, 1)
    heats = np.array([heat(rule.needs, state) for state in automaton.states])
    following = heats[automaton.moves]
    births = (following != 0) & (following != heats[:, None])
    best, options = np.zeros(len(heats), np.int64), []
    for block in range(1, _LONGEST_BLOCK + 1):
        best = (births + best[automaton.moves]).max(axis=1)
        options.append(Density(int(best.max()), block))
    return min(options, key=lambda option: Fraction(option.patterns, option.block))
