"""`simulate` on each code, with the errors of real reads: `python -m benchmarks.real_reads FILE`.

FILE is a profile, as docs/simulation.md describes it.
"""

import argparse
from contextlib import suppress

import codec
import verifier
from benchmarks.measure import header, row
from benchmarks.reads import PRIMERS
from codec.parameters import PORES
from codec.registry import NAMES

N, PORE, COVERAGE, STRANDS = 140, "r10.4", 10, 1000


def strongest(name: str) -> codec.Code:
    """The code for the most edits that it reaches, up to one wrong base."""

    def built(t: int) -> codec.Code:
        left, right = PRIMERS
        return codec.build(name, pore=PORE, channel="edit", t=t, n=N, left=left, right=right)

    for t in range(PORES[PORE], 1, -1) if name != "uncoded" else ():
        with suppress(codec.ParameterError):
            return built(t)
    return built(1)


def main() -> None:
    """Print the table."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file")
    profile = parser.parse_args().file
    header("code", "t", "k", "n", "reads right", "reads wrong", "strands back", "wrong messages")
    for code in map(strongest, NAMES):
        try:
            report = verifier.simulate(code, coverage=COVERAGE, profile=profile, sample=STRANDS)
        except verifier.InputError as error:
            raise SystemExit(str(error)) from None
        [found] = report.details["rows"]
        reads = (f"{found[key] / found['reads']:.1%}" for key in ("reads_decoded", "reads_wrong"))
        back = f"{found['strands_recovered'] / STRANDS:.1%}"
        row(f"`{code.name}`", code.t, code.k, code.n, *reads, back, f"{found['wrong']:,}")


if __name__ == "__main__":
    main()
