"""The memory that kernels work on: a code's specification, its table, and scratch space."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Table = NDArray[np.int32]
Records = NDArray[np.void]

# Digests, what they measure of each check pattern, and tails.
NO_DIGEST, SYNDROME, BOSE_CHOWLA, GIVEN_WEIGHTS, POWER_SUMS = range(5)
LENGTH, ASSIGNED, GAP = range(3)
REPETITION, VT, COMPRESSED, CLEAN, SALTED = range(5)

# A digest is a vector: the pattern count, the total measure, then its own entries.
COUNT, TOTAL, BODY = range(3)

SMALL = 136  # entries of a short vector: enough for distances of 2t at the largest t
MAX_WEIGHTS = 1024


def record(scalars: str, **vectors: int) -> np.dtype[np.void]:
    """A record type of integers, and of integer vectors with the given lengths."""
    fields: list[Any] = [(name, np.int64) for name in scalars.split()]
    fields += [(name, np.int64, (size,)) for name, size in vectors.items()]
    return np.dtype(fields, align=True)


SPEC = record(
    "q ell t edit k n head size mask_high mask_low printed reach periods"
    " digest measure p degree entries patterns shortest"
    " tail digits copies checks modulus differential radius"
    " separator letters states relative counts_at scales_at",
    left=SMALL,
    right=SMALL,
    need=SMALL,
    radix=SMALL,
    polynomial=SMALL,
    order=SMALL,
    weights=MAX_WEIGHTS,
)
"""Filled in by `lowering.py`, from the parts that document the fields. `size` is n + 2ℓ."""

PAD = record(
    "",
    run=SMALL,
    have=SMALL,
    want=SMALL,
    top=SMALL,
    bottom=SMALL,
    term=SMALL,
    solution=SMALL,
    picks=SMALL,
    slots=SMALL,
    fills=SMALL,
    label=SMALL,
    order=SMALL,
    front=SMALL,
    junctions=SMALL,
    opens=SMALL,
    closes=SMALL,
    spent=SMALL,
    matrix=SMALL * SMALL // 4,
)
"""Short scratch vectors."""

PACKING = record("q spare ones lift goal")
"""The constants of a linear check's packed sums."""

# Long scratch rows. A list of ℓ-mers takes two.
STRAND, COMPLETED, MESSAGE, PAYLOAD, SPARE, STARTS, ENDS, PERIODS, CHANGES, ENCODED = range(10)
KEPT, SENT, UNPACKED, ROWS = 10, 12, 14, 15


class Machine(NamedTuple):
    """All that a kernel needs, as one argument. `spec` and `table` are never written."""

    spec: Any
    table: Table
    pad: Any
    rows: Ints


def scratch(spec: Records) -> tuple[Records, Ints]:
    """Scratch space for one thread. It is zeroed, so that no earlier message can show through."""
    rows = np.zeros((ROWS, int(spec["size"][0]) + SMALL), np.int64)
    rows[ENCODED, 0] = rows[UNPACKED, 0] = -1  # no message and no payload yet
    return np.zeros(1, PAD), rows


def specify(fields: dict[str, Any]) -> Records:
    """A specification with these values, and zero elsewhere."""
    spec = np.zeros(1, SPEC)
    for name, value in fields.items():
        if spec[name].ndim == 1:
            spec[name] = value
        else:
            spec[name][0, : len(value)] = value
    return spec


def tabulate(parts: list[Any]) -> Table:
    """A table that holds these arrays one after another."""
    return np.concatenate([part.ravel() for part in parts], dtype=np.int32)
