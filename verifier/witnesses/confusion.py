"""From two confusable ℓ-mer sequences to the read that both can give.

The first and last ℓ-mers are the adapters, which the channel never touches.
"""

from array import array
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from rapidfuzz.distance import Indel, Levenshtein

_LARGEST_TABLE = 10**8
"""rapidfuzz traces an LCS through a full table, a bit a cell, so longer inputs are split first."""
_WIDEST_BAND = 512
"""The search for a place to split pays only between sequences that are this close."""


class Step(NamedTuple):
    """One "delete", "insert" or "replace", with its position in either sequence."""

    kind: str
    source: int
    target: int


def numbered(sequences: Iterable[Iterable[str]]) -> list[Sequence[int]]:
    """Each distinct ℓ-mer as its own integer. Given strings, rapidfuzz would compare hashes."""
    ids: dict[str, int] = {}
    return [array("I", [ids.setdefault(lmer, len(ids)) for lmer in lmers]) for lmers in sequences]


def errors_needed(a: Sequence[str], b: Sequence[str], channel: str) -> int:
    """The least budget with which one read can come from both. The lengths may differ.

    >>> errors_needed(["AC", "CC", "CG", "GT"], ["AC", "CG", "GG", "GT"], "deletion")
    1
    """
    kinds = [step.kind for step in _anchored_steps(a, b, channel)]
    if channel == "edit":
        return (len(kinds) + 1) // 2
    return max(kinds.count("delete"), kinds.count("insert"))


def common_read(a: Sequence[str], b: Sequence[str], channel: str) -> list[str]:
    """A read within `errors_needed` of both.

    >>> common_read(["AC", "CC", "CG", "GT"], ["AC", "CG", "GG", "GT"], "deletion")
    ['AC', 'CG', 'GT']
    """
    script = _anchored_steps(a, b, channel)
    if channel == "edit":
        taken = script[: (len(script) + 1) // 2]
    else:
        taken = [step for step in script if step.kind == "delete"]
    read = list(a)
    for kind, source, target in reversed(taken):
        read[source : source + (kind != "insert")] = [] if kind == "delete" else [b[target]]
    return read


def steps(a: Sequence[str], b: Sequence[str], channel: str) -> list[Step]:
    """A shortest script from `a` to `b` between the adapters. Only edits may replace."""
    x, y = numbered([a[1:-1], b[1:-1]])
    if channel == "edit":
        script = [Step(*step) for step in Levenshtein.editops(x, y, score_hint=8).as_list()]
    else:
        script = _indel_steps(x, y)
    return _shifted(script, 1, 1)


def _anchored_steps(a: Sequence[str], b: Sequence[str], channel: str) -> list[Step]:
    if min(len(a), len(b)) < 2 or (a[0], a[-1]) != (b[0], b[-1]):
        raise ValueError("the two sequences must begin and end with the same adapters")
    return steps(a, b, channel)


def _indel_steps(x: Sequence[int], y: Sequence[int]) -> list[Step]:
    small = len(x) * len(y) <= _LARGEST_TABLE or len(x) < 2
    if small or (distance := Indel.distance(x, y, score_cutoff=_WIDEST_BAND)) > _WIDEST_BAND:
        return [Step(*step) for step in Indel.editops(x, y).as_list()]
    i = len(x) // 2

    def cost(j: int) -> int:
        halves = ((x[:i], y[:j]), (x[i:], y[j:]))
        return sum(Indel.distance(*half, score_cutoff=distance) for half in halves)

    cuts = range(max(0, i - distance), min(len(y), i + distance) + 1)
    j = next(j for j in sorted(cuts, key=lambda j: abs(j - i)) if cost(j) == distance)
    return _indel_steps(x[:i], y[:j]) + _shifted(_indel_steps(x[i:], y[j:]), i, j)


def _shifted(script: list[Step], i: int, j: int) -> list[Step]:
    return [Step(kind, source + i, target + j) for kind, source, target in script]
