"""Words with a confusable neighbour that is known beforehand."""

import random
from collections.abc import Iterator
from dataclasses import replace
from math import gcd
from typing import NamedTuple

import numpy as np

from codec.spec.neighbours import LinearCheck
from verifier import model
from verifier.proof.screened import Kind

LAYOUTS = ("at both ends", "side by side", "anywhere")

_TRIES = 40


class Injected(NamedTuple):
    """Two strands, and a check that both words pass."""

    strand: bytes
    neighbour: bytes
    check: LinearCheck


def lmers(strand: bytes, ell: int) -> list[str]:
    """By the independent model, which takes text."""
    return model.lmers(strand.decode(), ell)


def inject(
    base: bytes, check: LinearCheck, pair: tuple[Kind, Kind], layout: str, rng: random.Random
) -> Injected | None:
    """The base, changed as little as two such bursts need. Its adapters may change too."""
    ell, (first, second) = (len(base) - len(check.rows)) // 2, pair
    room = len(base) - ell - first[0] - second[0] - 2
    for attempt in range(_TRIES if room >= 0 else 0):
        low, high = sorted(rng.choices(range(room + 1), k=2))
        low, high = dict(zip(LAYOUTS, ((0, room), (low, low), (low, high)), strict=True))[layout]
        places = (low, first), (high + first[0] + 1, second)
        strand = bytearray(rng.choices(range(check.q), k=len(base)) if attempt > 3 else base)
        for source, target in sorted(_matches(places, ell), key=max):
            strand[max(source, target)] = strand[min(source, target)]
        neighbour = bytes(strand)
        for at, (removed, added) in reversed(places):
            filling = bytes(rng.choices(range(check.q), k=max(0, added + 1 - ell)))
            rest = neighbour[at + removed + 1 + max(0, ell - added - 1) :]
            neighbour = neighbour[: at + ell] + filling + rest
        shared = _shared(check, bytes(strand[ell:-ell]), neighbour[ell:-ell])
        if shared and _differ_so(lmers(bytes(strand), ell), lmers(neighbour, ell), places):
            return Injected(bytes(strand), neighbour, shared)
    return None


def _matches(places: tuple[tuple[int, Kind], ...], ell: int) -> Iterator[tuple[int, int]]:
    """The symbols that must be equal where the neighbour's two kept ℓ-mers overlap."""
    for at, (removed, added) in places:
        yield from ((at + added + 1 + i, at + removed + 1 + i) for i in range(ell - added - 1))


def _differ_so(own: list[str], other: list[str], places: tuple[tuple[int, Kind], ...]) -> bool:
    """Whether these bursts turn one list into the other, and neither could be trimmed."""
    made, done = list[str](), 0
    for at, (removed, added) in places:
        made += own[done : at + 1]
        old, new = own[at + 1 :][:removed], other[len(made) :][:added]
        if old and new and (old[0] == new[0] or old[-1] == new[-1]):
            return False
        made, done = made + new, at + 1 + removed
    return made + own[done:] == other


def _shared(check: LinearCheck, word: bytes, other: bytes) -> LinearCheck | None:
    """The check with another remainder, and one row changed so that both words leave it."""
    own, theirs = (np.array(list(each), np.int64) for each in (word, other))
    change, q, rows = (theirs - own) % check.q, check.q, check.rows.copy()
    at = next((i for i, step in enumerate(change.tolist()) if gcd(step, q) == 1), None)
    if at is None:
        return None
    rows[at] = (rows[at] - change @ rows * pow(int(change[at]), -1, q)) % q
    return replace(check, rows=rows, remainder=own @ rows % q)
