"""A user's plug-ins with `message_bytes` and `decode_strand`, together and apart."""

from itertools import groupby

import codec

BASES = "ACGT"


def spell(message):
    return "".join(BASES[byte >> shift & 3] for byte in message for shift in (6, 4, 2, 0))


def pack(text):
    digits = "".join(str(BASES.index(base)) for base in text)
    return int(digits, 4).to_bytes(len(text) // 4)


class Strands:
    """Each symbol t + 1 times. Its decoder takes a strand."""

    def __init__(self, *, t, k):
        self.copies, self.k, self.n = t + 1, k, k * (t + 1)

    def encode(self, message):
        return "".join(symbol * self.copies for symbol in message)

    def decode_strand(self, word):
        sizes = [(symbol, len(list(run))) for symbol, run in groupby(word)]
        return "".join(symbol * -(-size // self.copies) for symbol, size in sizes)


class Bytes:
    """The same, for messages of bytes."""

    def __init__(self, *, t, message_bytes):
        self.inner = Strands(t=t, k=4 * message_bytes)
        self.message_bytes, self.n = message_bytes, self.inner.n

    def encode(self, message):
        return self.inner.encode(spell(message))

    def decode_strand(self, word):
        return pack(self.inner.decode_strand(word))


class OneByte:
    """It fixes its own length, and its decoder takes a read."""

    message_bytes = 1

    def __init__(self, *, ell, t):
        self.ell, self.inner = ell, Bytes(t=t, message_bytes=1)
        self.n, self.encode = self.inner.n, self.inner.encode

    def decode(self, read):
        return self.inner.decode_strand(codec.complete(read)[self.ell : -self.ell])


class Backwards(Bytes):
    def decode_strand(self, word):
        return super().decode_strand(word[::-1])
