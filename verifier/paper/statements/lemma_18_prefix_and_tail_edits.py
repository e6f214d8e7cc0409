"""Lemma 18: cutting two inputs at one place makes neither part more distant."""

import numpy as np

from verifier.paper.methods.word_pairs import Mask, Words, about_pairs


def _to_blocks(pairs: Words, t: int) -> tuple[Mask, Mask]:
    apart = pairs.distances(pairs.strands, True)
    holds = np.ones_like(apart, np.bool_)
    for k in range(len(pairs.words[0]) + 1):
        for blocks in (
            [pairs.setting.left + word[:k] for word in pairs.words],
            [word[k:] for word in pairs.words],
        ):
            distinct, at = np.unique(blocks, return_inverse=True)
            holds &= pairs.distances(distinct.tolist(), True)[np.ix_(at, at)] <= apart
    return np.ones_like(holds), holds


STATEMENTS = (
    about_pairs(
        "lemma-18",
        "The prefixes of two inputs, and their redundancy blocks, are no more edits apart than "
        "the inputs.",
        _to_blocks,
    ),
)
