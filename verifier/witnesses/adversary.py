"""Errors aimed where they bite: at periodic stretches, the adapters and the message's end."""

import random
from collections.abc import Sequence

import numpy as np

from codec.spec.alphabet import symbols
from codec.spec.channel import Channel

_TRIES = 8


def corrupt(
    lmers: list[str],
    *,
    channel: str,
    q: int,
    errors: int,
    rng: random.Random,
    marks: Sequence[int] = (),
) -> list[str]:
    """The read after `errors` errors, or as many as fit. `marks` are ℓ-mers worth hitting."""
    attack = _Attack(lmers, Channel(channel), q, rng, marks)
    budget = errors
    for _ in range(20 * errors):
        if budget:
            budget -= attack.strike(rng.randint(1, budget))
    return attack.read()


class _Attack:
    """Bursts that do not overlap. Each keeps its anchor and replaces the ℓ-mers after it."""

    def __init__(
        self, lmers: list[str], channel: Channel, q: int, rng: random.Random, marks: Sequence[int]
    ) -> None:
        self.lmers, self.editing, self.rng = lmers, channel is Channel.EDIT, rng
        self.ell, self.letters = len(lmers[0]), symbols(q)
        self.text = lmers[0] + "".join(lmer[-1] for lmer in lmers[1:])
        self.symbols = np.frombuffer(self.text.encode(), np.uint8)
        self.marks = [0, len(lmers) - 2, *marks, *marks]
        self.bursts: dict[int, tuple[int, list[str]]] = {}

    def strike(self, cost: int) -> int:
        """Try to place a burst of this cost, and give what it spent."""
        rng, other = self.rng, self.rng.randint(0, cost)
        removed, added = (
            rng.choice([(cost, other), (other, cost)]) if self.editing else (cost, other)
        )
        anchor = self._pump(removed, added) if rng.random() < 0.75 else None
        if anchor is None:
            near = rng.choice([*self.marks, *self.bursts, rng.randrange(len(self.lmers))])
            anchor = min(max(0, near + rng.randint(-self.ell, 2)), len(self.lmers) - 2 - removed)
        taken = ((at, at + gone) for at, (gone, _) in self.bursts.items())
        if anchor < 0 or any(low <= anchor + removed and anchor <= high for low, high in taken):
            return 0
        self.bursts[anchor] = removed, self._foreign(anchor, removed, added * self.editing)
        return cost

    def read(self) -> list[str]:
        read = self.lmers.copy()
        for anchor, (removed, foreign) in sorted(self.bursts.items(), reverse=True):
            read[anchor + 1 : anchor + 1 + removed] = foreign
        return read

    def _pump(self, removed: int, added: int) -> int | None:
        """An anchor at which these boundary ℓ-mers overlap as if `added` lay between them."""
        overlap, anchors = self.ell - added - 1, len(self.lmers) - removed - 1
        if removed == added or overlap < 1 or anchors < 1:
            return None
        size = anchors + overlap - 1
        matches = self.symbols[added + 1 :][:size] == self.symbols[removed + 1 :][:size]
        totals = np.concatenate(([0], np.cumsum(matches)))
        places = np.flatnonzero(totals[overlap:] - totals[:-overlap] == overlap)
        if not len(places):
            return None
        picks = [int(self.rng.choice(places)) for _ in range(self.rng.choice([1, _TRIES]))]
        mark = self.rng.choice(self.marks)
        return min(picks, key=lambda place: abs(place - mark))

    def _foreign(self, anchor: int, removed: int, added: int) -> list[str]:
        """ℓ-mers that fit the left boundary, the right one, both if they can, or neither."""
        rng, first, last = self.rng, self.lmers[anchor], self.lmers[anchor + removed + 1]
        noise = "".join(rng.choices(self.letters, k=added + self.ell))
        from_left = first + (noise + last)[-added - 1 :]
        from_right = (first + noise)[: added + 1] + last
        wandering = first + noise
        sources = rng.choice(
            [[from_left], [from_right], [from_left, from_right, wandering, "." + noise]]
        )
        return [rng.choice(sources)[i + 1 : i + 1 + self.ell] for i in range(added)]
