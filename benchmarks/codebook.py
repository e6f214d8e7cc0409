"""`codebook` beside a bare all-pairs rapidfuzz call on the same ℓ-mer sequences, on one core."""

import random
import time
from collections.abc import Callable
from functools import partial

from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist

import codec
from codec.parameters import setting
from verifier.codebook import check_codebook
from verifier.run import Run

WORDS, LENGTH, REPEATS = 2000, 110, 3
SCORERS = {"deletion": LCSseq.distance, "edit": Levenshtein.distance}


def seconds(call: Callable[[], object]) -> float:
    """Processor time, which other work on the machine disturbs least."""
    began = time.process_time()
    call()
    return time.process_time() - began


def main() -> None:
    rng = random.Random(0)
    words = [(str(i), "".join(rng.choices("ACGT", k=LENGTH))) for i in range(WORDS)]
    print(f"{WORDS:,} words of {LENGTH} symbols, r10.4, best of {REPEATS}")
    for channel, scorer in SCORERS.items():
        pore = setting(pore="r10.4", channel=channel)
        lmers = [codec.isi(pore.left + word + pore.right, pore.ell) for _, word in words]
        calls = (
            partial(check_codebook, words, pore, t=2, run=Run(jobs=1)),
            partial(cdist, lmers, lmers, scorer=scorer, workers=1),
        )
        ours, bare = (min(seconds(call) for _ in range(REPEATS)) for call in calls)
        print(f"{channel}: codebook {ours:.2f} s, rapidfuzz {bare:.2f} s, ratio {ours / bare:.2f}")


if __name__ == "__main__":
    main()
