"""The base errors of real reads, laid on each code's words: `python -m benchmarks.real_reads FILE`.

FILE is a table with the columns `strand` and `errors`, parted by a tab, and a row for each read.
`strand` is + or -. The errors are parted by spaces, each at a place of the forward word, counted
from 0: 12D loses a base, 23IA puts A before one, and 16S2 adds 2 to one, mod 4 in ACGT.
"""

import argparse
import csv
import random
import re
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import codec
from benchmarks.measure import header, porecert, row
from codec.parameters import LIGATION_ADAPTERS, PORES
from codec.strands import reverse_complement

N = 140
PORE = "r10.4"
_ERROR = re.compile(r"(\d+)(D|I[ACGT]|S[123])", re.ASCII)


Errors = list[tuple[int, str]]
"""Each one's place and kind."""


class Read(NamedTuple):
    """One row."""

    strand: str
    errors: Errors


def reads_of(path: Path, length: int, strands: str) -> Iterator[Read]:
    """Each row, or an exit that names the first bad one."""
    with path.open(encoding="utf-8-sig", newline="") as file:
        table = csv.reader(file, delimiter="\t")
        titles = [title.strip().lower() for title in next(table, [])]
        if any(titles.count(title) != 1 for title in ("strand", "errors")):
            raise SystemExit(f"{path}, line 1: it must name strand and errors, parted by a tab")
        for cells in (cells for cells in table if "".join(cells).strip()):
            named = dict(zip(titles, map(str.strip, cells), strict=False))
            strand, rest = named.get("strand", ""), [named.get("errors", ""), *cells[len(titles) :]]
            found = [_ERROR.fullmatch(text) for text in " ".join(rest).split()]
            errors = [(int(match[1]), match[2]) for match in found if match]
            inside = all(at < length + (kind[0] == "I") for at, kind in errors)
            if not re.fullmatch(strands, strand) or len(errors) < len(found) or not inside:
                raise SystemExit(
                    f"{path}, line {table.line_num}: {' '.join([strand, *rest])!r} must be the "
                    f"strand, and then errors such as 12D, 23IA and 16S2 within {length} bases"
                )
            yield Read(strand, errors)


def damaged(word: str, errors: Errors) -> str:
    """A word shorter than the file's loses the errors past its end.

    >>> damaged("AAAA", [(0, "D"), (2, "IG"), (2, "IT"), (2, "S1"), (9, "D")])
    'AGTCA'
    """
    bases, extra = [*word, ""], [""] * (len(word) + 1)
    for at, kind in errors:
        if kind[0] == "I" and at <= len(word):
            extra[at] += kind[1]
        elif at < len(word):
            bases[at] = "" if kind == "D" else "ACGT"[("ACGT".index(word[at]) + int(kind[1])) % 4]
    return "".join(before + base for before, base in zip(extra, bases, strict=True))


def strongest(name: str) -> codec.Code:
    """The code for the most edits that it reaches, up to one wrong base."""
    for t in range(PORES[PORE], 1, -1) if name != "uncoded" else ():
        with suppress(codec.ParameterError):
            return codec.build(name, pore=PORE, channel="edit", t=t, n=N)
    return codec.build(name, pore=PORE, channel="edit", t=1, n=N)


def compare(name: str, reads: list[Read], folder: Path) -> None:
    """One row: a random message for each read, through the commands."""
    code, rng, (left, right) = strongest(name), random.Random(0), LIGATION_ADAPTERS
    flags = f"--code {name} --pore {PORE} --channel edit -t {code.t} -k {code.k}"
    sent = ["".join(rng.choices("ACGT", k=code.k)) for _ in reads]
    (folder / "messages.txt").write_text("\n".join(sent))
    words = porecert(f"encode {folder}/messages.txt {flags}").out.split()
    strands = (left + damaged(w, read.errors) + right for w, read in zip(words, reads, strict=True))
    turned = [
        reverse_complement(s) if r.strand == "-" else s for s, r in zip(strands, reads, strict=True)
    ]
    (folder / "reads.fa").write_text("".join(f">{at}\n{s}\n" for at, s in enumerate(turned)))
    got = porecert(f"decode {folder}/reads.fa {flags}").out.splitlines()
    rights = [message == answer for message, answer in zip(sent, got, strict=True)]
    few = [right for right, read in zip(rights, reads, strict=True) if len(read.errors) <= 1]
    counts = sum(rights), got.count(""), len(got) - sum(rights) - got.count("")
    row(f"`{name}`", code.t, code.k, code.n, *counts, f"{sum(few)} of {len(few)}")


def table_argument(description: str, length: int, strands: str = ".+") -> list[Read]:
    """The reads of the file on the command line. Each strand must match the pattern `strands`."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("file", type=Path)
    try:
        reads = list(reads_of(path := parser.parse_args().file, length, strands))
    except (OSError, UnicodeError) as error:
        raise SystemExit(f"{path}: it must be a text file in UTF-8: {error}") from None
    if not reads:
        raise SystemExit(f"{path}: it has no reads")
    return reads


def main() -> None:
    """Print the table."""
    reads = table_argument(__doc__, N, "[+-]")
    header("code", "t", "k", "n", "right", "refused", "wrong", "right with at most one error")
    with tempfile.TemporaryDirectory() as folder:
        for name in codec.NAMES:
            compare(name, reads, Path(folder))


if __name__ == "__main__":
    main()
