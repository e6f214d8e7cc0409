"""How encoding and decoding grow with the length, on periodic messages with t aimed errors."""

import random
import tracemalloc
import warnings
from collections.abc import Callable
from functools import partial

import codec
from benchmarks.measure import best_times, header, rounded, row
from verifier.checks.periodic import periodic_string
from verifier.subjects import subject
from verifier.witnesses import adversary

REPEATS = 7
CHECKED = (
    *(("power-sum", "deletion", 4), ("power-sum", "edit", 3), ("pattern-free", "edit", 4)),
    *(("grs", "deletion", 3), ("sidon", "deletion", 3), ("sidon-printed", "deletion", 2)),
    *(("doubled", "edit", 1), ("classical", "deletion", 1)),
)

Cases = list[tuple[str, list[str]]]
Work = Callable[[codec.Code, Cases], None]


def samples(code: codec.Code, count: int) -> Cases:
    """Messages, each with a read."""
    rng = random.Random(0)
    messages = [periodic_string(rng, code.q, code.k, code.ell, code.t) for _ in range(count)]
    corrupt = partial(adversary.corrupt, channel=code.channel, q=code.q, errors=code.t, rng=rng)
    return [(message, corrupt(subject.sent(code, message))) for message in messages]


def decoding(code: codec.Code, cases: Cases, check: bool = True) -> None:
    """Decode each read, and see that it is right."""
    if any(code.decode(read, check=check) != message for message, read in cases):
        raise AssertionError(f"{code} gave a wrong message")


def encoding(code: codec.Code, cases: Cases, check: bool = True) -> None:
    """Encode each message."""
    for message, _ in cases:
        code.encode(message, check=check)


def peak_megabytes(work: Work, code: codec.Code) -> float:
    """Kernels allocate nothing, so Python's tracer sees all memory."""
    cases = samples(code, 2)[:1]  # not the last one encoded, whose word the code has kept
    tracemalloc.start()
    work(code, cases)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 2**20


def milliseconds(work: Work, codes: list[codec.Code], symbols: int) -> list[float]:
    """The time for one message of each code. Each gets about so many symbols in all."""
    cases = [samples(code, max(2, symbols // code.k)) for code in codes]
    calls = [partial(work, *pair) for pair in zip(codes, cases, strict=True)]
    times = best_times(calls, REPEATS)
    return [1000 * seconds / len(own) for seconds, own in zip(times, cases, strict=True)]


def checked_answers() -> None:
    """Each call has another message than the last, so that no word is remembered."""
    header("r10.4, n=150", "encode, µs", "unchecked", "ratio", "decode, µs", "unchecked", "ratio")
    for name, channel, t in CHECKED:
        code = codec.build(name, pore="r10.4", channel=channel, t=t, n=150)
        cases, cells = samples(code, 300), []
        for work in (encoding, decoding):
            calls = [partial(work, code, cases, check) for check in (True, False)]
            checked, bare = (1e6 * each / len(cases) for each in best_times(calls, REPEATS))
            cells += [f"{checked:.0f}", f"{bare:.0f}", f"{checked / bare:.1f}"]
        row(f"`{name}`, {channel}, t={t}", *cells)


def edit_decoders() -> None:
    """The linear decoders at two lengths, and beside the paper's."""
    header("edit, ℓ=10, t=2", "ms at k=1,000", "ms at k=10,000", "ratio", "printed ÷ this, k=100")
    build = partial(codec.build, channel="edit", ell=10, t=2)
    for name in ("grs", "sidon", "doubled", "power-sum", "pattern-free"):
        short, long = milliseconds(decoding, [build(name, k=k) for k in (1000, 10_000)], 300_000)
        pair = [build(each, k=100) for each in (name, "sidon-printed")]
        linear, printed = milliseconds(decoding, pair, 20_000)
        ratios = f"{long / short:.1f}", f"{printed / linear:.0f}"
        row(f"`{name}`", f"{short:.2f}", f"{long:.2f}", *ratios)


def power_sum() -> None:
    """Each figure has its ratio to the one at a tenth of the length."""
    header("`power-sum`, r10.4, t=3", "encode, ms", "decode, ms", "encode, MB", "decode, MB")
    for channel in ("deletion", "edit"):
        build = partial(codec.build, "power-sum", pore="r10.4", channel=channel, t=3)
        codes = [build(k=10**digits) for digits in range(3, 7)]
        columns = [milliseconds(work, codes, 1_000_000) for work in (encoding, decoding)]
        columns += [[peak_megabytes(work, code) for code in codes] for work in (encoding, decoding)]
        for at in range(1, len(codes)):
            cells = (f"{rounded(each[at])} ({each[at] / each[at - 1]:.1f}×)" for each in columns)
            row(f"{channel}, k={codes[at].k:,}", *cells)


if __name__ == "__main__":
    warnings.simplefilter("ignore", codec.UnsafeCodeWarning)
    checked_answers()
    edit_decoders()
    power_sum()
