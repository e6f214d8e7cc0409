"""`bounds --csv`: a line for each length."""

import csv
import os
import tempfile
from collections.abc import Sequence
from pathlib import Path

from verifier.errors import InputError
from verifier.reports.tables import log_sizes
from verifier.witnesses.fields import Json

_OPTIMA = ("n", "optimum", "best_found", "optimum_at_most")
_OF_THE_PAPER = ("mu", "kappa", "janson", "upper_vacuous")


def check_writable(path: Path) -> None:
    """Refuse a path at which `write` would fail, and leave what is there as it is."""
    try:
        if path.is_dir():
            raise _refusal(path, "it is a folder")
        if not path.exists():
            tempfile.TemporaryFile(dir=os.path.dirname(os.path.realpath(path))).close()
        elif not os.access(path, os.W_OK):
            raise _refusal(path, "Permission denied")
    except (OSError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise _refusal(path, getattr(error, "strerror", None) or str(error)) from error


def write(rows: Sequence[Json], path: Path) -> None:
    """The keys of the report's rows, without the words. A cell without a value is empty."""
    keys = _OPTIMA + _OF_THE_PAPER * any(row["mu"] is not None for row in rows)
    columns = {key: [row[key] for row in rows] for key in keys}
    columns |= {f"log_q {label}": sizes for label, sizes in log_sizes(rows).items()}
    try:
        with path.open("w", encoding="utf-8", newline="") as stream:
            lines = zip(*columns.values(), strict=True)
            csv.writer(stream, lineterminator="\n").writerows([list(columns), *lines])
    except OSError as error:
        raise _refusal(path, error.strerror) from error


def _refusal(path: Path, reason: str | None) -> InputError:
    return InputError(f"csv={str(path)!r}: the table cannot be written there: {reason}")
