"""A user's plug-in: one sound factory, and one for each way in which a plug-in is refuted."""

from itertools import groupby

import codec


class Sound:
    """Each symbol t + 1 times."""

    def __init__(self, *, ell, t, k):
        self.ell, self.copies, self.k, self.n = ell, t + 1, k, k * (t + 1)

    def encode(self, message):
        return "".join(symbol * self.copies for symbol in message)

    def decode(self, read):
        word = codec.complete(read)[self.ell : -self.ell]
        sizes = [(symbol, len(list(run))) for symbol, run in groupby(word)]
        return "".join(symbol * -(-size // self.copies) for symbol, size in sizes)


class WrongMessage(Sound):
    def decode(self, read):
        return super().decode(read)[::-1]


class NoWord(Sound):
    def encode(self, message):
        return super().encode(message)[: None if "0" in message else -1]


class Remembers(Sound):
    """It decodes only what its process has encoded."""

    sent = set()  # noqa: RUF012

    def encode(self, message):
        self.sent.add(message)
        return super().encode(message)

    def decode(self, read):
        message = super().decode(read)
        return message if message in self.sent else "0" * self.k


def every_keyword(*, channel, q, ell, t, left, right, n, tail, weights, modulus):
    """It fails unless each keyword arrives as the command gave it."""
    assert (channel, q, left, right) == ("deletion", 2, "011", "100")
    assert (tail, list(weights), modulus) == ("vt", [1, 2, 5], 13)
    return Sound(ell=ell, t=t, k=n // (t + 1))
