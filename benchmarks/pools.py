"""Pools as people order them: `codebook -t`, `certify --messages`, and a strand decoder.

Commands run as whole processes, files and start-up included, with the kernels compiled.
"""

import random
import tempfile
from collections.abc import Callable, Iterable
from contextlib import chdir
from itertools import islice
from math import comb
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from benchmarks.measure import Finished, header, porecert, row
from verifier import model
from verifier.plugin import load_plugin

Digits = NDArray[np.integer]
RNG = np.random.default_rng(0)
PRIMERS = "ACACGACGCTCTTCCGATCT", "AGATCGGAAGAGCACACGTC"
ROTATING = "--code verifier.examples.rotating:build --pore r10.4 -t 2 -n 150"
EDITS = "--pore r10.4 --channel edit -t 3"


def spelled(digits: Digits) -> list[str]:
    """A word for each row."""
    return [line.tobytes().decode() for line in np.frombuffer(b"ACGT", np.uint8)[digits]]


def drawn(size: int, length: int) -> list[str]:
    """Uniform words."""
    return spelled(RNG.integers(4, size=(size, length), dtype=np.uint8))


def primed(size: int, length: int = 150) -> list[str]:
    """Uniform payloads between two primers."""
    return [word.join(PRIMERS) for word in drawn(size, length - 40)]


def injected(words: list[str]) -> list[str]:
    """The middle word and the last become a pair that three edits confuse, and no fewer."""
    word, runs = words[-1], ("C" + "A" * 12 + "C", "G" + "T" * 9 + "G")
    first = word[:30] + runs[0] + word[44:95] + runs[1] + word[106:]
    second = (
        word[:30] + runs[0].replace("AAA", "", 1) + word[44:95] + "GTTT" + runs[1][1:] + word[106:]
    )
    return [*words[: len(words) // 2], first, *words[len(words) // 2 + 1 : -1], second]


def padded(size: int) -> list[str]:
    """Payloads of 25 to 110 bases, half of them filled up with A."""
    cuts = zip(drawn(size, 110), RNG.integers(25, 111, size), strict=True)
    return [word[:n].join(PRIMERS) + "A" * (110 - n) * (n % 2) for word, n in cuts]


def variants(size: int) -> list[str]:
    """One backbone with three substitutions each, as in a mutational scan."""
    digits = np.tile(RNG.integers(4, size=150), (size, 1))
    for _ in range(3):
        digits[np.arange(size), RNG.integers(150, size=size)] += RNG.integers(1, 4, size)
    return spelled(digits % 4)


def runs(size: int) -> list[str]:
    """Nothing but runs of 4 to 13 equal bases."""
    bases, lengths = RNG.integers(1, 4, (size, 38)).cumsum(1) % 4, RNG.integers(4, 14, (size, 38))
    return spelled(np.array([np.repeat(*pair)[:150] for pair in zip(bases, lengths, strict=True)]))


def run(command: str, words: Iterable[str], flags: str) -> Finished:
    """On a FASTA file of the distinct words."""
    with Path("pool.fasta").open("w") as file:
        file.writelines(f">w{at}\n{word}\n" for at, word in enumerate(dict.fromkeys(words)))
    return porecert(f"{command} pool.fasta {flags} --json")


def shown(label: str, done: Finished, *more: object) -> None:
    """One command's row."""
    row(label, done.report["verdict"], f"{done.seconds:.1f}", f"{done.megabytes:,.0f}", *more)


def codebooks() -> None:
    """Ten times the words, an injected pair, and pools that trouble an index."""
    header(f"`codebook --quick {EDITS}`", "verdict", "seconds", "MB", "")
    run("codebook", variants(20_000), f"{EDITS} --quick")  # which compiles the kernels
    words = primed(10**6)
    few, many = (run("codebook", words[:size], f"{EDITS} --quick") for size in (10**5, 10**6))
    own = many.report["checks"][0]["seconds"] / few.report["checks"][0]["seconds"]
    shown("100,000 words of 150 bases, with primers", few, "")
    ratios = f"{many.seconds / few.seconds:.1f} times as long; the search alone {own:.1f}"
    shown("1,000,000 of those", many, ratios)
    found = run("codebook", injected(words), EDITS)
    witness = found.report["checks"][0]["witness"]
    if (witness["names"], witness["errors"]) != (["w500000", "w999999"], 3):
        raise AssertionError(f"this is not the injected pair: {witness}")
    shown("1,000,000, with an injected pair", found, "it is the witness")
    pools: dict[str, Callable[[], list[str]]] = {
        "1,000,000 of 300 bases": lambda: primed(10**6, 300),
        "100,000 of mixed lengths, with padding": lambda: padded(10**5),
        "100,000 variants of one backbone": lambda: variants(10**5),
        "100,000 of runs alone": lambda: runs(10**5),
        "150,000 barcodes of 14 bases": lambda: drawn(150_000, 14),
    }
    for label, make in pools.items():
        done = run("codebook", make(), f"{EDITS} --quick --count")
        check = done.report["checks"][0]
        ways = ", ".join(
            f"{size:,} by {way.replace('_', ' ')}"
            for way, size in check["settled_by"].items()
            if size
        )
        shown(label, done, f"{ways}; {check['confusable_pairs']:,} confusable")


def smooth_messages() -> Iterable[str]:
    """Messages of the rotating code whose strands hold no stretch that two deletions shorten."""
    code, rng = load_plugin(ROTATING.split()[1], pore="r10.4", t=2, n=150), random.Random(0)
    while True:
        message = "".join(rng.choices("ACGT", k=code.k))
        strand = code.left + code.encode(message) + code.right
        if all(end - start < 9 for p in (1, 2) for start, end in model.stretches(strand, p)):
            yield message


def certificates() -> None:
    """A built-in code and a plug-in, each on a pool."""
    header("`certify --messages`", "verdict", "seconds", "MB", "decoder cases")
    ours = "--code power-sum --pore r9.4 -t 2 -n 150"
    run("certify --messages", drawn(2, 143), ours)
    for label, messages, flags, inner in (
        ("100,000 of `power-sum`, r9.4, t=2, n=150", drawn(10**5, 143), ours, 155),
        (
            "10,000 of the rotating code, r10.4, t=2, n=150",
            [*islice(smooth_messages(), 10**4)],
            ROTATING,
            158,
        ),
    ):
        done = run("certify --messages", messages, flags)
        cases = done.report["checks"][1]["cases"]
        if cases != len(messages) * (1 + inner + comb(inner, 2)):
            raise AssertionError(f"{label}: {cases} is not the count of cases")
        shown(label, done, f"{cases:,}")
    header("the rotating code without a pool", "refuted", "most seconds")
    seeds = [porecert(f"certify {ROTATING} --seed {seed}") for seed in range(10)]
    refuted = sum(done.status == 1 for done in seeds)
    row("seeds 0 to 9", f"{refuted} of 10", f"{max(done.seconds for done in seeds):.1f}")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        certificates()
        codebooks()


if __name__ == "__main__":
    main()
