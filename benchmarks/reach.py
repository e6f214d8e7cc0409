"""The largest k at which each code is certified exhaustively in ten minutes, on all cores.

It takes about an hour. Arguments choose rows by number, from 1.
"""

import sys
from itertools import count

from benchmarks.measure import Finished, header, porecert, row
from verifier.helpers.wording import number

LIMIT = 600
_LONGER = 1.12  # one more symbol also makes each message dearer
_DELETIONS = ("power-sum", "pattern-free", "sidon", "grs", "classical")
# Each row's flags, and the alphabet's size, by which one more symbol at least multiplies the time.
ROWS = (
    *((f"--code {name} --pore r9.4 -t 2", 4) for name in _DELETIONS),
    ("--code doubled --pore r9.4 --channel edit -t 1", 4),
    *((f"--code {name} -q 2 --ell 10 --channel edit -t 2", 2) for name in ("sidon", "grs")),
)


def largest(flags: str, q: int) -> tuple[int, Finished]:
    """Short runs show the rate, and the k that it predicts is then run for real."""

    def run(k: int) -> Finished:
        return porecert(f"certify {flags} -k {k} --method exhaustive --timeout {LIMIT} --json")

    k, spent = next((k, s) for k in count(6) if (s := _checking(run(k))) > 3)
    while spent * q * _LONGER < LIMIT:
        k, spent = k + 1, spent * q * _LONGER
    too_long = None
    while (done := run(k)).status == 3:
        k, too_long = k - 1, k
    while not too_long and _checking(done) * q < LIMIT and (longer := run(k + 1)).status != 3:
        k, done = k + 1, longer
    return k, done


def _checking(done: Finished) -> float:
    if done.status != 0:
        raise AssertionError(f"exit {done.status}\n{done.out}{done.err}")
    return float(sum(check["seconds"] for check in done.report["checks"]))


def main() -> None:
    header("`certify --method exhaustive`", "k", "seconds", "decoder cases")
    for at in map(int, sys.argv[1:]) if sys.argv[1:] else range(1, len(ROWS) + 1):
        flags, q = ROWS[at - 1]
        k, done = largest(flags, q)
        row(f"`{flags}`", k, f"{done.seconds:.0f}", number(done.report["checks"][1]["cases"]))


if __name__ == "__main__":
    main()
