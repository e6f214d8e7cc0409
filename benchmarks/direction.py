"""`decode` on error-free strands of each code, half of them reversed and complemented."""

import random
import tempfile
from collections import Counter
from pathlib import Path

import codec
from benchmarks.measure import header, porecert, row
from codec.parameters import KITS, LIGATION_ADAPTERS, PORES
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


def cells(flags: str, adapters: tuple[str, str], messages: list[str], file: Path) -> list[str]:
    """The outcomes with whole flanks, and with flanks trimmed to ℓ."""
    (left, right), ell = adapters, PORES[_PORE]
    words = filtered("encode", flags, messages, file)
    reads = [left + word + right for word in words]
    reads += [left[-ell:] + word + right[:ell] for word in words]
    reads[1::2] = map(reverse_complement, reads[1::2])
    answers = filtered("decode", flags, reads, file)
    return [outcomes(part, messages) for part in (answers[: len(words)], answers[len(words) :])]


def main() -> None:
    rng = random.Random(0)
    messages = ["".join(rng.choices("ACGT", k=_K)) for _ in range(_STRANDS)]
    print(f"{_STRANDS:,} strands, {_PORE}, edit channel, k={_K}: right / refused / wrong")
    header("code", "t", "default, whole", "default, trimmed", "kit, whole", "kit, trimmed")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "input.txt")
        for name in codec.NAMES:
            t = _EDITS.get(name, 1)
            flags = f"--code {name} --pore {_PORE} --channel edit -t {t} -k {_K}"
            default = cells(flags, LIGATION_ADAPTERS, messages, file)
            kit = cells(f"{flags} --kit ligation", KITS["ligation"], messages, file)
            row(f"`{name}`", t, *default, *kit)


if __name__ == "__main__":
    main()
