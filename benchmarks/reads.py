"""Made-up reads: random messages, base errors, and the ends that a sequencer leaves.

They share nothing with `simulate`, whose estimates are tested against them.
"""

import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from codec.parameters import KITS
from codec.strands import reverse_complement

PRIMERS = "TCGTCGGCAGCGTCAGATGT", "CTGAGCCAGGATCAAACTCT"
_LIGATION = KITS["ligation"]
_STUBS = 4, 6, 7, 8, 8, 8, 9, 10, 12
"""Bases of the right adapter. In dorado's test reads the median is 8, and the most 12."""


def bases(count: int, rng: random.Random) -> str:
    """So many random ones."""
    return "".join(rng.choices("ACGT", k=count))


def noisy(strand: str, rate: float, rng: random.Random) -> str:
    """Each base is wrong, is lost or follows an extra one, in equal parts of `rate`."""
    parts, at = [], 0
    for place in [place for place in range(len(strand)) if rng.random() < rate]:
        base = strand[place]
        wrong = rng.choice("ACGT".replace(base, ""))
        parts += [strand[at:place], rng.choice((wrong, "", rng.choice("ACGT") + base))]
        at = place + 1
    return "".join(parts) + strand[at:]


def either_way(strand: str, rng: random.Random) -> str:
    """The strand or its reverse complement."""
    return reverse_complement(strand) if rng.random() < 0.5 else strand


def ligated(insert: str, rng: random.Random, *, trimmed: bool = False) -> str:
    """An insert as the ligation kit shows it, whichever way it lies. Trimming leaves a T."""
    before = "T" if trimmed else bases(rng.randrange(12), rng) + _LIGATION[0]
    return before + insert + _LIGATION[1][: rng.choice(_STUBS)]


def sequenced(strands: Iterable[str], rate: float, rng: random.Random) -> Iterator[str]:
    """A read of each, in either direction and inside the kit's adapters."""
    return (noisy(ligated(either_way(strand, rng), rng), rate, rng) for strand in strands)


def write_fastq(path: Path, reads: Iterable[str]) -> None:
    """Under their numbers."""
    with path.open("w") as file:
        file.writelines(f"@{at}\n{read}\n+\n{'5' * len(read)}\n" for at, read in enumerate(reads))


def oligos_in(order: str | Path) -> list[str]:
    """Those that `store` wrote to a folder."""
    return Path(order, "oligos.fasta").read_text().split()[1::2]
