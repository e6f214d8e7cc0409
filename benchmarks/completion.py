"""`codec.complete` beside a plain loop that takes the junctions one at a time."""

import random
from collections.abc import Callable, Sequence
from functools import partial
from itertools import pairwise

import codec
from benchmarks.measure import best_times, header, rounded, row

READS, REPEATS = 500, 15


def released(read: Sequence[str]) -> str:
    """The plain loop."""

    def smallest_gap(first: str, second: str) -> int:
        if not first or len(first) != len(second):
            raise ValueError(first, second)
        return next(gap for gap in range(1, len(first) + 1) if second.startswith(first[gap:]))

    gaps = [smallest_gap(first, second) for first, second in pairwise(read)]
    return read[0] + "".join(lmer[-gap:] for lmer, gap in zip(read[1:], gaps, strict=True))


def main() -> None:
    def each(complete: Callable[[Sequence[str]], str]) -> list[str]:
        return list(map(complete, reads))

    rng = random.Random(0)
    header("`codec.complete`, n=150", "reads a second", "plain loop", "ratio")
    for pore, ell, lost in (("r10.4", 9, 0), ("r10.4", 9, 2), ("r10.4", 9, 4), ("r9.4", 6, 2)):
        reads = [
            codec.isi("".join(rng.choices("ACGT", k=150 + 2 * ell)), ell) for _ in range(READS)
        ]
        for read in reads * lost:
            del read[rng.randrange(1, len(read) - 1)]
        if each(codec.complete) != each(released):
            raise AssertionError("the two disagree")
        new, old = best_times([partial(each, codec.complete), partial(each, released)], REPEATS)
        row(
            f"{pore}, {lost} deletions",
            rounded(READS / new),
            rounded(READS / old),
            rounded(old / new),
        )


if __name__ == "__main__":
    main()
