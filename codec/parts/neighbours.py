"""Setting the search for confusable neighbours, and estimating what it meets and costs."""

from fractions import Fraction
from itertools import product
from math import comb

from codec.spec.channel import Channel
from codec.spec.neighbours import NeighbourSearch, Shape


def neighbour_search(channel: Channel, ell: int, level: int, t: int) -> NeighbourSearch | None:
    """For the words within 2t, if two bursts that cost more than `level` can fit in that.

    >>> len(neighbour_search(Channel.EDIT, 9, 6, 9).pairs), neighbour_search(Channel.EDIT, 9, 6, 6)
    (225, None)
    """
    shapes = tuple(
        Shape(removed, added, cost)
        for removed, added in product(range(2 * t), repeat=2)
        if level < (cost := channel.cost(removed, added)) < 2 * t - level
        and not removed == added < ell  # two ℓ-mers so close leave nothing to choose
    )
    paired = tuple(dict.fromkeys(a for a, _ in NeighbourSearch(ell, level, 2 * t, shapes).pairs))
    return NeighbourSearch(ell, level, 2 * t, paired) if paired else None


def strands_met(search: NeighbourSearch, q: int, n: int) -> Fraction:
    """About how many strands the search meets before the check, around a random word."""
    ways = sum(Fraction(q) ** (search.free(a) + search.free(b)) for a, b in search.pairs)
    return comb(n + search.ell, 2) * ways * Fraction(q - 1, q) ** 4


def bursts_listed(search: NeighbourSearch, q: int, n: int) -> int:
    """About how many bursts it lists. A shape is passed over if its partners occur nowhere."""
    places, partners = n + search.ell, dict.fromkeys(search.shapes, Fraction())
    for first, second in search.pairs:
        partners[first] += places * Fraction(q) ** search.free(second)
    each = (q ** max(0, search.free(s)) * min(1, chance) for s, chance in partners.items())
    return int(2 * places * sum(each))
