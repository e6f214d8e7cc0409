"""Proofs by automata: constructions, the second proof of the built-in codes, and the hunts.

It takes about seven minutes. The classes and functions with a docstring are its constructions.
"""

from typing import Any

import codec
from benchmarks.measure import commands, header, porecert, row

_RUNS = "verifier.examples.run_checksum:RunChecksum --pore r9.4"
_BANS = "benchmarks.automata:RunLimit"
_BITS = "benchmarks.automata:Positions -q 2 --ell 1 --left 0 --right 0 -t 1"
_SUMS = "benchmarks.automata:power_sums"
CONSTRUCTIONS = (
    *(f"{_RUNS} -t 1 --set modulus={modulus}" for modulus in (9, 20, 29, 30)),
    f"{_RUNS} -t 2 --set modulus=33",
    *(f"{_BANS} --pore r9.4 -t 1 --set most={most}" for most in (5, 6)),
    f"{_BANS} --pore r10.4 --channel edit -t 2 --set most=3",
    *(f"{_BITS} --set modulus={modulus}" for modulus in (151, 150)),
    *(f"{_BITS} --channel edit --set modulus={modulus}" for modulus in (300, 299)),
    f"{_SUMS} --pore r9.4 -t 2 --set p=59",
    f"{_SUMS} --pore r10.4 --channel edit -t 3 --set p=47",
)
PAST_THE_LIMIT = (
    f"{_BANS} --pore r10.4 --channel edit -t 6 --set most=2",
    f"{_BANS} -q 36 --ell 4 -t 2 --set most=2",
    "benchmarks.automata:Positions -q 2 --ell 1 -t 2 --set modulus=1000003 --set powers=4",
)
_EDITS = {"power-sum": 3, "pattern-free": 4, "sidon": 1, "grs": 1}
BUILT_IN = (
    *(
        f"{name} {setting} -n 150"
        for name, t in _EDITS.items()
        for setting in (
            "--pore r9.4 -t 2",
            "--pore r10.4 -t 3",
            f"--pore r10.4 --channel edit -t {t}",
        )
    ),
    "power-sum --pore r10.4 -t 3 -k 100000",
    "power-sum --pore r10.4 -t 4 -n 150",
)
HUNTS = (
    "hunt pair --code sidon --pore r10.4 -t 4 -k 150",
    "hunt pair --code sidon --pore r10.4 -t 4 -k 150 --shortest",
    "hunt frontier --code sidon --max-ell 9",
    "bounds -q 2 --ell 3 -t 1 -n 14",
)


class RunLimit:
    """No more than `most` equal symbols in a row."""

    start = ""

    def __init__(self, most: int) -> None:
        self.most = most

    def step(self, run: str, symbol: str) -> tuple[str] | None:
        run = run + symbol if run.endswith(symbol) else symbol
        return (run,) if len(run) <= self.most else None


class Positions:
    """The sums Σ i^e·x_i of a binary word at ℓ=1, for e from 1 to `powers`."""

    start = None

    def __init__(self, modulus: int, powers: int = 1) -> None:
        self.moduli = (modulus,) * powers

    def step(self, state: None, bit: str) -> tuple[None, int, int]:
        return state, 0, int(bit)

    def weight(self, j: int) -> list[int]:
        return [(j - 1) ** (e + 1) for e in range(len(self.moduli))]


def power_sums(channel: str, ell: int, t: int, p: int) -> Any:
    """The first t power sums of the sharp check patterns' gaps."""
    lengths = codec.thresholds(channel, ell, t, "sharp")
    return codec.CheckPatterns(lengths, "gap", [p] * t, lambda j: [j**e for e in range(1, t + 1)])


def _shown(line: str) -> str:
    return f"`{line.partition(':')[2].replace(' --left 0 --right 0', '')}`"


def main() -> None:
    header("construction, at n=150", "verdict", "seconds", "least n", "`--shortest`")
    for line in CONSTRUCTIONS:
        done = porecert(f"certify --code {line} -n 150 --json")
        hunt = porecert(f"hunt pair --shortest --code {line} -n 150 --json")
        first, second = hunt.report["checks"]
        least = first["parameters"]["n"] if first["witness"] else "none"
        least = least if second["verdict"] == "certified" else f"at most {least}"
        row(
            _shown(line),
            done.report["verdict"],
            f"{done.seconds:.1f}",
            least,
            f"{hunt.seconds:.1f}",
        )
    header("past the limit", "verdict", "seconds", "MB")
    for line in PAST_THE_LIMIT:
        done = porecert(f"certify --code {line} -n 150 --json")
        row(_shown(line), done.report["verdict"], f"{done.seconds:.0f}", f"{done.megabytes:,.0f}")
    header("`--method automaton --quick`", "verdict", "z3, seconds", "automata, seconds", "MB")
    for line in BUILT_IN:
        done = porecert(f"certify --code {line} --method automaton --quick --json")
        times = (f"{check['seconds']:.1f}" for check in done.report["checks"][:2])
        row(f"`{line}`", done.report["checks"][1]["verdict"], *times, f"{done.megabytes:,.0f}")
    commands(HUNTS)


if __name__ == "__main__":
    main()
