"""`bounds --csv`: a line for each length."""

import csv
import io
import os
from pathlib import Path

from verifier.files.output import Output, starts_as
from verifier.reports.tables import log_sizes
from verifier.results import Report

_OPTIMA = ("n", "optimum", "best_found", "optimum_at_most")
_OF_THE_PAPER = ("mu", "kappa", "janson", "upper_vacuous")
_HEADER = (
    rf'{",".join(_OPTIMA)}(,{",".join(_OF_THE_PAPER)})?(,log_q [^,\n]*|,"log_q [^"]*")*\r?\n'
).encode()
"""A table with just these columns is an earlier report, and may be replaced."""


def usable_table(name: str | os.PathLike[str], output: Output) -> Path:
    """The file, checked before the work starts."""
    return output.file(name, _HEADER)


def write_table(report: Report, path: Path, output: Output) -> None:
    """The keys of the report's rows, without the words. A cell without a value is empty."""
    if "bounds" not in report.details:  # the task did not begin
        return
    rows = report.details["bounds"]["rows"]
    keys = _OPTIMA + _OF_THE_PAPER * any(row["mu"] is not None for row in rows)
    columns = {key: [row[key] for row in rows] for key in keys}
    columns |= {f"log_q {label}": sizes for label, sizes in log_sizes(rows).items()}
    text, lines = io.StringIO(), zip(*columns.values(), strict=True)
    csv.writer(text, lineterminator="\n").writerows([list(columns), *lines])
    output.write(path, text.getvalue().encode(), is_own=starts_as(path, _HEADER))
