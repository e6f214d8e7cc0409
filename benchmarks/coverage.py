"""Strands that come back, by reads of each, with real errors: `python -m benchmarks.coverage FILE`.

FILE is a table as for `benchmarks.real_reads`, but `strand` names the strand that was read, which
has 110 bases. Only strands with ten reads are used, and of those the first few reads.
"""

import random
from collections import defaultdict

import codec
from benchmarks.measure import header, row
from benchmarks.reads import PRIMERS, bases, either_way, noisy
from benchmarks.real_reads import Errors, damaged, table_argument

N = 110
COVERAGES = 1, 2, 3, 4, 6, 10
PRIMER_ERRORS = 0.06


def main() -> None:
    """Print the table."""
    by_strand = defaultdict[str, list[Errors]](list)
    for read in table_argument(__doc__, N):
        by_strand[read.strand].append(read.errors)
    if not (clusters := [reads for reads in by_strand.values() if len(reads) >= COVERAGES[-1]]):
        raise SystemExit(f"no strand has {COVERAGES[-1]} reads")
    (left, right), rng = PRIMERS, random.Random(0)
    code = codec.build("screened", pore="r10.4", channel="edit", t=9, n=N, left=left, right=right)
    messages = [bases(code.k, rng) for _ in clusters]
    words = list(map(code.encode, messages))
    print(f"{len(words):,} strands, n={N}, k={code.k}")
    header("reads of a strand", "one by one", "`--cluster`", "wrong", "estimated chance of any")
    for coverage in COVERAGES:
        strands = [
            noisy(left, PRIMER_ERRORS, rng) + damaged(word, each) + noisy(right, PRIMER_ERRORS, rng)
            for word, errors in zip(words, clusters, strict=True)
            for each in errors[:coverage]
        ]
        reads = [either_way(strand, rng) for strand in rng.sample(strands, len(strands))]
        alone = {message for read in codec.decode_reads(code, reads) for message in read.messages}
        run = codec.decode_clusters(code, reads)
        shares = [len({*found} & {*messages}) / len(words) for found in (alone, run.messages)]
        wrong = len({*alone, *run.messages} - {*messages})
        row(coverage, *(f"{share:.1%}" for share in shares), wrong, f"{run.chance_wrong:.1%}")


if __name__ == "__main__":
    main()
