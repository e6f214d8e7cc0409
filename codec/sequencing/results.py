"""What the decoding of reads gives."""

import math
from dataclasses import dataclass, field
from enum import StrEnum


class Status(StrEnum):
    """What became of a strand, or of a read in which none was found."""

    DECODED = "decoded"
    EMPTY = "empty"
    FOREIGN_SYMBOL = "foreign-symbol"
    NO_ADAPTERS = "no-adapters"
    TOO_MANY_ERRORS = "too-many-errors"
    AMBIGUOUS = "ambiguous"


@dataclass(frozen=True, slots=True)
class DecodedStrand:
    """A message and its `direction`, "forward" or "reverse", or else the `reason` for none.

    An ambiguous strand has its `candidates`, the likeliest first. `score` is how well the adapters
    match, for comparing the strands of one read.
    """

    status: Status
    message: str | None = None
    direction: str | None = None
    reason: str = ""
    candidates: tuple[str, ...] = field(default=(), repr=False, compare=False)
    score: int = field(default=0, repr=False, compare=False)


@dataclass(frozen=True, slots=True)
class DecodedRead:
    """A read's strands, from its start on. A read without any has one entry, its refusal."""

    strands: tuple[DecodedStrand, ...]

    @property
    def messages(self) -> list[str]:
        """The message of each strand that has one."""
        return [strand.message for strand in self.strands if strand.message is not None]

    @property
    def candidates(self) -> list[str]:
        """The messages, and then those of ambiguous strands, for a caller that can test them."""
        return self.messages + [each for strand in self.strands for each in strand.candidates]

    @property
    def message(self) -> str | None:
        """The message of the strand whose adapters match best, or None if different ones tie."""
        decoded = [strand for strand in self.strands if strand.message is not None]
        best = max((strand.score for strand in decoded), default=0)
        messages = {strand.message for strand in decoded if strand.score == best}
        return messages.pop() if len(messages) == 1 else None


@dataclass(frozen=True)
class DecodedRun:
    """`messages` has each distinct message with its number of reads, the most read first.

    `tally` counts the strands, and the reads without one. `expected_wrong` estimates how many of
    the messages were never sent. It is None for a code that cannot test a guess.
    """

    messages: dict[str, int]
    reads: int
    tally: dict[Status, int]
    expected_wrong: float | None

    @property
    def chance_wrong(self) -> float | None:
        """The estimated chance that any of the messages is wrong."""
        return None if self.expected_wrong is None else -math.expm1(-self.expected_wrong)


def refused(status: Status, reason: str) -> DecodedStrand:
    """A strand without a message."""
    return DecodedStrand(status, reason=reason)
