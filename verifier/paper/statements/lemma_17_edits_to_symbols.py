"""Lemma 17: the edit distance of the symbols is at most that of the ℓ-mers."""

from verifier.paper.methods.word_pairs import Mask, Words, about_pairs


def _to_symbols(pairs: Words, t: int) -> tuple[Mask, Mask]:
    apart = pairs.of_lmers(edit=True)
    return apart < pairs.setting.ell, pairs.distances(pairs.strands, True) <= apart


STATEMENTS = (
    about_pairs(
        "lemma-17",
        "Inputs whose ℓ-mers are D ≤ ℓ−1 edits apart are at most D symbol edits apart.",
        _to_symbols,
    ),
)
