"""Every pump of a strand, and the sets of them that fit a budget."""

from bisect import bisect_left
from collections.abc import Iterator
from typing import NamedTuple

from codec.spec.channel import Channel
from codec.spec.patterns import periodic_runs
from verifier.checks.directed.spread import indices


class Pump(NamedTuple):
    """From ℓ-mer `at` on, `added` consistent ℓ-mers for `removed`, in strand[start:end].

    The deletion channel only removes them, and the completion then supplies the others.
    """

    at: int
    removed: int
    added: int
    start: int
    end: int

    @property
    def jump(self) -> int:
        """The change of length."""
        return self.added - self.removed

    @property
    def cost(self) -> int:
        """The errors that it takes."""
        return max(self.added, self.removed)


def pumps_of(strand: str, channel: Channel, ell: int, errors: int) -> list[Pump]:
    """For each stretch and each change of its length, the cheapest burst, from left to right.

    >>> [(pump.jump, pump.cost) for pump in pumps_of("ACGTTTTTCAG", Channel.DELETION, 4, 2)]
    [(-1, 1), (-2, 2)]
    """
    found, symbols, last = [], strand.encode(), len(strand) - ell
    for delta in range(1, errors + 1):
        for start, end in periodic_runs(symbols, delta, delta + max(1, ell - 1 - errors)):
            for longer in (False, True) if channel is Channel.EDIT else (False,):
                for fewer in range(errors - delta + 1):
                    removed, added = (fewer, fewer + delta) if longer else (fewer + delta, fewer)
                    at = max(1, start - fewer)
                    inside = at - 1 + ell + max(0, removed - added) <= end
                    if inside and at + removed <= last and added < ell - 1:
                        found.append(Pump(at, removed, added, start, end))
                        break
    return sorted(found)


def pump_sets(pumps: list[Pump], errors: int, most: int, turn: int) -> Iterator[list[Pump]]:
    """The sets of two or more with a kept ℓ-mer between them, or `most` of those, evenly spaced."""
    pumps = [pump for pump in pumps if pump.cost < errors]
    following = [bisect_left(pumps, (pump.at + pump.removed + 1,)) for pump in pumps]
    # ways[i][budget] sets are made of pumps[i:], the empty one among them.
    ways = [[1] * (errors + 1) for _ in range(len(pumps) + 1)]
    firsts = [0] * (len(pumps) + 1)  # the same for the whole budget, and two pumps or more
    for i in reversed(range(len(pumps))):
        cost, rest = pumps[i].cost, ways[following[i]]
        ways[i] = [n + (rest[b - cost] if b >= cost else 0) for b, n in enumerate(ways[i + 1])]
        firsts[i] = firsts[i + 1] + rest[errors - cost] - 1
    for rank in indices(firsts[0], most, turn):
        i = next(i for i in range(len(pumps)) if firsts[i + 1] <= rank)
        chosen, budget, rank = [pumps[i]], errors - pumps[i].cost, rank - firsts[i + 1] + 1
        i = following[i]
        while rank:
            if rank < ways[i + 1][budget]:
                i += 1
            else:
                chosen.append(pumps[i])
                rank, budget, i = rank - ways[i + 1][budget], budget - pumps[i].cost, following[i]
        yield chosen
