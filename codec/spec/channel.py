"""The channel: a strand is read as its overlapping ℓ-mers, and an adversary changes t of them."""

from collections.abc import Sequence
from dataclasses import dataclass
from enum import StrEnum
from functools import cached_property
from itertools import count, repeat
from typing import Any, TypeVar

from rapidfuzz.distance import Levenshtein

T = TypeVar("T")


class Channel(StrEnum):
    """What the adversary may do to an ℓ-mer."""

    DELETION = "deletion"
    EDIT = "edit"

    def choose(self, *, deletion: T, edit: T) -> T:
        """The value for this channel. A third channel raises here, and passes for neither."""
        return {"deletion": deletion, "edit": edit}[self]

    def cost(self, removed: int, added: int) -> int:
        """A burst's share of the distance between two strands, which is at most 2t if confusable.

        Between two ℓ-mers that the strands share, one has `removed` ℓ-mers and the other `added`.
        """
        return self.choose(deletion=removed + added, edit=max(removed, added))


@dataclass(frozen=True)
class Setting:
    """A channel with its alphabet, window and adapters. Each adapter is exactly ℓ symbols."""

    channel: Channel
    q: int
    ell: int
    left: str
    right: str

    def as_dict(self) -> dict[str, Any]:
        """The values under the names that reports use."""
        return {**vars(self), "channel": self.channel.value}


@dataclass(frozen=True)
class Sent:
    """A word on its way into the channel."""

    setting: Setting
    word: str

    def can_give(self, read: Sequence[str], t: int) -> bool:
        """Whether at most t errors turn the word's ℓ-mers into the read."""
        number, sent = self._numbered
        received = list(map(number.get, read, repeat(0)))  # 0 stands for every foreign ℓ-mer
        within = self.setting.channel.choose(deletion=_within_deletions, edit=_within_edits)
        return within(sent, received, t)

    @cached_property
    def _numbered(self) -> tuple[dict[str, int], list[int]]:
        """A number from 1 for each ℓ-mer, and the strand's. rapidfuzz would hash strings."""
        ell, strand = self.setting.ell, self.setting.left + self.word + self.setting.right
        lmers = [strand[i : i + ell] for i in range(len(strand) - ell + 1)]
        number = dict(zip(lmers, count(1)))
        return number, list(map(number.__getitem__, lmers))


def _within_deletions(sent: list[int], received: list[int], t: int) -> bool:
    rest = iter(sent)
    return len(sent) - len(received) <= t and all(lmer in rest for lmer in received)


def _within_edits(sent: list[int], received: list[int], t: int) -> bool:
    return Levenshtein.distance(sent, received, score_cutoff=t) <= t
