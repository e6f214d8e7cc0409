"""Bursts of errors on one strand, and the reads that they make."""

from collections.abc import Iterable
from enum import Enum
from typing import NamedTuple

from codec.channel import isi
from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier.checks.directed.tandem import Pump


class Foreign(Enum):
    """How a burst's new ℓ-mers stand to their neighbours."""

    APART = "no junction is consistent"
    CHAINED = "they overlap each other alone"
    LEFT = "they go on from the last kept one"
    RIGHT = "they lead up to the next kept one"
    BOTH = "the first half goes on, and the second leads up"
    REPEATED = "they repeat the last kept one"
    EARLY = "they are the strand's own, from just beyond the next kept one"
    ADAPTERS = "they are the adapters"
    MISCALLED = "they are the strand's own, but for one symbol"


class Burst(NamedTuple):
    """The ℓ-mers `foreign` stand for `removed` of the strand's, from number `at` on."""

    at: int
    removed: int
    foreign: list[str]


def kinds(channel: Channel, cost: int) -> list[tuple[int, int]]:
    """The numbers of ℓ-mers that a burst of this cost can remove and add.

    >>> kinds(Channel.EDIT, 1)
    [(1, 0), (1, 1), (0, 1)]
    """
    if channel is Channel.DELETION:
        return [(cost, 0)]
    return [(cost, added) for added in range(cost + 1)] + [(gone, cost) for gone in range(cost)]


class Strand:
    """A word between its adapters. `last` is the number of the right adapter's ℓ-mer."""

    def __init__(self, setting: Setting, word: str) -> None:
        self.text, self.ell = setting.left + word + setting.right, setting.ell
        self.sent, self.editing = isi(self.text, self.ell), setting.channel is Channel.EDIT
        self.last, letters = len(self.sent) - 1, symbols(setting.q)
        self._others = str.maketrans(letters, letters[1:] + letters[0])

    def read(self, bursts: Iterable[Burst]) -> list[str]:
        """The ℓ-mers after bursts that do not overlap."""
        read = self.sent.copy()
        for at, removed, foreign in sorted(bursts, reverse=True):
            read[at : at + removed] = foreign
        return read

    def pumped(self, pump: Pump) -> Burst:
        """The burst that makes this pump."""
        cut = pump.at - 1 + self.ell
        text = self.text[pump.at : cut] + self.text[cut - pump.jump :][: pump.added]
        return Burst(pump.at, pump.removed, self._lmers(text, pump.added * self.editing))

    def burst(self, at: int, kind: tuple[int, int], how: Foreign) -> Burst:
        """A burst of this kind."""
        return Burst(at, kind[0], self._foreign(at, *kind, how) if kind[1] else [])

    def _foreign(self, at: int, removed: int, added: int, how: Foreign) -> list[str]:
        ell, before, after = self.ell, self.sent[at - 1], self.sent[at + removed]
        # Symbols other than those that the strand has after the one, and before the other.
        onward = (self.text[at - 1 + ell :][:added] * added)[:added].translate(self._others)
        back = (self.text[: at + removed][-added:] * added)[-added:].translate(self._others)
        left, right = self._lmers(before[1:] + onward, added), self._lmers(back + after, added)
        own = [self.sent[min(at + i, self.last)] for i in range(added + removed + 1)]
        match how:
            case Foreign.APART:
                return [lmer[::-1].translate(self._others) for lmer in left]
            case Foreign.CHAINED:
                return [lmer.translate(self._others) for lmer in left]
            case Foreign.LEFT | Foreign.RIGHT | Foreign.BOTH:
                half = {Foreign.LEFT: added, Foreign.RIGHT: 0}.get(how, added // 2)
                return left[:half] + right[half:]
            case Foreign.REPEATED:
                return [before] * added
            case Foreign.EARLY:
                return own[removed + 1 :]
            case Foreign.ADAPTERS:
                return [self.sent[(at + i) % 2 - 1] for i in range(added)]
        i = at % ell
        return [lmer[:i] + lmer[i].translate(self._others) + lmer[i + 1 :] for lmer in own[:added]]

    def _lmers(self, text: str, count: int) -> list[str]:
        return [text[i : i + self.ell] for i in range(count)]
