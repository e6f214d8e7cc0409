"""The ISI channel and its inverse: ℓ-mers and the completion ψ (Proposition 1)."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise

from codec.parameters import whole
from codec.spec.errors import DecodeError

_APART = "\0"
_MOST_GAPS = 40  # each costs a pass over the integer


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
    gap = 1
    while not second.startswith(first[gap:]):
        gap += 1
    return gap


def complete(read: Sequence[str]) -> str:
    """ψ: the shortest string whose ℓ-mers hold the read's, in order.

    >>> complete(["ACTT", "TTTG"])
    'ACTTTG'
    """
    if not read:
        raise DecodeError("the read is empty: it needs at least one ℓ-mer")
    return _at_once(read) or read[0] + "".join(
        new[-smallest_gap(old, new) :] for old, new in pairwise(read)
    )


def _at_once(read: Sequence[str]) -> str | None:
    """ψ of a read with few wide gaps, or None for any other.

    As one integer, the joined read is compared with itself ℓ places on, at all junctions at once.
    """
    text, ell, junctions = _APART.join(read), len(read[0]), len(read) - 1
    even = len(text) == junctions * (ell + 1) + ell and text[ell :: ell + 1] == _APART * junctions
    if not (ell and even and text.isascii()):
        return None
    symbols, bits = int.from_bytes(text.encode()), 8 * ell + 8
    clashes = (symbols ^ symbols >> 8 * ell) & _overlaps(ell, junctions)
    lasts, string, done = text[ell - 1 :: ell + 1], read[0], 1
    for _ in range(_MOST_GAPS):
        if not clashes:
            return string + lasts[done:]
        later = (clashes.bit_length() - 1) // bits
        at, gap = junctions - later, 2
        while not read[at].startswith(read[at - 1][gap:]):
            gap += 1
        string, done = string + lasts[done:at] + read[at][-gap:], at + 1
        clashes ^= clashes >> later * bits << later * bits
    return None


@lru_cache(maxsize=16)
def _overlaps(ell: int, junctions: int) -> int:
    """A mask for all but the last symbol of each ℓ-mer after the first."""
    return int.from_bytes((b"\0" + b"\xff" * (ell - 1) + b"\0") * junctions)
