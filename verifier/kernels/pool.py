"""The memory of a search for confusable words in a pool."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.layout import Ints, Records, record

Bytes = NDArray[np.uint8]
Keys = NDArray[np.uint64]
Small = NDArray[np.int32]

SEARCH = record(
    "ell edit t spread counting forward span pieces reach coarse allowance size done pairs first "
    "second"
)
"""The question, then a pass's own values, then the answer.

If `forward` is above 0, so many words are followed by their reverse complements, in order.
The words' lengths differ by at most `spread`. A word gets `pieces` segments of `span` ℓ-mers.
Errors shift one by at most `reach`, and its key holds its place without the last `coarse` bits.
`size` is the strand in hand. `first` and `second` are a confusable pair, if there are `pairs`.
"""


class Strands(NamedTuple):
    """Strand i, with its adapters, is symbols[starts[i] : starts[i + 1]]."""

    symbols: Bytes
    starts: Ints


class Table(NamedTuple):
    """Sorted keys, each of a strand and a place in it.

    Those whose first bits are i, after `drop` others are dropped, start at firsts[i]. marks[i] has
    a bit for each value of their next three bits, and is small enough to stay in the cache.
    """

    keys: Keys
    owners: Small
    places: Small
    firsts: Small
    marks: Bytes
    drop: int


class Desk(NamedTuple):
    """What one thread works on: the strands `todo`, in order, until another sets `stop[0]`.

    `settling` marks the strands that this pass compares with all others. met[i] is one more than
    the last strand that was compared with strand i.
    """

    jobs: Records
    todo: Ints
    settling: NDArray[np.bool_]
    met: Small
    hashes: Keys
    spare: Ints
    stop: Ints


def table(keys: Keys, owners: Ints, places: NDArray[np.integer]) -> Table:
    """With about one key for each value of the first bits."""
    order, bits = np.argsort(keys), max(1, len(keys).bit_length())
    keys, drop = keys[order], 64 - bits
    tops = (keys >> np.uint64(drop)).astype(np.int32)
    marks, firsts = np.zeros(2**bits, np.uint8), np.zeros(2**bits + 1, np.int32)
    np.bitwise_or.at(
        marks, tops, np.uint8(1) << ((keys >> np.uint64(drop - 3)).astype(np.uint8) & 7)
    )
    np.cumsum(np.bincount(tops, minlength=2**bits), out=firsts[1:])
    entries = (column.astype(np.int32)[order] for column in (owners, places))
    return Table(keys, next(entries), next(entries), firsts, marks, drop)
