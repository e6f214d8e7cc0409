"""`codebook` on both strands and on dual indexes, and how soon a time limit ends a command."""

import tempfile
from contextlib import chdir
from itertools import product
from math import comb
from pathlib import Path

import openpyxl

from benchmarks.measure import Finished, header, porecert, row
from benchmarks.pools import drawn
from codec.strands import reverse_complement

EDITS = "--pore r10.4 --channel edit"


def certified(lines: list[str], flags: str, entries: int) -> Finished:
    """`codebook` on a file of these lines, all of whose pairs it must have settled."""
    Path("sheet.csv").write_text("\n".join(lines))
    done = porecert(f"codebook sheet.csv {flags} --json")
    if (done.status, done.report["checks"][0]["cases"]) != (0, comb(entries, 2)):
        raise AssertionError(f"{flags}: {done.report['checks'][0]['summary']}")
    return done


def both_strands() -> None:
    """One word is a single base from its own reverse complement."""
    words, flags = drawn(50_000, 150), f"{EDITS} -t 9 --quick --both-strands"
    certified(words[:1000], flags, 1000)  # which compiles the kernels
    plain = certified(words, flags, len(words))
    words[777] = f"{words[0][:74]}C{reverse_complement(words[0][:74])}"
    near = certified(words, flags, len(words))
    header("50,000 words of 150 bases, `-t 9 --quick --both-strands`", "seconds", "ratio")
    row("random", f"{plain.seconds:.1f}", 1)
    row(
        "one near its own reverse complement",
        f"{near.seconds:.1f}",
        f"{near.seconds / plain.seconds:.2f}",
    )


def designs() -> None:
    """Beside as many rows in which no word comes twice."""
    size, flags = 384**2, f"{EDITS} -t 2 --column i7 --column i5 --pairs"
    unique = ["i7,i5", *map(",".join, zip(drawn(size, 24), drawn(size, 24), strict=True))]
    design = ["i7,i5", *map(",".join, product(drawn(384, 24), drawn(384, 24)))]
    first = certified(unique, f"{flags} --quick", size)
    header("147,456 rows of two 24-mers, `-t 2 --pairs`", "seconds", "ratio")
    for label, done in (
        ("all words distinct, `--quick`", first),
        ("384 × 384, `--quick`", certified(design, f"{flags} --quick", size)),
        ("384 × 384, with the histogram", certified(design, flags, size)),
    ):
        row(label, f"{done.seconds:.1f}", f"{done.seconds / first.seconds:.2f}")


def time_limits() -> None:
    """Commands whose time goes into building a code or reading a file."""
    rows = [(f"g{at // 2}", f"s{at}", word) for at, word in enumerate(drawn(200_000, 24))]
    Path("groups.csv").write_text("\n".join(map(",".join, [("Lane", "Name", "Barcode"), *rows])))
    page = (book := openpyxl.Workbook(write_only=True)).create_sheet()
    for each in [("", "Name", "Barcode"), *rows[:100_000]]:
        page.append(each[1:])
    book.save("rows.xlsx")
    header("command", "seconds with `--timeout 1`", "with `--timeout 30`", "and its verdict")
    for label, line in (
        (
            "`screened`, `-t 9 -n 2000 --gc 50-50`",
            f"certify --code screened {EDITS} -t 9 -n 2000 --gc 50-50",
        ),
        ("a sheet of 100,000 groups", f"codebook groups.csv {EDITS} -t 2 --group Lane"),
        ("a workbook of 100,000 rows, `--quick`", f"codebook rows.xlsx {EDITS} -t 2 --quick"),
    ):
        short, long = (porecert(f"{line} --timeout {limit} --json") for limit in (1, 30))
        row(label, f"{short.seconds:.1f}", f"{long.seconds:.1f}", long.report["verdict"])


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        both_strands()
        designs()
        time_limits()


if __name__ == "__main__":
    main()
