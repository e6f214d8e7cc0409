"""Sums of a linear check, with all its symbols side by side in one machine word.

Each symbol has a spare bit above it. A check that is too long is folded onto itself, so that equal
packed sums only suggest equal sums. `terms[i, symbol]` is what a word's symbol i adds.
"""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def plus(packing: Any, first: int, second: int) -> int:
    """Add each symbol mod q. `lift` carries those of q or more into their spare bits."""
    total = first + second
    return int(total - ((total + packing.lift) >> packing.spare & packing.ones) * packing.q)


@kernel
def minus(packing: Any, first: int, second: int) -> int:
    """Subtract each symbol mod q."""
    return plus(packing, first, packing.ones * packing.q - second)


@kernel
def term(terms: Ints, at: int, symbol: int) -> int:
    """What a symbol adds at this place of the word. In an adapter it adds nothing."""
    return int(terms[at, symbol]) if 0 <= at < len(terms) else 0
