"""Σ j·(length of the j-th long run) mod `modulus`. It corrects one deleted ℓ-mer."""


class RunChecksum:
    start = ("", 0)  # the last symbol, and the length of its run, counted up to ℓ-1

    def __init__(self, ell: int, modulus: int) -> None:
        self.long, self.moduli = ell - 1, (modulus,)

    def step(self, state: tuple[str, int], symbol: str) -> tuple[object, ...]:
        run = state[1] + 1 if symbol == state[0] else 1
        if run > self.long:
            return state, 1  # the open feature gains 1
        return ((symbol, run), 0, run) if run == self.long else ((symbol, run),)  # a new one opens

    def weight(self, j: int) -> tuple[int]:
        return (j,)
