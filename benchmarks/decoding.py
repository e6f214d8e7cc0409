"""How encoding and decoding grow with the length, on periodic messages with t aimed errors."""

import random
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial
from itertools import pairwise

import codec
from benchmarks.measure import best_time, header, row
from verifier import adversary, subject
from verifier.messages import periodic_string

REPEATS = 3


def samples(code: codec.Code, count: int) -> list[tuple[str, list[str]]]:
    """Messages, each with a read."""
    rng = random.Random(0)
    messages = [periodic_string(rng, code.q, code.k, code.ell, code.t) for _ in range(count)]
    corrupt = partial(adversary.corrupt, channel=code.channel, q=code.q, errors=code.t, rng=rng)
    return [(message, corrupt(subject.sent(code, message))) for message in messages]


def decoding(code: codec.Code, cases: list[tuple[str, list[str]]]) -> None:
    """Decode each read, and see that it is right."""
    if any(code.decode(read) != message for message, read in cases):
        raise AssertionError(f"{code} gave a wrong message")


def encoding(code: codec.Code, cases: list[tuple[str, list[str]]]) -> None:
    """Encode each message."""
    for message, _ in cases:
        code.encode(message)


def peak_megabytes(call: Callable[[], object]) -> float:
    """Kernels allocate nothing, so Python's tracer sees all memory."""
    tracemalloc.start()
    call()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def _read_time(name: str, k: int, count: int = 60) -> float:
    code = codec.build(name, channel="edit", ell=10, t=2, k=k)
    return best_time(partial(decoding, code, samples(code, count)), REPEATS) / count * 1000


def edit_decoders() -> None:
    """The linear decoders at two lengths, and beside the paper's."""
    header("edit, ℓ=10, t=2", "ms at k=1,000", "ms at k=10,000", "ratio", "printed ÷ this, k=100")
    printed = _read_time("sidon-printed", 100)
    for name in ("grs", "sidon", "doubled", "power-sum", "pattern-free"):
        tiny, short, long = (_read_time(name, k) for k in (100, 1000, 10_000))
        ratios = f"{long / short:.1f}", f"{printed / tiny:.0f}"
        row(f"`{name}`", f"{short:.2f}", f"{long:.2f}", *ratios)


def _costs(channel: str, k: int) -> list[float]:
    code = codec.build("power-sum", pore="r10.4", channel=channel, t=3, k=k)
    cases = samples(code, max(8, 400_000 // k))
    times = [best_time(partial(work, code, cases), REPEATS) for work in (encoding, decoding)]
    peaks = [peak_megabytes(partial(work, code, cases[:1])) for work in (encoding, decoding)]
    return [seconds / len(cases) * 1000 for seconds in times] + peaks


def power_sum() -> None:
    """Each figure has its ratio to the one at a tenth of the length."""
    header("`power-sum`, r10.4, t=3", "encode, ms", "decode, ms", "encode, MB", "decode, MB")
    sizes = (1000, 10_000, 100_000, 1_000_000)
    for channel in ("deletion", "edit"):
        costs = [_costs(channel, k) for k in sizes]
        for k, (before, now) in zip(sizes[1:], pairwise(costs), strict=True):
            cells = (f"{b:.3g} ({b / a:.1f}×)" for a, b in zip(before, now, strict=True))
            row(f"{channel}, k={k:,}", *cells)


if __name__ == "__main__":
    warnings.simplefilter("ignore", codec.UnsafeCodeWarning)
    edit_decoders()
    power_sum()
