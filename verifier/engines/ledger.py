"""The account of a sweep: which messages are finished, and what was found in them."""

from bisect import bisect_left
from dataclasses import dataclass, field
from typing import NamedTuple

from verifier.engines.sweep import Failure, Outcome, Sweep
from verifier.helpers.versions import Versions, distinct


class Shard(NamedTuple):
    """The messages low..high-1, to be scanned for failures of at most `budget` errors."""

    low: int
    high: int
    budget: int


@dataclass
class Ledger:
    """`finished` holds sorted, disjoint ranges. Neighbours merge, so it stays short.

    `workers` holds the versions of those workers of a cluster whose scans are in the account.
    """

    finished: list[tuple[int, int]] = field(default_factory=list)
    tally: int = 0
    unsettled: int = 0
    failure: Failure | None = None
    seconds: float = 0.0
    workers: list[Versions] = field(default_factory=list)

    @property
    def done(self) -> int:
        """The number of messages accounted for."""
        return sum(high - low for low, high in self.finished)

    def gaps(self, size: int) -> list[tuple[int, int]]:
        """The ranges of 0..size-1 that are not finished, in order."""
        edges = [0, *(edge for span in self.finished for edge in span), size]
        return [
            (low, high) for low, high in zip(edges[::2], edges[1::2], strict=True) if low < high
        ]

    def budget(self, sweep: Sweep, low: int) -> int:
        """The most errors with which a message from `low` on could still be the least failure."""
        if self.failure is None or sweep.counting:
            return sweep.errors
        return self.failure.errors - (low > self.failure.index)

    def record(self, shard: Shard, outcome: Outcome) -> None:
        """Add a scan's outcome. A message counted twice is a fault of the machinery."""
        if not 0 <= outcome.done <= shard.high - shard.low:
            raise AssertionError(f"a scan of {shard} claims {outcome.done} messages")
        if outcome.done:
            self._finish(shard.low, shard.low + outcome.done)
        self.tally += outcome.tally
        self.unsettled += outcome.unsettled
        if outcome.worker is not None and (outcome.done or outcome.failure is not None):
            self.workers = distinct([*self.workers, outcome.worker])
        # The newer wins a tie: it comes from scanning again a message that a stop cut short.
        found = [failure for failure in (outcome.failure, self.failure) if failure is not None]
        self.failure = min(found, key=lambda each: (each.errors, each.index), default=None)

    def _finish(self, low: int, high: int) -> None:
        spans, at = self.finished, bisect_left(self.finished, (low, high))
        if any(start < high and low < end for start, end in spans[max(0, at - 1) : at + 1]):
            raise AssertionError(f"messages among {low}..{high - 1} were counted twice")
        if at < len(spans) and spans[at][0] == high:
            high = spans.pop(at)[1]
        if at and spans[at - 1][1] == low:
            at -= 1
            low = spans.pop(at)[0]
        spans.insert(at, (low, high))
