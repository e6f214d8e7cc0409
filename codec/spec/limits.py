"""A user's limits on every word: runs, GC content and motifs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from codec.spec import alphabet

# fmt: off
IUPAC = {
    "A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT", "S": "CG", "W": "AT",
    "K": "GT", "M": "AC", "B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT",
}
# fmt: on
LIMIT_KEYS = ("max_run", "gc", "avoid")
"""The limits among a code's parameters."""
_COMPLEMENTS = bytes.maketrans(b"\0\1\2\3", b"\3\2\1\0")


def reverse_complement(digits: bytes) -> bytes:
    """The other strand, at q=4."""
    return digits.translate(_COMPLEMENTS)[::-1]


@dataclass(frozen=True)
class Limits:
    """`gc` is in per cent of the word. A run or a motif counts if it holds a symbol of the word."""

    max_run: int | None = None
    gc: tuple[int, int] | None = None
    avoid: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """Those that are set, as `build` takes them and reports state them."""
        gc = self.gc and "{}-{}".format(*self.gc)
        stated = {"max_run": self.max_run, "gc": gc, "avoid": ",".join(self.avoid)}
        return {name: value for name, value in stated.items() if value}

    def kept(self, strand: bytes, low: int, high: int) -> bool:
        """Whether the word strand[low:high] keeps them.

        >>> Limits(avoid=("GGA",)).kept(alphabet.to_digits("AATCCA", 4), 1, 3)
        False
        """
        if self.gc is not None:
            count = strand.count(1, low, high) + strand.count(2, low, high)
            if not self.gc[0] * (high - low) <= 100 * count <= self.gc[1] * (high - low):
                return False
        return not any(
            pattern.search(strand, max(0, low - size + 1), high + size - 1)
            for pattern, size in self._forbidden
        )

    @cached_property
    def _forbidden(self) -> list[tuple[re.Pattern[bytes], int]]:
        return [(re.compile(text, re.DOTALL), size) for text, size in self._expressions()]

    def _expressions(self) -> Iterator[tuple[bytes, int]]:
        if self.max_run is not None:
            yield rb"(.)\1{%d}" % self.max_run, self.max_run + 1
        for motif in self.avoid:
            places = [alphabet.to_digits(IUPAC[letter], 4) for letter in motif]
            for side in (places, map(reverse_complement, reversed(places))):
                yield b"".join(b"[%s]" % choices for choices in side), len(motif)
