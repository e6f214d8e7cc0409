"""`screened` at n=150: its redundancy, its speed, and single base errors."""

import random
import statistics
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeVar

import codec
from benchmarks.measure import header, rounded, row
from codec.codes.screened import window
from codec.parameters import LIGATION_ADAPTERS, PORES
from codec.strands import reverse_complement
from verifier.witnesses.adversary import corrupt

T = TypeVar("T")

SETTINGS = {
    ("r10.4", "edit"): (4, 6, 9),
    ("r9.4", "edit"): (3, 6),
    ("r10.4", "deletion"): (8, 12, 16),
    ("r9.4", "deletion"): (6, 10),
}
LIMITS: dict[str, Any] = {"max_run": 3, "gc": "45-55", "avoid": "GGTCTC"}
N = 150
TIMED = 200
WORDS = 10


def timed(call: Callable[[], T], times: list[float]) -> T:
    """Add the call's processor time, in milliseconds, to `times`."""
    began = time.process_time()
    try:
        return call()
    finally:
        times.append(1000 * (time.process_time() - began))


def messages(code: codec.Code, count: int) -> list[str]:
    """The same for each run."""
    rng = random.Random(0)
    return ["".join(rng.choices("ACGT", k=code.k)) for _ in range(count)]


def speeds(code: codec.Code) -> list[str]:
    """The mean and longest time to encode, checked and not, and to decode with t errors."""
    rng, (encoding, bare, decoding) = random.Random(0), (list[float]() for _ in range(3))
    code.decode(codec.isi(code.left + code.encode("A" * code.k) + code.right, code.ell))
    sent = messages(code, TIMED)
    words = [timed(partial(code.encode, message), encoding) for message in sent]
    assert words == [timed(partial(code.encode, message, check=False), bare) for message in sent]
    for message, word in zip(sent, words, strict=True):
        lmers = codec.isi(code.left + word + code.right, code.ell)
        read = corrupt(lmers, channel=code.channel, q=4, errors=code.t, rng=rng)
        assert timed(partial(code.decode, read), decoding) == message
    return [
        f"{rounded(statistics.mean(ms))} ({rounded(max(ms))})" for ms in (encoding, bare, decoding)
    ]


def sizes_and_speeds() -> None:
    """The redundancy; then, with the fewest check symbols, the time of the calls."""
    sizes = "lower bound", "--checks 0", "default", "with limits"
    header("pore", "channel", "t", *sizes, "encode, ms", "unchecked", "decode, ms")
    for (pore, channel), budgets in SETTINGS.items():
        for t in budgets:
            build = partial(codec.build, "screened", pore=pore, channel=channel, t=t, n=N)
            code, *others = build(checks=0), build(), build(**LIMITS)
            lengths = window(code.channel, code.ell, t), *(N - each.k for each in (code, *others))
            row(pore, channel, t, *lengths, *speeds(code))


def single_errors(word: str) -> Iterator[str]:
    """Each wrong, lost and extra base."""
    for at in range(len(word) + 1):
        yield from (word[:at] + base + word[at:] for base in "ACGT")
        if at < len(word):
            others = ("", *"ACGT".replace(word[at], ""))
            yield from (word[:at] + other + word[at + 1 :] for other in others)


def base_errors() -> None:
    """As whole strands, which the reader has to turn and cut."""
    header("pore", "t", "direction", "reads", "right", "refused", "wrong", "mean ms", "longest ms")
    left, right = LIGATION_ADAPTERS
    for pore, ell in PORES.items():
        code = codec.build("screened", pore=pore, channel="edit", t=ell, n=N)
        words = {message: code.encode(message) for message in messages(code, WORDS)}
        for direction, turn in (("forward", str), ("reversed", reverse_complement)):
            outcomes, times = [], list[float]()
            for message, word in words.items():
                reads = [turn(left + damaged + right) for damaged in single_errors(word)]
                stream = codec.decode_reads(code, reads, jobs=1)
                for _ in reads:
                    if (found := timed(stream.__next__, times).message) is not None:
                        outcomes.append(found == message)
            counts = len(times), sum(outcomes), len(times) - len(outcomes), outcomes.count(False)
            spent = rounded(statistics.mean(times)), rounded(max(times))
            row(pore, ell, direction, *(f"{count:,}" for count in counts), *spent)


if __name__ == "__main__":
    sizes_and_speeds()
    base_errors()
