"""A codec of bytes with a strand decoder, to copy. Saved as my_codec.py, it is refuted by

    porecert certify --code my_codec:build --pore r10.4 -t 2 -n 150

The message is a number in base 3, and each digit says how far to turn from the base before. So no
base stands twice in a row, but nothing is corrected: two deletions can shorten ACACACACAC. A pool
of words without such a periodic run is safe, and --messages certifies it.
"""

from dataclasses import dataclass
from itertools import count, pairwise

BASES = "ACGT"


@dataclass(frozen=True)
class Rotating:
    """porecert needs `message_bytes`, `n`, `encode` and `decode_strand`."""

    message_bytes: int
    n: int
    before: str

    def encode(self, message: bytes) -> str:
        """A word of n bases, without adapters."""
        value, base, word = int.from_bytes(message), BASES.index(self.before), ""
        for _ in range(self.n):
            value, digit = divmod(value, 3)
            base = (base + 1 + digit) % 4
            word += BASES[base]
        return word

    def decode_strand(self, word: str) -> bytes:
        """The message of a word as it was read, which may be shorter or longer than n."""
        turns = [(b - a) % 4 for a, b in pairwise(map(BASES.index, self.before + word))]
        if len(word) != self.n or 0 in turns:
            raise ValueError(f"{len(word)} bases are no word of this code")
        value = 0
        for turn in reversed(turns):
            value = 3 * value + turn - 1
        return value.to_bytes(self.message_bytes)


def build(*, left: str, n: int = 150, message_bytes: int | None = None) -> Rotating:
    """The factory. It gets `n` from -n, or `message_bytes` from -k."""
    if message_bytes is None:
        return Rotating(((3**n).bit_length() - 1) // 8, n, left[-1])
    fitting = next(size for size in count() if 3**size >= 256**message_bytes)
    return Rotating(message_bytes, fitting, left[-1])
