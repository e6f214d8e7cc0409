"""`decode` on error-free reads of each code with real ends, half of them of a reversed insert."""

import random
import tempfile
from collections import Counter
from pathlib import Path

from benchmarks.measure import header, porecert, row
from benchmarks.reads import PRIMERS, bases, ligated
from codec.registry import NAMES
from codec.strands import reverse_complement

_STRANDS = 1000
_PORE, _K = "r10.4", 120
_EDITS = {"power-sum": 3, "pattern-free": 3, "screened": 9}
"""The other codes get one."""


def filtered(command: str, flags: str, entries: list[str], file: Path) -> list[str]:
    """The lines that a filter writes for these entries."""
    file.write_text("\n".join(entries))
    run = porecert(f"{command} {file} {flags}")
    if run.status > 1:
        raise AssertionError(f"{command} {flags}: {run.err}")
    return run.out.splitlines()


def outcomes(answers: list[str], messages: list[str]) -> str:
    """Right, refused and wrong."""
    counts = Counter(
        "right" if found == sent else "wrong" if found else "refused"
        for found, sent in zip(answers, messages, strict=True)
    )
    return " / ".join(f"{counts[outcome]:,}" for outcome in ("right", "refused", "wrong"))


def cells(flags: str, messages: list[str], file: Path, *, primers: bool = False) -> list[str]:
    """The outcomes for untrimmed reads, and for trimmed ones."""
    rng, (left, right) = random.Random(0), PRIMERS if primers else ("", "")
    flags += f" --left {left} --right {right}" * primers
    inserts = [left + word + right for word in filtered("encode", flags, messages, file)]
    inserts[1::2] = map(reverse_complement, inserts[1::2])
    reads = [ligated(each, rng, trimmed=trimmed) for trimmed in (False, True) for each in inserts]
    answers = filtered("decode --unconfirmed", flags, reads, file)
    return [outcomes(answers[at : at + len(inserts)], messages) for at in (0, len(inserts))]


def main() -> None:
    rng = random.Random(0)
    messages = [bases(_K, rng) for _ in range(_STRANDS)]
    print(f"{_STRANDS:,} strands, {_PORE}, edit channel, k={_K}: right / refused / wrong")
    adapters = "default", "`--kit ligation`", "own primers"
    header("code", "t", *(f"{each}{cut}" for each in adapters for cut in ("", ", trimmed")))
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "input.txt")
        for name in NAMES:
            t = _EDITS.get(name, 1)
            flags = f"--code {name} --pore {_PORE} --channel edit -t {t} -k {_K}"
            default, own = (cells(flags, messages, file, primers=each) for each in (False, True))
            row(f"`{name}`", t, *default, *cells(f"{flags} --kit ligation", messages, file), *own)


if __name__ == "__main__":
    main()
