"""The repetition code: t + 1 copies against deletions, 2t + 1 against edits."""

from typing import Any

from codec.kernels.jit import kernel
from codec.kernels.layout import Ints


@kernel
def repeat(spec: Any, digits: Ints, count: int, out: Ints) -> None:
    """Write each digit `spec.copies` times."""
    copies = spec.copies
    for i in range(count):
        for j in range(copies):
            out[i * copies + j] = digits[i]


@kernel
def unrepeat(spec: Any, got: Ints, size: int, digits: Ints, count: int) -> None:
    """Read `count` digits from the right end of got[:size].

    Deletions leave each block's last place to that block. Edits leave it its majority.
    """
    copies, voting = spec.copies, spec.edit
    for i in range(count):
        last = size - 1 - (count - 1 - i) * copies
        if not voting:
            digits[i] = got[last] if last >= 0 else 0
            continue
        leader = lead = 0
        for at in range(max(0, last - copies + 1), last + 1):
            leader = leader if lead else got[at]
            lead += 1 if got[at] == leader else -1
        digits[i] = leader
