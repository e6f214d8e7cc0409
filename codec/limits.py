"""A user's limits on every word: runs, GC content and motifs."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from codec import alphabet
from codec.errors import ParameterError

# fmt: off
_IUPAC = {
    "A": "A", "C": "C", "G": "G", "T": "T", "R": "AG", "Y": "CT", "S": "CG", "W": "AT",
    "K": "GT", "M": "AC", "B": "CGT", "D": "AGT", "H": "ACT", "V": "ACG", "N": "ACGT",
}
# fmt: on
_PER_CENT = re.compile(r"\s*(\d{1,3})\s*%?\s*[-–]\s*(\d{1,3})\s*%?\s*", re.ASCII)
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
            places = [alphabet.to_digits(_IUPAC[letter], 4) for letter in motif]
            for side in (places, map(reverse_complement, reversed(places))):
                yield b"".join(b"[%s]" % choices for choices in side), len(motif)


def gc_range(value: Any) -> tuple[int, int]:
    """The least and most per cent, from "40-60" or (40, 60)."""
    text = "-".join(map(str, value)) if isinstance(value, tuple | list) else value
    match = _PER_CENT.fullmatch(text) if isinstance(text, str) else None
    if match is None or not int(match[1]) <= int(match[2]) <= 100:
        raise ParameterError(
            f"gc={value!r}: it must be two whole numbers of per cent, the lower first, as in 40-60"
        )
    return int(match[1]), int(match[2])


def motifs(value: Any) -> tuple[str, ...]:
    """The motifs of "GAATTC,GGTCTC" or of a list, in order and once each.

    >>> motifs("ggtctc, GAATTC,ggucuc")
    ('GAATTC', 'GGTCTC')
    """
    parts = [value] if isinstance(value, str) else value
    if not isinstance(parts, tuple | list) or not all(isinstance(part, str) for part in parts):
        raise ParameterError(f"avoid={value!r}: it must be motifs, as in GAATTC,GGTCTC")
    found = [motif.strip() for part in parts for motif in part.split(",")]
    for motif in found:
        if not motif or not set(motif.upper()) <= {*_IUPAC, "U"}:
            raise ParameterError(
                f"avoid={value!r} has the motif {motif!r}: motifs are parted by commas, and each "
                f"is one or more of the IUPAC letters {''.join(_IUPAC)}"
            )
    return tuple(sorted({motif.upper().replace("U", "T") for motif in found}))
