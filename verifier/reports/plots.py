"""Coordinates for the page's SVG charts, in a box of WIDTH by HEIGHT."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

from verifier.reports import tables
from verifier.results import Report

WIDTH, HEIGHT = 480, 260
LEFT, RIGHT, TOP, BOTTOM = 52, 464, 18, 218
_MOST_LABELS = 12
_YIELDS = {
    "strands that come back, with their interval": ("strands_recovered", "strands"),
    "strands with any read": ("strands_read", "strands"),
    "strands from single reads": ("strands_one_by_one", "strands"),
    "reads that decode alone": ("reads_decoded", "reads"),
}


class Bar(NamedTuple):
    """`labelled` thins out the labels where bars are narrow."""

    x: float
    width: float
    height: float
    label: str
    value: str
    labelled: bool


class Curves(NamedTuple):
    """Ticks are a coordinate with its label, and each series is a list of points.

    An interval is an x and the y of both ends.
    """

    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    series: dict[str, list[tuple[float, float]]]
    intervals: tuple[tuple[float, float, float], ...] = ()


def bars(distribution: tables.Distribution) -> list[Bar]:
    """A bar that is not empty stays visible: in a codebook the rarest distance matters most."""
    count = len(distribution.bars)
    step, every = (RIGHT - LEFT) / max(count, 6), math.ceil(count / _MOST_LABELS)
    top = max((value for _, value, _ in distribution.bars), default=0)
    return [
        Bar(
            round(LEFT + (i + 0.1) * step, 1),
            round(0.8 * step, 1),
            round(max(2, (BOTTOM - TOP) * value / top), 1) if value else 0,
            label,
            shown,
            i % every == 0,
        )
        for i, (label, value, shown) in enumerate(distribution.bars)
    ]


def redundancies(report: Report) -> Curves:
    """n − log_q(size) against n, since the sizes themselves lie too close to tell apart."""
    rows = report.details["bounds"]["rows"]
    series = {
        label: [
            (row["n"], max(0.0, row["n"] - size))
            for row, size in zip(rows, sizes, strict=True)
            if size is not None and math.isfinite(size)
        ]
        for label, sizes in tables.log_sizes(rows).items()
    }
    lengths = [row["n"] for row in rows]
    most = max((y for points in series.values() for _, y in points), default=1)
    x, x_ticks = _axis(min(lengths), max(lengths), LEFT, RIGHT)
    y, y_ticks = _axis(0, max(1, most), BOTTOM, TOP)
    drawn = {label: [(x(n), y(r)) for n, r in points] for label, points in series.items() if points}
    return Curves(x_ticks, y_ticks, drawn)


def yields(report: Report) -> Curves:
    """Shares against the mean coverage, from 0."""
    rows = report.details["rows"]
    most = rows[-1]["coverage"]

    def x(row: dict[str, Any]) -> float:
        return round(float(LEFT + (RIGHT - LEFT) * row["coverage"] / most), 1)

    def y(share: float) -> float:
        return round(BOTTOM + (TOP - BOTTOM) * share, 1)

    series = {
        label: [(x(row), y(row[part] / row[whole])) for row in rows]
        for label, (part, whole) in _YIELDS.items()
    }
    ticks = [(float(LEFT), "0")]
    for row in rows:
        if x(row) - ticks[-1][0] > (RIGHT - LEFT) / 2 / _MOST_LABELS:
            ticks.append((x(row), f"{row['coverage']:g}"))
    ends = ((x(row), *map(y, row["strands_interval"])) for row in rows)
    intervals = tuple((at, low, high) for at, low, high in ends)
    return Curves(ticks, [(y(step / 4), f"{step / 4:.0%}") for step in range(5)], series, intervals)


def _axis(
    low: float, high: float, start: int, end: int
) -> tuple[Callable[[float], float], list[tuple[float, str]]]:
    """A scale that is linear in log(1 + value), with round ticks that do not crowd."""
    span = math.log1p(high) - math.log1p(low) or 1

    def place(value: float) -> float:
        return round(start + (end - start) * (math.log1p(value) - math.log1p(low)) / span, 1)

    ticks = [(place(low), f"{low:,}")]
    for value in (digit * 10**power for power in range(8) for digit in (1, 2, 5)):
        if low < value <= high and abs(place(value) - ticks[-1][0]) > abs(end - start) / 9:
            ticks.append((place(value), f"{value:,}"))
    return place, ticks
