"""A user's codec, which sends each symbol `copies` times."""

from itertools import groupby


class Copies:
    def __init__(self, k, copies):
        self.k, self.n, self.copies = k, k * copies, copies

    def encode(self, message):
        return "".join(symbol * self.copies for symbol in message)

    def decode_strand(self, word):
        runs = ((symbol, len(list(run))) for symbol, run in groupby(word))
        return "".join(symbol * -(-length // self.copies) for symbol, length in runs)
