"""The frontier, the bounds, the yields and the distributions, as tables of text."""

from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from verifier.helpers.wording import counted, number, percent
from verifier.reports.values import text
from verifier.results import Report

STATUSES = {
    "proved": ("+", "proved"),
    "code-fails": ("X", "the code fails"),
    "lemma-fails": ("L", "a lemma of the proof fails, but no confusable pair was found"),
    "undecided": ("?", "undecided"),
    "no-code": (".", "no such code"),
}
CLAIMED = "the code is claimed to hold here"
_LEAST_PROBABILITY = 5e-5


class Table(NamedTuple):
    """The first row is the header, and the first column holds the labels."""

    title: str
    rows: list[list[str]]
    legend: str = ""


class Frontier(NamedTuple):
    """`rows` gives each t its cell at each ℓ, or None where the sweep did not go."""

    title: str
    ells: list[int]
    rows: list[tuple[int, list[dict[str, Any] | None]]]

    def claims(self, parameters: dict[str, Any]) -> bool:
        """Whether a check's ℓ and t lie inside the claimed regime."""
        cells = dict(self.rows).get(parameters["t"], [])
        return any(cell and cell["claimed"] and cell["ell"] == parameters["ell"] for cell in cells)


class Distribution(NamedTuple):
    """Each bar has a label, a value, and that value as text."""

    title: str
    axis: str
    bars: list[tuple[str, float, str]]


def frontier(report: Report) -> Frontier | None:
    """The map over ℓ and t, with t rising upwards."""
    if not (found := report.details.get("frontier")):
        return None
    cells = {(cell["ell"], cell["t"]): cell for cell in found["cells"]}
    ells, ts = sorted({ell for ell, _ in cells}), sorted({t for _, t in cells}, reverse=True)
    rows = [(t, [cells.get((ell, t)) for ell in ells]) for t in ts]
    return Frontier(f"Frontier of {found['code']} on the {found['channel']} channel", ells, rows)


def bounds(report: Report) -> Table | None:
    """A column for each n."""
    if not (rows := report.details.get("bounds", {}).get("rows")):
        return None
    keys = {"μ": "mu", "κ": "kappa", "Janson term": "janson"}
    keys["upper bound is vacuous"] = "upper_vacuous"
    if rows[0]["mu"] is None:  # at ℓ=1 the paper has no bound
        keys.clear()
    lines = {label: [row[key] for row in rows] for label, key in {"n": "n", **keys}.items()}
    lines["optimum, in words"] = [_optimum(row) for row in rows]
    table = [
        [label, *("-" if value is None else text(value) for value in values)]
        for label, values in lines.items()
    ]
    for label, sizes in log_sizes(rows).items():
        table.append([label, *("-" if size is None else f"{size:.2f}" for size in sizes)])
    legend = "The rows after the optimum in words give log_q of a size. A dash stands for no value."
    if any(row.get("words") for row in rows):
        legend += " With --out, the best code at each n is in the folder words."
    return Table("Bounds", table, legend)


def _optimum(row: dict[str, Any]) -> int | str | None:
    """An open one is given as a range."""
    if row["optimum"] is None and row.get("best_found"):
        return f"{number(row['best_found'])}–{number(row['optimum_at_most'])}"
    size: int | None = row["optimum"]
    return size


def log_sizes(rows: Sequence[dict[str, Any]]) -> dict[str, list[float | None]]:
    """Each code's or bound's log_q size, along the rows."""
    fullest = sorted((row["log_sizes"] for row in rows), key=len, reverse=True)
    labels = dict.fromkeys(label for sizes in fullest for label in sizes)
    return {label: [row["log_sizes"].get(label) for row in rows] for label in labels}


def yields(report: Report) -> Table | None:
    """A row for each coverage of a simulation."""
    if not (rows := report.details.get("rows")):
        return None
    header = [
        "coverage",
        "reads",
        "reads that decode alone",
        "strands that come back",
        "wrong",
        "spare",
    ]
    table = [
        [
            text(row["coverage"]),
            number(row["reads"]),
            _share(row["reads_decoded"] / row["reads"], row["reads_interval"]),
            _share(row["strands_recovered"] / row["strands"], row["strands_interval"]),
            number(row["wrong"]),
            "too many" if row["spare"] is None else f"{row['spare']:g}",
        ]
        for row in rows
    ]
    advice = report.details["advice"]
    file = f"that needs {counted(advice['needed'], 'strand')}"
    if "size" in advice:
        file = f"of {counted(advice['size'], 'byte')} (--size) {file}"
    legend = (
        "Coverage is the mean number of reads of each strand ordered. The reads of a strand are "
        f"also decoded together. Brackets hold {advice['confidence']:.0%} intervals. The column "
        "wrong counts decoded messages that were never sent. The column spare is the share of "
        f"extra strands to order (store --spare): with it, a file {file} comes back "
        f"{100 * advice['success']:g} times in 100. A smaller file needs a larger share."
    )
    if "ordered" in advice:
        legend += f" This order has a spare of {advice['ordered'] / advice['needed'] - 1:.3g}."
    return Table("Yield by coverage", [header, *table], legend)


def _share(share: float, interval: Sequence[float]) -> str:
    return f"{percent(share)} ({percent(interval[0])[:-1]}–{percent(interval[1])[:-1]})"


def distributions(report: Report) -> Iterator[Distribution]:
    """A codebook's distances, and the number of long runs in a random word."""
    for check in report.checks:
        if histogram := check.details.get("histogram"):
            axis = f"{check.parameters['channel']}s"
            bars = [(str(bar["errors"]), bar["pairs"], number(bar["pairs"])) for bar in histogram]
            yield Distribution(f"Pairs of words, by the {axis} that confuse them", axis, bars)
    if runs := report.details.get("bounds", {}).get("long_runs"):
        likely = [(i, p) for i, p in enumerate(runs["probabilities"]) if p >= _LEAST_PROBABILITY]
        title = f"Probability of each number of long runs, at n={runs['n']:,}"
        yield Distribution(title, "runs", [(str(i), p, f"{p:.4f}") for i, p in likely])


def aligned(rows: Sequence[Sequence[str]]) -> list[str]:
    """Rows as lines of text, with the labels to the left and the values to the right."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [
        "  ".join([label.ljust(widths[0]), *map(str.rjust, values, widths[1:])]).rstrip()
        for label, *values in rows
    ]
