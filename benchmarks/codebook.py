"""`codebook` beside a bare all-pairs rapidfuzz call on the same ℓ-mer sequences, on one core."""

import random
from functools import partial

from rapidfuzz.distance import LCSseq, Levenshtein
from rapidfuzz.process import cdist

import codec
from benchmarks.measure import best_times, header, row
from codec.parameters import setting
from verifier.codebook.check import check_codebook
from verifier.run import Run

WORDS, LENGTH, REPEATS = 2000, 110, 3
SCORERS = {"deletion": LCSseq.distance, "edit": Levenshtein.distance}


def main() -> None:
    rng = random.Random(0)
    words = [(str(i), "".join(rng.choices("ACGT", k=LENGTH))) for i in range(WORDS)]
    header(f"{WORDS:,} words of {LENGTH} symbols, r10.4", "`codebook`, s", "rapidfuzz, s", "ratio")
    for channel, scorer in SCORERS.items():
        pore = setting(pore="r10.4", channel=channel)
        lmers = [codec.isi(pore.left + word + pore.right, pore.ell) for _, word in words]
        calls = (
            partial(check_codebook, words, pore, t=2, run=Run(jobs=1)),
            partial(cdist, lmers, lmers, scorer=scorer, workers=1),
        )
        ours, bare = best_times(calls, REPEATS)
        row(channel, f"{ours:.2f}", f"{bare:.2f}", f"{ours / bare:.2f}")


if __name__ == "__main__":
    main()
