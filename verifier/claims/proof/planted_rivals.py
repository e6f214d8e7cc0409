"""Words with a rival that is known beforehand: planted at real length, or listed at a small one."""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, product
from math import gcd
from typing import NamedTuple

import numpy as np

from codec.parameters import Channel
from codec.parts.cyclic import LinearCheck
from codec.parts.rivals import rival_search
from codec.parts.rules import burst_rule
from codec.parts.screen import Screen
from codec.parts.tails import Place
from verifier import model
from verifier.claims.proof import bursts
from verifier.claims.proof.bursts import Kind
from verifier.subjects.planting import is_allowed

LAYOUTS = ("at both ends", "side by side", "anywhere")

_TRIES = 40
_SMALL_WORDS = 70


class Planted(NamedTuple):
    """Two strands, and a check that both words pass."""

    strand: bytes
    rival: bytes
    check: LinearCheck


def lmers(strand: bytes, ell: int) -> list[str]:
    """By the independent model, which takes text."""
    return model.lmers(strand.decode(), ell)


def plant(
    base: bytes, check: LinearCheck, pair: tuple[Kind, Kind], layout: str, rng: random.Random
) -> Planted | None:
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
        rival = bytes(strand)
        for at, (removed, added) in reversed(places):
            filling = bytes(rng.choices(range(check.q), k=max(0, added + 1 - ell)))
            rest = rival[at + removed + 1 + max(0, ell - added - 1) :]
            rival = rival[: at + ell] + filling + rest
        shared = _shared(check, bytes(strand[ell:-ell]), rival[ell:-ell])
        if shared and _differ_so(lmers(bytes(strand), ell), lmers(rival, ell), places):
            return Planted(bytes(strand), rival, shared)
    return None


def _matches(places: tuple[tuple[int, Kind], ...], ell: int) -> Iterator[tuple[int, int]]:
    """The symbols that must be equal where the rival's two kept ℓ-mers overlap."""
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


def against_all_pairs(screen: Screen, channel: Channel) -> tuple[int, int]:
    """At q=3, ℓ=3 and n=9: the rivals that all pairs give, and those on which the search errs.

    The check is too short for one burst, so the pairs that one burst explains may go either way.
    """
    t, left, right = 3 if channel is Channel.EDIT else 4, b"\0\1\2", b"\1\0\2"
    rule, small = burst_rule(channel, 3, 2), rival_search(channel, 3, 2, t)
    check = LinearCheck(3, np.arange(9).reshape(9, 1) % 2 + 1, np.ones(1, np.int64))
    assert screen.search and small
    search = replace(screen.search, ell=3, level=2, budget=2 * t, shapes=small.shapes)
    screen, place = replace(screen, check=check, search=search), Place(3, rule, left, right)
    admitted = (
        word
        for word in map(bytes, product(range(3), repeat=9))
        if (sum(word) + sum(word[1::2])) % 3 == 1 and is_allowed(rule, left + word + right, 3)
    )
    words = list(islice(admitted, _SMALL_WORDS))
    found = {word: set(screen.rivals(word, place)) for word in words}
    sent, due, wrong = {word: lmers(left + word + right, 3) for word in words}, 0, 0
    one_burst = bursts.window(channel, 3, t)
    for first, second in combinations(words, 2):
        changed = [i for i in range(9) if first[i] != second[i]]
        if changed[-1] - changed[0] >= one_burst:
            close = model.confusable(sent[first], sent[second], channel, t)
            due += 2 * close
            wrong += ((second in found[first]) != close) + ((first in found[second]) != close)
    return due, wrong
