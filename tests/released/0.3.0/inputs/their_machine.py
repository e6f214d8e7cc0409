"""A user's construction: Σ j·(length of the j-th long run) mod `modulus`."""


class Runs:
    start = ("", 0)

    def __init__(self, ell, modulus):
        self.long, self.moduli = ell - 1, (modulus,)

    def step(self, state, symbol):
        run = state[1] + 1 if symbol == state[0] else 1
        if run > self.long:
            return state, 1
        return ((symbol, run), 0, run) if run == self.long else ((symbol, run),)

    def weight(self, j):
        return (j,)
