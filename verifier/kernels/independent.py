"""A largest independent set, by branch and bound on partitions into cliques.

This is the search of Tomita and Seki, on the bit sets of San Segundo. A clique gives at most one
vertex, so a branch ends once its candidates fit into too few cliques to beat the best set.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from codec.kernels.jit import entry, kernel
from codec.kernels.layout import Ints

Bits = NDArray[np.uint64]

_ONE, _PRIME = np.uint64(1), np.uint64(67)  # powers of two below 2^64 differ modulo 67
_PLACES = np.zeros(67, np.int64)
_PLACES[[pow(2, place, 67) for place in range(64)]] = range(64)


class Stack(NamedTuple):
    """A row for each depth: its candidates, and the `pending` ones that are still to be tried.

    Those are the start of `order`, each with the number of its clique in `cliques`.
    """

    candidates: Bits
    order: Ints
    cliques: Ints
    pending: Ints
    spare: Bits

    @classmethod
    def of(cls, everything: Bits, vertices: int) -> "Stack":
        """With all vertices as the candidates of depth 0."""
        candidates = np.tile(everything, (vertices + 1, 1))
        order, cliques = (np.zeros((vertices + 1, vertices), np.int64) for _ in range(2))
        return cls(candidates, order, cliques, np.zeros(vertices + 1, np.int64), candidates[:2] * 0)


@kernel
def _partition(near: Bits, stack: Stack, depth: int, too_few: int) -> int:
    """List the candidates beyond the first `too_few` cliques. Gives the number of candidates."""
    spare, width = stack.spare, near.shape[1]
    clique = listed = seen = 0
    for i in range(width):
        spare[0, i] = stack.candidates[depth, i]
    for first in range(width):
        while spare[0, first]:
            clique += 1
            for i in range(first, width):
                spare[1, i] = spare[0, i]
            for at in range(first, width):
                while spare[1, at]:
                    bit = spare[1, at] & (~spare[1, at] + _ONE)
                    vertex = 64 * at + _PLACES[bit % _PRIME]
                    spare[0, at] ^= bit
                    spare[1, at] ^= bit
                    for i in range(at, width):
                        spare[1, i] &= near[vertex, i]
                    seen += 1
                    if clique > too_few:
                        stack.order[depth, listed], stack.cliques[depth, listed] = vertex, clique
                        listed += 1
    stack.pending[depth] = listed
    return seen


@entry
def largest(near: Bits, stack: Stack, best: Ints, tally: Ints, stop: Ints) -> bool:
    """Whether the search came to its end. Row v of `near` holds v and its neighbours.

    `tally` holds the size to beat and the steps left. A larger set goes to the start of `best`.
    """
    depth = 0
    _partition(near, stack, 0, tally[0])
    while depth >= 0:
        if tally[1] <= 0 or stop[0]:
            return False
        last = stack.pending[depth] - 1
        if last < 0 or depth + stack.cliques[depth, last] <= tally[0]:
            depth -= 1
            continue
        vertex, stack.pending[depth] = stack.order[depth, last], last
        stack.candidates[depth, vertex >> 6] ^= _ONE << np.uint64(vertex & 63)
        for i in range(near.shape[1]):
            stack.candidates[depth + 1, i] = stack.candidates[depth, i] & ~near[vertex, i]
        depth += 1
        if depth > tally[0]:
            tally[0] = depth
            for i in range(depth):
                best[i] = stack.order[i, stack.pending[i]]
        tally[1] -= 1 + _partition(near, stack, depth, tally[0] - depth)
    return True
