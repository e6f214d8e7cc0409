"""Which ranges the directed tests reached, measured on the words and the reads themselves."""

from collections import Counter, defaultdict
from collections.abc import Hashable
from typing import Any

from codec.spec.channel import Channel
from verifier.checks.directed.bursts import kinds


class Ranges:
    """The values seen of each counter. `tandem` counts the single changes listed, and tried."""

    def __init__(self) -> None:
        self.seen: defaultdict[str, set[Any]] = defaultdict(set)
        self.tandem: Counter[str] = Counter()

    def note(self, name: str, value: Hashable) -> None:
        """A counter has had this value."""
        self.seen[name].add(value)

    def add(self, other: "Ranges") -> None:
        """Take in what another batch of tests reached."""
        self.tandem += other.tandem
        for name, values in other.seen.items():
            self.seen[name] |= values

    def as_rows(self, bounds: dict[str, int]) -> list[dict[str, Any]]:
        """For each counter, how many values it had, and `of` how many, where that is known."""
        rows = [
            {"name": "single pump", "reached": self.tandem["tried"], "of": self.tandem["listed"]}
        ]
        for name in dict.fromkeys([*bounds, *sorted(self.seen)]):
            values = self.seen[name]
            row = {"name": name, "reached": len(values), "of": bounds.get(name)}
            if isinstance(next(iter(values), None), int):
                row |= {"least": min(values), "most": max(values)}
            rows.append(row)
        return [row for row in rows if row["reached"] or row["of"]]


def shapes_within(channel: Channel, errors: int, spacings: int = 1) -> list[int]:
    """For each budget, the lists of bursts by kind that fit it, the empty one among them.

    Each two bursts in a row count once for each of so many spacings.

    >>> shapes_within(Channel.DELETION, 3), shapes_within(Channel.EDIT, 2)
    ([1, 2, 4, 8], [1, 4, 18])
    """
    ways = [1]
    for budget in range(1, errors + 1):
        counts = ((len(kinds(channel, c)), ways[-c] - 1) for c in range(1, budget + 1))
        ways.append(1 + sum(own * (1 + spacings * rest) for own, rest in counts))
    return ways
