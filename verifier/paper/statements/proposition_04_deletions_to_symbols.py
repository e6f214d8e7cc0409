"""Proposition 4: a code for deleted symbols is a code for deleted ℓ-mers."""

from codec.spec.channel import Channel
from verifier.paper.methods.statement import SHORT_GAPS
from verifier.paper.methods.word_pairs import Mask, Words, about_pairs


def _reduction(pairs: Words, t: int) -> tuple[Mask, Mask]:
    return pairs.of_lmers(edit=False) <= 2 * t, pairs.distances(pairs.words, False) <= 2 * t


STATEMENTS = (
    about_pairs(
        "proposition-4",
        "Words that t ℓ-mer deletions confuse are confused by t symbol deletions too.",
        _reduction,
        SHORT_GAPS,
        Channel.DELETION,
    ),
)
