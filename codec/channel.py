"""The ISI channel and its inverse: ℓ-mers, gaps and the completion ψ (Proposition 1)."""

from collections.abc import Sequence
from itertools import pairwise

from codec.errors import DecodeError
from codec.parameters import whole


def isi(string: str, ell: int) -> list[str]:
    """The overlapping ℓ-mers of a string.

    >>> isi("ATGCA", 4)
    ['ATGC', 'TGCA']
    """
    ell = whole("ell", ell, 1, len(string))
    return [string[i : i + ell] for i in range(len(string) - ell + 1)]


def smallest_gap(first: str, second: str) -> int:
    """ℓ*: the least shift at which two ℓ-mers overlap. A gap of 1 makes them consistent.

    >>> smallest_gap("ACTT", "TTGT")
    2
    """
    if not first or len(first) != len(second):
        raise DecodeError(f"{first!r} and {second!r}: the ℓ-mers of a read have one length ℓ ≥ 1")
    return next(gap for gap in range(1, len(first) + 1) if second.startswith(first[gap:]))


def gaps(read: Sequence[str]) -> list[int]:
    """The smallest gap at each junction of a read."""
    return [smallest_gap(first, second) for first, second in pairwise(read)]


def complete(read: Sequence[str]) -> str:
    """ψ: the shortest string whose ℓ-mers hold the read's, in order.

    >>> complete(["ACTT", "TTTG"])
    'ACTTTG'
    """
    if not read:
        raise DecodeError("the read is empty: it needs at least one ℓ-mer")
    return read[0] + "".join(lmer[-gap:] for lmer, gap in zip(read[1:], gaps(read), strict=True))
