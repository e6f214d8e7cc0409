"""From a file to an order and back: `python -m benchmarks.storage [files] [estimates]`."""

import random
import tempfile
import time
from pathlib import Path

import codec
import verifier
from benchmarks.measure import Finished, chosen, header, porecert, row
from benchmarks.reads import PRIMERS, bases, oligos_in, sequenced, write_fastq

RATE, COVERAGE, RUNS, APART = 0.03, 10, 20, 10_000
_LEFT, _RIGHT = PRIMERS
_FLAGS = (
    f"--code screened --pore r10.4 --channel edit -t 9 -n 150 --left {_LEFT} --right {_RIGHT} "
    "--max-run 3 --gc 45-55"
)


def ran(line: str) -> Finished:
    """A command that must succeed."""
    done = porecert(line)
    assert done.status == 0, (line, done.err)
    return done


def drawn(strands: list[str], coverage: float, rng: random.Random) -> list[str]:
    """Each read is of a random strand."""
    return list(sequenced(rng.choices(strands, k=round(coverage * len(strands))), RATE, rng))


def files(folder: Path, code: Path) -> None:
    """The first file also fills the kernels' cache, and is stored again for its row."""
    rng, totals = random.Random(0), {}
    cases = {"empty": b"", "one byte": b"x", "50 kB of zeros": bytes(50_000)}
    cases |= {"50 kB": rng.randbytes(50_000), "500 kB": rng.randbytes(500_000)}
    header("file", "oligos", "`store`", "making reads", "`recover`", "in all", "MB", "")
    for at, (name, data) in enumerate([("", b""), *cases.items()]):
        file, order, back = (folder / f"{part}{at}" for part in ("file", "order", "back"))
        file.write_bytes(data)
        stored, began = ran(f"store {file} --code {code} --out {order}"), time.perf_counter()
        write_fastq(reads := folder / "reads.fastq", drawn(oligos_in(order), COVERAGE, rng))
        reading = time.perf_counter() - began
        recovered = ran(f"recover {reads} --code {order}/code.toml --out {back}")
        assert back.read_bytes() == data
        totals[name] = sum(times := (stored.seconds, reading, recovered.seconds))
        ratio = f"{totals[name] / totals['50 kB']:.1f} times 50 kB" if name == "500 kB" else ""
        seconds = (f"{each:.1f}" for each in (*times, totals[name]))
        if name:
            size = f"{max(stored.megabytes, recovered.megabytes):.0f}"
            row(name, f"{len(oligos_in(order)):,}", *seconds, size, ratio)


def estimates(folder: Path, code: Path) -> None:
    """`simulate` at its default size, beside a larger run of other reads, and its advice tried."""
    ran(f"simulate --code {code} --error-rate {RATE} --sample 20")
    done, rng = ran(f"simulate --code {code} --error-rate {RATE} --json"), random.Random(1)
    built, data = codec.build(code), rng.randbytes(done.report["advice"]["size"])
    messages = {bases(built.k, rng): None for _ in range(APART)}
    strands = [_LEFT + built.encode(message, check=False) + _RIGHT for message in messages]
    print(f"\nsimulate took {done.seconds:.0f} s")
    header("coverage", "estimate", "interval", "run apart", "spare", f"files back, of {RUNS}")
    for found in done.report["rows"]:
        coverage, order = found["coverage"], folder / f"advised{found['coverage']}"
        apart = codec.decode_clusters(built, drawn(strands, coverage, rng)).messages.keys()
        verifier.store(data, built, order, spare=found["spare"])
        runs = (drawn(oligos_in(order), coverage, random.Random(seed)) for seed in range(RUNS))
        back = sum(verifier.recover(reads, order / "code.toml").data == data for reads in runs)
        shares = found["strands_recovered"] / found["strands"], len(apart & messages) / APART
        interval = "{:.2%} to {:.2%}".format(*found["strands_interval"])
        row(coverage, f"{shares[0]:.2%}", interval, f"{shares[1]:.2%}", found["spare"], back)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        parts = chosen(__doc__, files, estimates)
        ran(f"certify {_FLAGS} --quick --out {scratch}")
        for part in parts:
            part(Path(scratch), Path(scratch, "code.toml"))
