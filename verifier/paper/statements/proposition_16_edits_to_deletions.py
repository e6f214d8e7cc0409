"""Proposition 16: a code for 2t deletions is a code for t edits."""

from verifier.paper.methods.word_pairs import Mask, Words, about_pairs


def _doubling(pairs: Words, t: int) -> tuple[Mask, Mask]:
    return pairs.of_lmers(edit=True) <= 2 * t, pairs.of_lmers(edit=False) <= 4 * t


STATEMENTS = (
    about_pairs(
        "proposition-16",
        "Words that t ℓ-mer edits confuse are confused by 2t ℓ-mer deletions too.",
        _doubling,
    ),
)
