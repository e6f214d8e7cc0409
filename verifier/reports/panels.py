"""Aligned tracks, cut into panels of styled text that the terminal and the page both show."""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from codec.spec.alphabet import DIGITS
from verifier.reports.alignment import Track
from verifier.reports.patterns import Marking

WIDTH = 64
_AFTER = 12
_MOST_LANES = 4
_MOST_ERRORS = 6

Cells = dict[int, tuple[str, str]]
"""A symbol and its style, by column."""


class Row(NamedTuple):
    """`runs` are pieces of text, each with its style."""

    label: str
    runs: list[tuple[str, str]]
    remark: str = ""


class Panel(NamedTuple):
    """The rows of one window of columns."""

    caption: str
    rows: list[Row]


def windows(width: int, points: Iterable[int], ell: int) -> list[range]:
    """All columns if they fit a panel, else those around each point, with its ℓ-mer kept whole."""
    if width <= WIDTH:
        return [range(width)]
    groups: list[list[int]] = []
    for point in sorted(points) or [0]:
        if groups and point - groups[-1][0] < WIDTH - 2 * ell - _AFTER:
            groups[-1].append(point)
        else:
            groups.append([point])
    centres = [(group[0] - ell + group[-1]) // 2 for group in groups]
    starts = dict.fromkeys(max(0, min(centre - WIDTH // 2, width - WIDTH)) for centre in centres)
    return [range(start, start + WIDTH) for start in starts]


def panel(
    tracks: Sequence[Track], read: Track | None, window: range, marking: Marking, adapter: int
) -> Panel:
    """Each track with its patterns and errors, then the read. Adapters have `adapter` symbols."""
    rows = []
    for track in tracks:
        found = _patterns(track, window, marking)
        rows.append(_symbols(track, window, adapter, found))
        rows += [_row("  period", lane, window) for lane in _lanes(track, found)[:_MOST_LANES]]
        rows += _errors(track, window)
    if read is not None:
        rows.append(_symbols(read, window, adapter, []))
    shown, total = visible(tracks[0], window), len(tracks[0].symbols)
    return Panel(f"symbols {shown.start + 1:,} to {shown.stop:,} of {total:,}", rows)


def visible(track: Track, window: range) -> range:
    """The positions of a track's symbols that lie in a window."""
    return range(bisect_left(track.columns, window.start), bisect_left(track.columns, window.stop))


def _patterns(track: Track, window: range, marking: Marking) -> list[tuple[int, int, int]]:
    """Look just far enough past the window to tell whether a stretch in it is long enough."""
    shown, margin = visible(track, window), max(marking.thresholds, default=0)
    low = max(0, shown.start - margin)
    return [
        (max(start + low, shown.start), min(end + low, shown.stop), period)
        for start, end, period in marking.find(track.symbols[low : shown.stop + margin])
        if start + low < shown.stop and end + low > shown.start
    ]


def _symbols(track: Track, window: range, adapter: int, found: list[tuple[int, int, int]]) -> Row:
    marked = {i for start, end, _ in found for i in range(start, end)}
    hit = {error.columns[-1] for error in track.errors}
    cells = {c: ("-", "error" if c in hit else "gap") for c in window if c < track.columns[-1]}
    for i in visible(track, window):
        plain = "" if adapter <= i < len(track.symbols) - adapter else "adapter"
        style = "error" if track.columns[i] in hit else "pattern" if i in marked else plain
        cells[track.columns[i]] = (track.symbols[i], style)
    return _row(track.name, cells, window)


def _lanes(track: Track, found: list[tuple[int, int, int]]) -> list[Cells]:
    """Patterns as runs of their period's digit, on as many lines as keep them from touching."""
    lanes: list[Cells] = []
    for start, end, period in found:
        first, last = track.columns[start], track.columns[end - 1]
        lane = next((lane for lane in lanes if max(lane) < first - 1), None)
        if lane is None:
            lanes.append(lane := {})
        lane |= dict.fromkeys(range(first, last + 1), (DIGITS[period % len(DIGITS)], "period"))
    return lanes


def _errors(track: Track, window: range) -> Iterator[Row]:
    here = [error for error in track.errors if error.columns[-1] in window]
    for error in here[:_MOST_ERRORS]:
        cells = {c: (s, "lmer") for c, s in zip(error.columns, error.lmer, strict=False)}
        yield _row(f"  {error.verb}", cells, window, error.remark)
    if rest := here[_MOST_ERRORS:]:
        cells = {error.columns[-1]: ("^", "lmer") for error in rest}
        yield _row(f"  {len(rest)} more", cells, window)


def _row(label: str, cells: Cells, window: range, remark: str = "") -> Row:
    last = max(cells, default=window.start)
    line = [cells.get(column, (" ", "")) for column in window if column <= last]
    runs = [
        ("".join(symbol if symbol.isprintable() else "?" for symbol, _ in run), style)
        for style, run in groupby(line, key=lambda cell: cell[1])
    ]
    return Row(label, runs, remark)
