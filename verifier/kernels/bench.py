"""The memory of one scan."""

from typing import Any, NamedTuple

import numpy as np

from codec.kernels.layout import SMALL, Ints, record

# What a scan checks, and the shapes of burst that each kind of search uses.
CODE, DECODER = range(2)
LOSSES, EDITS, RIVALS = range(3)

JOB = record(
    "claim messages pooled budget counting listing reducible affordable check_rivals allowance"
    " calls done tally unsettled errors offset found length bursts seen",
    picks=SMALL,
    floors=SMALL,
    removed=SMALL,
    added=SMALL,
    costs=SMALL,
    foreign=SMALL * 4,
)
"""The question, then the answer, then scratch.

`listing` allows neighbours to be listed from bursts. The decoder's reduction serves up to
`reducible` errors, and literal enumeration may confirm it up to `affordable`. A failure has
`errors` errors at message number `offset`; its read, of `found` ℓ-mers, or its rival is in FOUND.
A scan stops after `allowance` calls of the codec's kernels, unless that is 0.
"""

# Rows. A list of ℓ-mers takes two.
TRUTH, WORD, PUMPED, CANDIDATE, OTHER = range(5)
LMERS, READ, FOUND, ROWS = 5, 7, 9, 11

# A burst keeps the ℓ-mer ANCHOR, and puts ADDED consistent ℓ-mers for the next REMOVED.
ANCHOR, REMOVED, ADDED, SLIDES = range(4)


class Bench(NamedTuple):
    """`stop[0]` is set by another thread. `seen` holds one message's rivals, for counting."""

    job: Any
    rows: Ints
    bursts: Ints
    seen: Ints
    stop: Ints


def workspace(size: int, errors: int) -> tuple[Ints, Ints, Ints]:
    """Rows, room for every burst of a strand of `size` symbols, and room for its rivals."""
    # At one place and δ, one burst can slide, and one more can fill its stretch exactly.
    bursts = np.empty((8 * max(errors, 1) * size, 4), np.int64)
    return np.zeros((ROWS, size + SMALL), np.int64), bursts, np.empty(2**14, np.int64)
