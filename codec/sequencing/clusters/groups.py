"""Groups of words that may be reads of one strand. They may overlap."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from rapidfuzz.distance import Levenshtein

from codec.sequencing.clusters.similar import Nearest, Similar
from codec.strands import reverse_complement

VOTERS = 12
_RARE = 4


class Member(NamedTuple):
    """Its distance from the group's first word, and whether it is turned to lie as that does."""

    distance: int
    turned: bool


def groups(
    words: Sequence[str], similar: Similar, within: int, spreads: Sequence[int]
) -> Iterator[dict[int, Member]]:
    """Those of two words or more, each a word with its neighbours up to the distance `within`.

    A group ends where the distances exceed the nearest neighbour's by the word's spread.
    """
    near = similar.nearest(words, VOTERS + 4, within, _RARE)
    covered = np.zeros(len(words), bool)
    # A word with few errors is near many others, and makes the best centre.
    for centre in np.argsort(near.distance.sum(axis=1), kind="stable").tolist():
        if not covered[centre] and near.other[centre, 1] >= 0:
            found = _around(centre, words, near, within)
            order = sorted(found, key=lambda word: found[word].distance)[:VOTERS]
            most = found[order[:2][-1]].distance + spreads[centre]
            group = {word: found[word] for word in order if found[word].distance <= most}
            covered[list(group)] = True
            if len(group) > 1:
                yield group


def _around(centre: int, words: Sequence[str], near: Nearest, within: int) -> dict[int, Member]:
    """Two reads with many errors may share no k-mer, so neighbours' neighbours are tried too."""
    found = {centre: Member(0, False)}
    for word, distance, turned in _row(near, centre):
        found.setdefault(word, Member(distance, turned))
    for neighbour, (_, is_turned) in list(found.items())[1:] if len(found) < VOTERS else ():
        for word, _, turned in _row(near, neighbour):
            if word not in found:
                text = reverse_complement(words[word]) if turned != is_turned else words[word]
                if (distance := Levenshtein.distance(text, words[centre])) <= within:
                    found[word] = Member(distance, turned != is_turned)
    return found


def _row(near: Nearest, word: int) -> Iterator[tuple[int, int, bool]]:
    row = zip(*(part[word].tolist() for part in near), strict=True)
    return (each for each in row if each[0] >= 0)
