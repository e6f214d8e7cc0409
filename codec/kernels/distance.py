"""Distances between lists of ℓ-mers, in time linear in their length."""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints, Machine
from codec.kernels.lmers import shared


@kernel
def distance(
    m: Machine, a: Ints, size_a: int, b: Ints, size_b: int, limit: int, substitutions: bool
) -> int:
    """The edit distance (without substitutions, the indel distance), or limit + 1 if it is more.

    front[limit + 1 + d] is how far along `a` an alignment reaches on the diagonal j - i = d.
    """
    front, centre, nowhere = m.pad.front, limit + 1, -2 * (size_a + size_b + limit + 1)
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
            i += shared(m.spec, a, i, b, i + d, min(size_a, size_b - d) - i)
            if i == size_a and i + d == size_b:
                return cost
            front[centre + d] = i
    return limit + 1


@kernel
def is_subsequence(spec: Any, part: Ints, size_part: int, whole: Ints, size_whole: int) -> bool:
    """Whether deletions alone turn `whole` into `part`."""
    i = skipped = 0
    while skipped <= size_whole - size_part:
        i += shared(spec, part, i, whole, i + skipped, size_part - i)
        if i == size_part:
            return True
        skipped += 1
    return False


@kernel
def can_give(m: Machine, sent: Ints, size: int, read: Ints, count: int) -> bool:
    """Whether at most t errors turn the sent ℓ-mers into the read."""
    spec = m.spec
    if spec.edit:
        return bool(distance(m, sent, size, read, count, spec.t, True) <= spec.t)
    return bool(size - count <= spec.t) and is_subsequence(spec, read, count, sent, size)
