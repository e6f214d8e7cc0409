"""Cases a second, beside the C baseline and the plain-Python model. It needs `cc`."""

import subprocess
import tempfile
from collections.abc import Callable
from functools import partial
from itertools import combinations
from pathlib import Path
from statistics import median
from typing import Any

import codec
import verifier
from benchmarks.measure import best_times, header, rounded, row
from verifier import model
from verifier.subjects.messages import message_at

ROUNDS = 5
# Each code's k for the literal and the default mode. The baseline is power-sum at k=9.
CODES = (
    ("power-sum", "deletion", 2, 9, 9),
    ("pattern-free", "deletion", 2, 7, 9),
    ("sidon", "deletion", 2, 6, 9),
    ("grs", "deletion", 2, 5, 9),
    ("power-sum", "edit", 1, 3, 9),
    ("sidon", "edit", 1, 3, 9),
    ("grs", "edit", 1, 3, 9),
)


def baseline(program: Path) -> float:
    """One run of the C loop."""
    cases, seconds = subprocess.run([program], check=True, capture_output=True).stdout.split()
    return int(cases) / float(seconds)


def product(code: codec.Code, **options: Any) -> float:
    """The decoder's cases over the time of both claims, since its reduction leans on the other."""
    report = verifier.certify(code, method="exhaustive", **options)
    if report.verdict != "certified":
        raise AssertionError(f"{code} is {report.verdict}")
    return report.checks[1].cases / sum(check.seconds for check in report.checks[:2])


def plain_model(code: codec.Code) -> float:
    """The model has no decoder, so it only completes each read and lists its check patterns."""
    words = (code.encode(message_at(index * 4099, code.q, code.k)) for index in range(50))
    strands = [model.lmers(code.left + word + code.right, code.ell) for word in words]
    inner = range(1, len(strands[0]) - 1)
    losses = [lost for size in range(code.t + 1) for lost in combinations(inner, size)]

    def work() -> None:
        for sent in strands:
            for lost in losses:
                read = [lmer for at, lmer in enumerate(sent) if at not in lost]
                model.check_patterns(model.psi(read), code.ell, code.t, code.channel)

    return len(strands) * len(losses) / best_times([work], 1)[0]


def paired(first: Callable[[], float], second: Callable[[], float]) -> tuple[float, float]:
    """The second rate, and its ratio to the first: medians of runs made back to back.

    A shared machine's speed drifts, so only neighbouring runs can be compared.
    """
    pairs = [(first(), second()) for _ in range(ROUNDS)]
    return median(b for _, b in pairs), median(b / a for a, b in pairs)


def main() -> None:
    build = partial(codec.build, pore="r9.4")
    runs = {"plain-Python model, k=9": partial(plain_model, build("power-sum", t=2, k=9))}
    for name, channel, t, *sizes in CODES:
        for mode, k in zip(("literal", "default"), sizes, strict=True):
            code = build(name, channel=channel, t=t, k=k)
            label = f"`{name}`, {channel}, t={t}, k={k}, {mode}"
            runs[label] = partial(product, code, literal=mode == "literal", jobs=1)
    with tempfile.TemporaryDirectory() as folder:
        program, source = Path(folder, "baseline"), Path(__file__).with_name("baseline.c")
        subprocess.run(["cc", "-O3", "-march=native", source, "-o", program], check=True)
        in_c = partial(baseline, program)
        header("r9.4, one core", "million cases a second", "× C")
        for label, run in {"C baseline, k=9": in_c, **runs}.items():
            rate, ratio = paired(in_c, run)
            row(label, rounded(rate / 1e6), rounded(ratio))
    header("`power-sum`, deletion, t=2", "two cores over one")
    for mode, k in (("literal", 9), ("default", 11)):
        measure = partial(product, build("power-sum", t=2, k=k), literal=mode == "literal")
        _, ratio = paired(partial(measure, jobs=1), partial(measure, jobs=2))
        row(f"k={k}, {mode}", rounded(ratio))


if __name__ == "__main__":
    main()
