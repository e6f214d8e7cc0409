"""The reads of a strand, with base errors at a rate or from a profile of real reads."""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Self

from codec.parameters import is_number, whole
from codec.spec.alphabet import symbols
from codec.strands import reverse_complement
from verifier import files
from verifier.errors import InputError
from verifier.files.profiles import Errors, ProfileRow
from verifier.helpers.wording import counted

MAX_RATE = 0.5
_FILLED = 0.5
"""Errors at this share of the places up to the last show how long a profile's strands are."""
_SHORTEST_SHOWN = 20


def damaged(strand: str, errors: Errors, letters: str = "ACGT") -> str:
    """The strand with those errors that fall within it. S adds to a symbol, and I puts one before.

    >>> damaged("AAAA", [(0, "D"), (2, "IG"), (2, "IT"), (2, "S1"), (9, "D")])
    'AGTCA'
    """
    kept, extra = [*strand, ""], [""] * (len(strand) + 1)
    for at, kind in errors:
        if kind[0] == "I" and at <= len(strand):
            extra[at] += kind[1]
        elif kind == "D" and at < len(strand):
            kept[at] = ""
        elif at < len(strand):
            kept[at] = letters[(letters.index(strand[at]) + int(kind[1:])) % len(letters)]
    return "".join(map(str.__add__, extra, kept))


@dataclass(frozen=True)
class AtARate:
    """Each base is wrong, is lost or follows an extra one, in equal parts of `rate`."""

    rate: float
    q: int

    def __post_init__(self) -> None:
        if not (is_number(self.rate) and 0 <= self.rate <= MAX_RATE):
            raise InputError(
                f"error_rate={self.rate!r}: it must be a share of the bases from 0 to {MAX_RATE}, "
                "as 0.03 is for 3%"
            )

    def reads(self, strand: str, rng: random.Random) -> Iterator[str]:
        """Without end. At q=4 half are reverse complements."""
        letters = symbols(self.q)
        while True:
            errors = [
                (at, rng.choice((f"S{rng.randrange(1, self.q)}", "D", f"I{rng.choice(letters)}")))
                for at in range(len(strand))
                if rng.random() < self.rate
            ]
            read = damaged(strand, errors, letters)
            yield reverse_complement(read) if self.q == 4 and rng.random() < 0.5 else read

    @property
    def stated(self) -> dict[str, Any]:
        """For a report's parameters."""
        return {"error_rate": self.rate}

    @property
    def assumed(self) -> str:
        """For a report's assumptions."""
        return (
            f"Each base, in the adapters too, is wrong, lost or extra with a chance of "
            f"{100 * self.rate:.3g}%, whatever its neighbours. Real errors gather in runs, and "
            "repeat among a strand's reads."
        )


@dataclass(frozen=True)
class FromAProfile:
    """`clusters` has the rows of each real strand, which had `length` bases for `reason`."""

    name: str
    clusters: list[list[ProfileRow]]
    length: int
    reason: str

    @classmethod
    def of(cls, path: str, length: int | None, q: int, strand_length: int) -> Self:
        """A profile does not state its strands' length, so that is given or seen in its errors."""
        if q != 4:
            raise InputError(f"profile={path!r} is about bases: it needs q=4, not q={q}")
        source = files.load(path)
        rows = files.read_profile(source)
        ends = {at + (kind[0] != "I"): row for row in rows for at, kind in row.errors}
        last = max(ends, default=0)
        if length is not None:
            length, reason = whole("profile_length", length, 1), "as was given"
        elif last >= _SHORTEST_SHOWN and len(ends) >= _FILLED * last:
            length, reason = last, "since the errors end there"
        else:
            length, reason = max(last, strand_length), "since the errors are too few to show it"
        if last > length:
            raise source.error(f"an error lies beyond profile_length={length}", ends[last].line)
        clusters = defaultdict[object, list[ProfileRow]](list)
        for row in rows:
            clusters[row.line if row.strand in "+-" else row.strand].append(row)
        return cls(files.stated_name(source.name), list(clusters.values()), length, reason)

    def reads(self, strand: str, rng: random.Random) -> Iterator[str]:
        """Without end. A longer strand than the profile's takes several rows, end to end."""
        starts = range(0, len(strand), self.length)
        for rows in zip(*(self._rows(rng) for _ in starts), strict=False):
            errors = [
                (start + at, kind)
                for start, row in zip(starts, rows, strict=True)
                for at, kind in row.errors
            ]
            read, way = damaged(strand, errors), rows[0].strand
            turned = way == "-" if way in "+-" else rng.random() < 0.5
            yield reverse_complement(read) if turned else read

    def _rows(self, rng: random.Random) -> Iterator[ProfileRow]:
        """The reads of one real strand, whose errors may repeat, and then those of another."""
        while True:
            cluster = rng.choice(self.clusters)
            yield from rng.sample(cluster, len(cluster))

    @property
    def stated(self) -> dict[str, Any]:
        """For a report's parameters."""
        return {"profile": self.name, "profile_length": self.length}

    @property
    def assumed(self) -> str:
        """For a report's assumptions."""
        rows = [row for cluster in self.clusters for row in cluster]
        rate = sum(len(row.errors) for row in rows) / (len(rows) * self.length)
        return (
            f"The errors are those of {counted(len(rows), 'real read')}, {rate:.1%} a base, laid "
            f"on other bases than they came from. Their strands are taken to have {self.length} "
            f"bases, {self.reason} (--profile-length). The intervals take the profile as exact."
        )
