"""Whole commands that use a solver: certificates at real length, statements and hunts.

It takes about 15 minutes, and needs the extra `cvc5`. Given the folder of another checkout, it
also times each certificate there, in turn with this one.
"""

import contextlib
import sys
import tempfile

from benchmarks.measure import commands, header, porecert, row

# For each code: the pore, the channel and t. The paper's codes are at their largest t.
_PAPER = ("r9.4 deletion 2", "r10.4 deletion 3", "r9.4 edit 1", "r10.4 edit 1")
CERTIFICATES = {
    "power-sum": (
        *("r10.4 deletion 2", "r10.4 deletion 4", "r9.4 deletion 3"),
        *("r10.4 edit 3", "r9.4 edit 2"),
    ),
    "pattern-free": (
        *("r10.4 deletion 4", "r9.4 deletion 3", "r9.4 deletion 5"),
        *("r10.4 edit 3", "r10.4 edit 4"),
    ),
    "grs": _PAPER,
    "sidon": _PAPER,
    "doubled": _PAPER[2:],
    "screened": (
        *("r10.4 edit 4", "r10.4 edit 9", "r9.4 edit 6"),
        *("r10.4 deletion 8", "r10.4 deletion 16"),
    ),
}
SEARCHES = (
    "lemmas --ell 7 -t 3",
    "hunt pair --code pattern-free --pore r9.4 -t 2 --errors 3 -k 150",
    "hunt pair --code power-sum --pore r9.4 -t 1 --errors 2 -k 150",
    "hunt collision --code sidon --ell 10 -t 4 -k 155",
)


def certificate(name: str, setting: str, size: str) -> None:
    """One row: the certificate, and how many of its solver's obligations cvc5 proves again."""
    pore, channel, t = setting.split()
    line = f"certify --code {name} --pore {pore} --channel {channel} -t {t} {size} --json"
    done = porecert(line)
    ratios = [done.seconds / _elsewhere(other, line) for other in sys.argv[1:]]
    quick = porecert(f"{line} --quick")
    with tempfile.TemporaryDirectory() as folder:
        porecert(f"{line} --out {folder}")
        again = porecert(f"replay {folder} --solver cvc5 --json").report
    report = done.report
    steps = (step for check in report["checks"] for step in check["obligations"])
    exported = sum(step["method"] == "solver" for step in steps)
    proved = sum("proved again" in said for said in again["lines"])
    second = f"{proved} of {exported}" if again["valid"] else "DISAGREES"
    sizes = {check["method"]: check["parameters"]["k"] for check in report["checks"]}
    k, enumerated = sizes["solver"], sizes["exhaustive"]
    [cover] = (check for check in report["checks"] if check["method"] == "covered")
    [wrong] = (check for check in report["checks"] if check["claim"] == "no-wrong-message")
    cells = (
        report["verdict"],
        wrong["verdict"],
        "both" if "automaton" in sizes else "z3",
        f"{done.seconds:.1f}",
        f"{quick.seconds:.1f}" if quick.status == done.status else "DISAGREES",
        enumerated,
        f"{cover['cases']:,}",
        second,
    )
    row(f"`{name}`", f"{pore}, {channel}, t={t}", f"{k:,}", *cells, *(f"{r:.2f}" for r in ratios))


def _elsewhere(checkout: str, line: str) -> float:
    with contextlib.chdir(checkout):  # `python -m` takes the package from the current folder
        return porecert(line).seconds


def main() -> None:
    extent = "decoder enumerated at k", "reads tested"
    header(
        "code",
        "setting",
        "k",
        "verdict",
        "`no-wrong-message`",
        "proofs",
        "seconds",
        "`--quick`",
        *extent,
        "cvc5 proves",
        *(f"÷ {other}" for other in sys.argv[1:]),
    )
    for name, settings in CERTIFICATES.items():
        for setting in settings:
            certificate(name, setting, "-n 150")
    certificate("power-sum", "r10.4 edit 3", "-k 100000")
    commands(SEARCHES)


if __name__ == "__main__":
    main()
