"""Whether words correct t errors: by the index, and pair by pair for those that defeat it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from math import comb

from codec.spec.channel import Setting
from codec.strands import reverse_complement
from verifier.codebook.all_pairs import Distances, all_pairs
from verifier.codebook.index import Index, are_few
from verifier.engines.progress import say
from verifier.helpers.wording import Detail, counted, number
from verifier.run import Run

WAYS = ("segments", "pumps", "all_pairs")


@dataclass(frozen=True)
class Answer:
    """`judged` pairs are known to be confusable or not. `ways` counts the words by how.

    `everything` is there if all pairs of all words were compared on the way, or begun to be.
    """

    pair: tuple[int, int] | None
    complete: bool
    judged: int
    confusable: int = 0
    ways: dict[str, int] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    everything: Distances | None = None


def settle(
    words: Sequence[str],
    setting: Setting,
    t: int,
    run: Run,
    *,
    counting: bool = False,
    both_strands: bool = False,
) -> Answer:
    """Unless `counting`, the first confusable pair ends the search.

    Two words may be confusable in three ways on `both_strands`, so the index cannot count those.
    """
    assert not (counting and both_strands)
    if not counting and (repeat := first_repeat(words)):
        return Answer(repeat, False, 1)
    size = len(words)
    strands = [*words, *map(reverse_complement, words)] if both_strands else words
    sifted = Index(strands, setting, t, counting, run, size * both_strands).sift()
    owners = sorted({int(at) % size for at in sifted.left})
    left, pair = [words[at] for at in owners], sifted.pair
    if pair is not None:
        first, second = sorted(at % size for at in pair)
        pair = first, second
    judged = comb(size, 2) - comb(len(left), 2)
    if sifted.late or (pair and not counting):
        return Answer(pair, False, judged + (pair is not None))
    notes = () if are_few(left) else (_defeated(len(left), size, t, setting),)
    for note in notes:
        say(note, run)
    rest = all_pairs(left, setting, run, both_strands=both_strands, until=-1 if counting else t)
    if pair is None and (conflict := rest.conflict(t)):
        pair = owners[conflict[0]], owners[conflict[1]]
    settled = sifted.settled["segments"], sifted.settled["pumps"], len(sifted.left)
    return Answer(
        pair,
        rest.complete,
        judged + rest.pairs,
        sifted.confusable + rest.within(t),
        dict(zip(WAYS, settled, strict=True)),
        notes,
        rest if len(left) == size else None,
    )


def first_repeat(words: Sequence[str]) -> tuple[int, int] | None:
    """A repeated word refutes a codebook, even where there is no time to compare any others."""
    first: dict[str, int] = {}
    repeats = ((i, j) for j, word in enumerate(words) if (i := first.setdefault(word, j)) < j)
    return min(repeats, default=None)


def _defeated(left: int, total: int, t: int, setting: Setting) -> str:
    return Detail(
        f"At {counted(t, setting.channel)}, {number(left)} of the {number(total)} words are too "
        "few, short or alike for the index to help, so it falls back to all pairs of those: "
        f"{number(comb(left, 2))}."
    )
