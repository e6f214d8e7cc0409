"""Strands and their read in common columns. A column is one ℓ-mer, shown by its last symbol."""

from collections import Counter
from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from verifier import model
from verifier.witnesses.confusion import steps

_VERBS = {"delete": "deleted", "insert": "inserted", "replace": "replaced"}


class Error(NamedTuple):
    """What befell one ℓ-mer. `columns` are those of its symbols."""

    verb: str
    lmer: str
    columns: Sequence[int]
    remark: str


class Track(NamedTuple):
    """A string, with the column of each of its symbols."""

    name: str
    symbols: str
    columns: Sequence[int]
    errors: Sequence[Error] = ()


def align(
    strands: Sequence[tuple[str, str]], read: Sequence[str], channel: str
) -> tuple[list[Track], Track]:
    """A track for each named strand, adapters included, and one for the read."""
    ell = len(read[0])
    symbols = read[0] + "".join(lmer[-1:] or "?" for lmer in read[1:])
    # Given a subsequence, a script without replacements holds only deletions.
    scripts = [steps(model.lmers(strand, ell), read, channel) for _, strand in strands]
    losses = [Counter(s.target + ell - 1 for s in each if s.kind == "delete") for each in scripts]
    # Each strand's lost symbols get columns of their own, before the read's next symbol.
    lost = sum(losses, Counter())
    columns = list(accumulate((1 + lost.get(j, 0) for j in range(1, len(symbols))), initial=0))
    tracks = []
    for at, ((name, strand), script) in enumerate(zip(strands, scripts, strict=True)):
        inserted = {step.target + ell - 1 for step in script if step.kind == "insert"}
        own = [column for j, column in enumerate(columns) if j not in inserted]
        for j, count in losses[at].items():
            first = columns[j - 1] + 1 + sum(earlier[j] for earlier in losses[:at])
            own += range(first, first + count)
        own.sort()
        errors = []
        for kind, i, j in script:
            if kind == "insert":
                lmer, where, remark = read[j], columns[j : j + ell], f"before ℓ-mer {i + 1:,}"
            else:
                lmer, where, remark = strand[i : i + ell], own[i : i + ell], f"ℓ-mer {i + 1:,}"
            remark += f", by {read[j]}" if kind == "replace" else ""
            errors.append(Error(_VERBS[kind], lmer, where, remark))
        tracks.append(Track(name, strand, own, errors))
    return tracks, Track("read", symbols, columns)
