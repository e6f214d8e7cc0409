"""That the table of a `PatternMachine` reads strands as the specification of a code does."""

import numpy as np

from codec.spec.machines import PatternMachine
from verifier.proof.graphs.graph import Array, Budget, numbered
from verifier.proof.graphs.table import Table

_WINDOWS = 8  # that a budget allows for each state
_GAP = 100  # symbols from here on part the windows, and match nothing


def agrees_on_every_window(machine: PatternMachine, table: Table, budget: Budget) -> bool:
    """Whether it has the specification's local period after any string.

    That depends on a window of the longest threshold. So it does in the table, which is then
    compared on every window: up to a renaming of symbols, if the table is.
    """
    rule, q = machine.rule, table.moves.shape[1]
    size, moves, classes = max(rule.thresholds), table.moves[:-1], table.labels[:-1]
    if moves.min() < 0:
        return False
    windows = _windows(q, size, len(table.renamings[0]) > 1, budget)
    gap = np.arange(_GAP, _GAP + len(rule.thresholds), dtype=np.uint8)
    string = np.column_stack([windows, np.tile(gap, (len(windows), 1))]).tobytes()
    due = np.frombuffer(rule.local_periods(string), np.uint8).reshape(len(windows), -1)
    state, periods = np.zeros(len(windows), int), np.array(table.names)[classes]
    for at in range(size):
        state, classes = moves[state, windows[:, at]], numbered(classes[moves], {})
        if (periods[state] != due[:, at]).any():
            return False
    return not classes.any()  # after a window, no label depends on the state before it


def writes_the_measures(machine: PatternMachine, table: Table) -> bool:
    """Whether it does on each step from each state, after a shortest string that leads there.

    The machine takes its measures from the specification, for the last two patterns alone.
    """
    strings, known = [b""], {0}
    for string in strings:
        for symbol in range(table.moves.shape[1]):
            state, written = table.read(0, longer := string + bytes([symbol]))
            patterns = machine.rule.patterns(longer)
            due = machine.measure.of(patterns, len(longer)) if machine.measure else []
            if written != (0, *(measure - machine.less for measure in due)):
                return False
            strings += [longer] * (state not in known)
            known.add(state)
    return True


def _windows(q: int, size: int, renamed: bool, budget: Budget) -> Array:
    """All strings, or those whose symbols first occur in the alphabet's order."""
    windows = np.zeros((1, 0), np.uint8)
    for _ in range(size):
        most = (
            windows.astype(np.int8).max(axis=1, initial=-1) + 1 if renamed else [q] * len(windows)
        )
        at, symbol = np.nonzero(np.arange(q) <= np.array(most)[:, None])
        budget.require(len(at) // _WINDOWS)
        windows = np.column_stack([windows[at], symbol.astype(np.uint8)])
    return windows
