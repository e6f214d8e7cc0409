"""A codec of your own, to copy. Saved as my_codec.py, it is certified by

    porecert certify --code my_codec:build -q 2 --ell 3 -t 1 -k 6

It sends each symbol t + 1 times. While t < ell, a deleted ℓ-mer can only shorten the strand, so
this code is for the deletion channel.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import codec


@dataclass(frozen=True)
class Repetition:
    """porecert needs `k`, `n`, `encode` and `decode`."""

    k: int
    copies: int
    ell: int

    @property
    def n(self) -> int:
        """The length of a word."""
        return self.k * self.copies

    def encode(self, message: str) -> str:
        """A word of n symbols, without adapters."""
        return "".join(symbol * self.copies for symbol in message)

    def decode(self, read: Sequence[str]) -> str:
        """The message of a read, which is a list of ℓ-mers from one adapter to the other."""
        word = codec.complete(read)[self.ell : -self.ell]
        runs = ((symbol, len(list(run))) for symbol, run in groupby(word))
        return "".join(symbol * -(-length // self.copies) for symbol, length in runs)


def build(*, ell: int, t: int, k: int) -> Repetition:
    """The factory. It may also ask for channel, q, left and right."""
    return Repetition(k, t + 1, ell)
