"""Start-up time and peak memory of whole commands, beginning with an empty compile cache."""

import tempfile

from benchmarks.measure import header, porecert, row

_CODE = "certify --code power-sum --pore r9.4 -t 2"
RUNS = (
    ("`--help`", "--help", 0),
    ("a bad parameter", "certify --code power-sum --ell 99 -t 2 -k 5", 2),
    ("first run, k=5", f"{_CODE} -k 5", 0),
    ("later run, k=5", f"{_CODE} -k 5", 0),
    ("enumeration, k=12", f"{_CODE} -k 12 --method exhaustive", 0),
    ("enumeration, k=30, for 20 s", f"{_CODE} -k 30 --method exhaustive --timeout 20", 3),
)


def main() -> None:
    header("command", "seconds", "MB", "says that it compiles")
    with tempfile.TemporaryDirectory() as cache:
        for label, line, status in RUNS:
            done = porecert(line, {"NUMBA_CACHE_DIR": cache})
            if done.status != status:
                raise AssertionError(f"{line}: exit {done.status}\n{done.err}")
            compiles = "yes" if "compiling" in done.err else "no"
            row(label, f"{done.seconds:.2f}", f"{done.megabytes:.0f}", compiles)


if __name__ == "__main__":
    main()
