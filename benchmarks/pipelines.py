"""numba's stock pipeline beside the compiler extension: the first run, and the kernels' speed."""

import tempfile
from functools import partial
from statistics import median

from benchmarks.measure import Finished, header, porecert, row
from codec.kernels.pipeline import SWITCH, why_stock

_CODE = "certify --code power-sum --pore r9.4 -t 2 --method exhaustive --jobs 1 --json"
_ROUNDS = 5


def both(cache: str, flags: str) -> list[Finished]:
    """One run with the extension, then one on the stock pipeline."""
    runs = [porecert(f"{_CODE} {flags}", {"NUMBA_CACHE_DIR": cache, SWITCH: s}) for s in "01"]
    if any(run.status for run in runs):
        raise AssertionError(f"{flags}: {[run.err for run in runs]}")
    return runs


def compare(label: str, pairs: list[list[float]]) -> None:
    """The medians of both, and of their ratio."""
    medians = (f"{median(side):.1f}" for side in zip(*pairs, strict=True))
    row(label, *medians, f"{median(stock / ours for ours, stock in pairs):.1f}")


def checking(run: Finished) -> float:
    """The seconds of both claims."""
    return float(sum(check["seconds"] for check in run.report["checks"]))


def main() -> None:
    if reason := why_stock():
        raise SystemExit(f"there is nothing to compare: {reason}")
    header("`power-sum`, r9.4, t=2, one core", "extension", "stock", "ratio")
    with tempfile.TemporaryDirectory() as cache:
        runs = partial(both, cache)
        first = runs("-k 5")
        compare("first run, seconds", [[run.seconds for run in first]])
        compare("first run, MB", [[run.megabytes for run in first]])
        for mode, flags in (("k=11, default", "-k 11"), ("k=8, literal", "-k 8 --literal")):
            compare(f"{mode}, seconds", [list(map(checking, runs(flags))) for _ in range(_ROUNDS)])


if __name__ == "__main__":
    main()
