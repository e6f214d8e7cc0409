"""Statements that compare distances between pairs of words, checked on all short words.

Each is one rule on distance matrices. rapidfuzz fills them for the enumeration, and the
independent model for a witness.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from rapidfuzz.distance import Indel, Levenshtein
from rapidfuzz.process import cdist

from codec.spec.channel import Channel, Setting
from verifier import model
from verifier.paper.methods import word_families
from verifier.paper.methods.statement import (
    ALWAYS,
    UNMET,
    Outcome,
    Regime,
    Result,
    Statement,
    outcome,
)
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.confusion import numbered
from verifier.witnesses.fields import Json, items, setting_of, spelled

MOST_WORDS = 1300
Matrix = NDArray[np.int32]
Mask = NDArray[np.bool_]


def fast_distances(rows: Sequence[Sequence[str]], edit: bool, cutoff: int | None = None) -> Matrix:
    """All edit distances, or all insertion-and-deletion distances."""
    ids, scorer = numbered(rows), Levenshtein.distance if edit else Indel.distance
    return np.asarray(cdist(ids, ids, scorer=scorer, score_cutoff=cutoff), np.int32)


def _model_distances(rows: Sequence[Sequence[str]], edit: bool) -> Matrix:
    return np.array([[model.distance(a, b, substitutions=edit) for b in rows] for a in rows])


@dataclass(frozen=True)
class Words:
    """Words of one length, and a way to measure all distances among strings."""

    setting: Setting
    words: list[str]
    distances: Callable[[Sequence[Sequence[str]], bool], Matrix]

    @property
    def strands(self) -> list[str]:
        return [self.setting.left + word + self.setting.right for word in self.words]

    def of_lmers(self, *, edit: bool) -> Matrix:
        return self.distances([model.lmers(x, self.setting.ell) for x in self.strands], edit)


def about_pairs(
    name: str,
    text: str,
    rule: Callable[[Words, int], tuple[Mask, Mask]],
    regime: Regime = ALWAYS,
    channel: Channel = Channel.EDIT,
) -> Statement:
    """`rule` gives the pairs that meet the hypothesis, and those that meet the conclusion."""

    def search(setting: Setting, t: int, run: Run) -> Result:
        chosen, cases, met, example = word_families.families(setting, MOST_WORDS), 0, 0, None
        for where, words in word_families.by_length(chosen):
            word_families.keep_time(run)
            hypothesis, conclusion = rule(Words(where, words, fast_distances), t)
            hypothesis, parameters = np.triu(hypothesis, 1), {**where.as_dict(), "t": t}
            cases, met = cases + len(words) * (len(words) - 1) // 2, met + int(hypothesis.sum())
            if witness := _first(words, hypothesis & ~conclusion):
                return Result(Method.EXHAUSTIVE, parameters, cases, met, witness=witness)
            if example is None and (pair := _first(words, hypothesis)):
                example = {**pair, "left": where.left, "right": where.right}
        parameters = {**setting.as_dict(), "t": t, "n": chosen[0].longest}
        scope = f"all pairs of words {word_families.described(chosen)}"
        return Result(Method.EXHAUSTIVE, parameters, cases, met, scope, example=example)

    def judge(parameters: Json, witness: Json) -> Outcome:
        setting = setting_of(parameters)
        a, b = (spelled(word, setting.q, "a word") for word in items(witness, "words", str, 2))
        if a == b or len(a) != len(b):
            return UNMET
        hypothesis, conclusion = rule(Words(setting, [a, b], _model_distances), parameters["t"])
        return outcome(conclusion[0, 1], f"it fails for {a} and {b}") if hypothesis[0, 1] else UNMET

    return Statement(name, text, search, judge, regime, channel)


def _first(words: list[str], mask: Mask) -> Json | None:
    i, j = divmod(int(mask.argmax()), len(words))
    return {"words": [words[i], words[j]]} if mask[i, j] else None
