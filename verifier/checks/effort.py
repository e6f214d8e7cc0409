"""How much a plan tests beside its proofs. It is counted in work, and never in seconds."""

from dataclasses import dataclass

MOST_STATES = 2_000_000
"""The limit of a graph that is asked for. Allow 2 GB of memory for it."""


@dataclass(frozen=True)
class Effort:
    """`tests` and `sample` are shares of the directed tests with the self-tests, and of samples.

    `smaller` is the work for enumerating the decoder at a smaller size, and `unasked` that of an
    enumeration which is preferred to a proof. `direct` allows one query on the whole strand.
    `states` limits each graph of a proof by automata. One that is `insisted` on must succeed.
    """

    tests: float = 1.0
    sample: float = 1.0
    smaller: float = 6e8
    unasked: float = 8e9
    direct: bool = True
    quick: bool = False
    states: int = 250_000
    insisted: bool = False

    def share(self, usual: int, least: int = 1) -> int:
        """How many of the usual number of self-tests to make."""
        return max(least, round(usual * self.tests))


FULL = Effort()
QUICK = Effort(tests=0.05, sample=0.1, direct=False, quick=True, states=20_000)
