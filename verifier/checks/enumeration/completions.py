"""Every string that deletions can make of ψ, each with one read that gives it.

A burst deletes the ℓ-mers between two that it keeps. If those overlap more closely than they stood,
ψ loses the difference there. Otherwise ψ is as it was, so the burst need not be tried.
"""

from collections.abc import Iterator
from typing import NamedTuple

from codec.channel import smallest_gap
from codec.spec.patterns import periodic_runs


class Loss(NamedTuple):
    """A burst of `size` deletions after the ℓ-mer `anchor`, by which ψ loses `lost` symbols."""

    anchor: int
    size: int
    lost: int


def completions(strand: str, ell: int, errors: int) -> Iterator[tuple[Loss, ...]]:
    """For each distinct completion, bursts that give it, by rising number of deletions.

    >>> [[loss.size for loss in found] for found in completions("ACGTTTTTCAG", 4, 3)]
    [[], [1], [2]]
    """
    yield ()
    losses, seen = list(_losses(strand, ell, errors)), {strand}
    # Of the ways to one string with so many deletions, the one that ends first leaves most room.
    levels: list[dict[str, tuple[int, tuple[Loss, ...]]]] = [{strand: (0, ())}]
    for spent in range(1, errors + 1 if losses else 0):
        levels.append({})
        level = levels[spent]
        for loss in (loss for loss in losses if loss.size <= spent):
            end = loss.anchor + loss.size + 1
            for before, (floor, bursts) in levels[spent - loss.size].items():
                if loss.anchor < floor:
                    continue
                cut = loss.anchor + ell - (len(strand) - len(before))
                after = before[:cut] + before[cut + loss.lost :]
                if after not in level or end < level[after][0]:
                    level[after] = end, (*bursts, loss)
                if after not in seen:
                    seen.add(after)
                    yield (*bursts, loss)


def read_of(sent: list[str], bursts: tuple[Loss, ...]) -> list[str]:
    """The ℓ-mers that these bursts leave."""
    read = sent.copy()
    for anchor, size, _ in reversed(bursts):
        del read[anchor + 1 : anchor + 1 + size]
    return read


def _losses(strand: str, ell: int, errors: int) -> Iterator[Loss]:
    """An overlap at `gap` is a stretch of ℓ − gap matches, whose period is what ψ loses."""
    symbols, last = strand.encode(), len(strand) - ell
    for lost in range(1, min(errors, last) + 1):
        widest = min(ell, errors + 1 - lost)
        spans = list(periodic_runs(symbols, lost, lost + max(1, ell - widest)))
        for gap in range(1, widest + 1):
            size = gap + lost - 1
            for start, end in spans if gap < ell else [(0, len(strand))]:
                for anchor in range(max(0, start - gap), min(end - ell - lost + 1, last - size)):
                    kept = strand[anchor : anchor + ell], strand[anchor + size + 1 :][:ell]
                    if smallest_gap(*kept) == gap:
                        yield Loss(anchor, size, lost)
