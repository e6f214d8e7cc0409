"""Distances between lists of ℓ-mers, in time linear in their length."""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints, Machine
from codec.kernels.lmers import same


@kernel
def distance(
    pad: Any, a: Ints, size_a: int, b: Ints, size_b: int, limit: int, substitutions: bool
) -> int:
    """The edit distance (without substitutions, the indel distance), or limit + 1 if it is more.

    front[limit + 1 + d] is how far along `a` an alignment reaches on the diagonal j - i = d.
    """
    front, centre, nowhere = pad.front, limit + 1, -2 * (size_a + size_b + limit + 1)
    for i in range(2 * limit + 3):
        front[i] = nowhere
    for cost in range(limit + 1):
        below = nowhere
        for d in range(-cost, cost + 1):
            here = front[centre + d]
            i = max(here + substitutions, below, front[centre + d + 1] + 1) if cost else 0
            i, below = min(i, size_a, size_b - d), here
            if i < max(0, -d):
                continue
            while i < size_a and i + d < size_b and same(a, i, b, i + d):
                i += 1
            if i == size_a and i + d == size_b:
                return cost
            front[centre + d] = i
    return limit + 1


@kernel
def is_subsequence(part: Ints, size_part: int, whole: Ints, size_whole: int) -> bool:
    """Whether deletions alone turn `whole` into `part`."""
    skipped, spare = 0, size_whole - size_part
    for i in range(size_part if spare >= 0 else 0):
        while not same(part, i, whole, i + skipped):
            skipped += 1
            if skipped > spare:
                return False
    return spare >= 0


@kernel
def can_give(m: Machine, sent: Ints, size: int, read: Ints, count: int) -> bool:
    """Whether at most t errors turn the sent ℓ-mers into the read."""
    spec = m.spec
    if spec.edit:
        return bool(distance(m.pad, sent, size, read, count, spec.t, True) <= spec.t)
    return bool(size - count <= spec.t) and is_subsequence(read, count, sent, size)
