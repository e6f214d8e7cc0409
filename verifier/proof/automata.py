"""Checks on the table that a clean tail is written from, apart from the code that built it."""

from collections.abc import Iterator

import numpy as np

from codec.spec.clean import Clean
from codec.spec.specification import Specification

Text = tuple[int, ...]
"""The symbols written last, latest first, as far back as a periodic run could still matter."""

_ROWS = 1024


class Tables:
    """The moves, counts and scales by which the specification, `Clean.write`, finds its string."""

    def __init__(self, code: Specification, tail: Clean) -> None:
        self.moves = np.full((len(tail.automaton.options), code.setting.q), -1, np.int64)
        for state, options in enumerate(tail.automaton.options):
            for move, following in options:
                self.moves[state, move] = following
        self.counts, self.scales = tail.counts[0], np.array(tail.counts[1], np.int64)


def writes_no_pattern(code: Specification, tail: Clean) -> bool:
    """Walk every path of the automaton beside the text that it writes."""
    thresholds, tables = code.rule.thresholds, Tables(code, tail)
    start: Text = tuple(code.place.after)
    recent = tuple(dict.fromkeys(start))
    if sorted(tail.order) != list(range(code.setting.q)) or (
        tail.relative and tail.order[: len(recent)] != recent
    ):
        return False
    # Without a separator the word of a pattern-free code touches the left adapter.
    left = b"" if code.head or tail.separator.length else code.place.before
    if left and tail.relative:  # relative moves cannot see which symbols the adapter has
        return False
    todo = [(0, _trimmed(start, thresholds, tail.relative))]
    seen = set(todo)
    for state, text in todo:
        if tables.counts[0, state] and any(_patterns((*left, *text), len(left), thresholds)):
            return False
        for move, following in enumerate(tables.moves[state].tolist()):
            if following < 0:
                continue
            longer = (move if tail.relative else tail.order[move], *text)
            if any(
                _starts_pattern(longer, period, size) for period, size in enumerate(thresholds, 1)
            ):
                return False
            node = following, _trimmed(longer, thresholds, tail.relative)
            if node not in seen:
                seen.add(node)
                todo.append(node)
    return True


def ranks_every_value(code: Specification, tail: Clean, size: int) -> bool:
    """Whether each count is backed by those after it, and the first covers `size` payloads."""
    tables, q = Tables(code, tail), code.setting.q
    scales, steps = tables.scales, np.diff(tables.scales)
    if scales[0] or scales[-1] >= tail.digits or not np.isin(steps, (0, 1)).all():
        return False
    if tables.counts.min() < 0 or tables.counts[0].max() > 1:
        return False
    for low in range(0, tail.steps, _ROWS):
        counts = tables.counts[low : low + _ROWS + 1].astype(np.int64)
        backing = sum(np.where(move >= 0, counts[:-1, move], 0) for move in tables.moves.T)
        if (counts[1:] * q ** steps[low : low + _ROWS, None] > backing).any():
            return False
    return bool(size <= int(tables.counts[-1, 0]) * q ** int(scales[-1]))


def _starts_pattern(text: Text, period: int, size: int) -> bool:
    return len(text) >= size and text[: size - period] == text[period:size]


def _patterns(text: Text, boundary: int, thresholds: tuple[int, ...]) -> Iterator[bool]:
    """For each run that could cross the boundary, whether it is a pattern."""
    for period, size in enumerate(thresholds, 1):
        for start in range(max(0, boundary - size + 1), boundary):
            yield _starts_pattern(text[start:], period, size)


def _trimmed(text: Text, thresholds: tuple[int, ...], relative: bool) -> Text:
    """Forget what no pattern can reach. A relative text names each symbol by its recency."""
    keep = len(thresholds)
    for period, size in enumerate(thresholds, 1):
        end = period
        while end < min(size, len(text)) and text[end] == text[end - period]:
            end += 1
        keep = max(keep, end)
    names: dict[int, int] = {}
    return tuple(names.setdefault(s, len(names)) if relative else s for s in text[:keep])
