"""`decode` on made-up runs: `python -m benchmarks.sequencing [speed] [junk] [families]`."""

import random
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import codec
from benchmarks.measure import Finished, chosen, header, porecert, row
from benchmarks.reads import PRIMERS, bases, either_way, sequenced, write_fastq

STRANDS, COVERAGE, JUNK, FAMILY = 20_000, 10, 1_000_000, 2000
_LEFT, _RIGHT = PRIMERS
_CODE = codec.build("screened", pore="r10.4", channel="edit", t=9, n=150, left=_LEFT, right=_RIGHT)
_FLAGS = f"--code screened --pore r10.4 --channel edit -t 9 -n 150 --left {_LEFT} --right {_RIGHT}"


def strands_of(messages: list[str]) -> list[str]:
    """Between their primers."""
    return [_LEFT + _CODE.encode(message, check=False) + _RIGHT for message in messages]


def run_of(strands: list[str], coverage: int, rate: float, rng: random.Random) -> Iterator[str]:
    """So many reads of each, shuffled."""
    return sequenced(rng.sample(strands * coverage, len(strands) * coverage), rate, rng)


def decoded(file: Path, mode: str) -> tuple[Finished, list[str]]:
    """The command, and every message that it wrote."""
    done = porecert(f"decode {file} {_FLAGS} {mode}")
    assert done.status in (0, 1), done.err
    titles, *rows = (line.split("\t") for line in done.out.splitlines())
    return done, [message for cells in rows if (message := cells[titles.index("message")])]


def speed(file: Path) -> None:
    """A run and a tenth of it, after one that fills the kernels' cache."""
    rng = random.Random(0)
    messages = [bases(_CODE.k, rng) for _ in range(STRANDS)]
    strands = strands_of(messages)
    header("mode", "errors", "reads", "strands back", "wrong", "seconds", "MB", "time ratio")
    for mode, rate in (("--tsv", 0.01), ("--cluster", 0.06)):
        write_fastq(file, run_of(strands[:100], COVERAGE, rate, rng))
        before = decoded(file, mode)[0]
        for count in (STRANDS // 10, STRANDS):
            write_fastq(file, run_of(strands[:count], COVERAGE, rate, rng))
            done, found = decoded(file, mode)
            right = len(set(found) & set(messages[:count]))
            counts = f"{count * COVERAGE:,}", f"{right / count:.2%}", len(set(found)) - right
            ratio = f"{done.seconds / before.seconds:.1f}" * (count == STRANDS)
            figures = f"{done.seconds:.1f}", f"{done.megabytes:.0f}", ratio
            row(f"`{mode}`", f"{rate:.0%}", *counts, *figures)
            before = done


def junk(file: Path) -> None:
    """Half are random bases, most of them between primers. Half join parts of two strands."""
    rng = random.Random(1)
    messages = [bases(_CODE.k, rng) for _ in range(STRANDS)]
    strands, size = strands_of(messages), len(_LEFT) + _CODE.n + len(_RIGHT)

    def chimera(in_step: bool) -> str:
        first, second = rng.sample(strands, 2)
        cut = rng.randrange(size)
        return first[:cut] + (second[cut:] if in_step else either_way(second, rng)[-cut - 1 :])

    kinds: list[Callable[[], str]] = [
        lambda: bases(rng.randrange(2 * size), rng),
        lambda: _LEFT + bases(_CODE.n, rng) + _RIGHT,
        lambda: chimera(in_step=True),
        lambda: chimera(in_step=False),
    ]
    write_fastq(file, sequenced((kinds[at % 4]() for at in range(JUNK)), 0.01, rng))
    header("mode", "junk reads and chimeras", "messages that were sent", "others", "seconds")
    for mode in ("--tsv", "--cluster"):
        done, found = decoded(file, mode)
        sent = len(set(found) & set(messages))
        row(f"`{mode}`", f"{JUNK:,}", f"{sent:,}", len(set(found)) - sent, f"{done.seconds:.0f}")


def families(file: Path) -> None:
    """Messages that are the same but for six symbols, as an index before constant data makes."""
    rng = random.Random(2)
    common = bases(_CODE.k - 6, rng)
    own = list(dict.fromkeys(bases(6, rng) for _ in range(4 * FAMILY)))[:FAMILY]
    header("messages differ", "strands", "reads of each", "strands back", "wrong")
    for where, messages in (
        ("at the start", [part + common for part in own]),
        ("at the end", [common + part for part in own]),
    ):
        for coverage in (4, COVERAGE):
            write_fastq(file, run_of(strands_of(messages), coverage, 0.06, rng))
            found = set(decoded(file, "--cluster")[1])
            right = len(found & set(messages))
            row(where, f"{len(own):,}", coverage, f"{right / len(own):.1%}", len(found) - right)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for part in chosen(__doc__, speed, junk, families):
            part(Path(folder, "reads.fastq"))
