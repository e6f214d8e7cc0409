"""Two exact solvers for a largest code in one component.

Both count their work, so that results repeat. A unit is some two microseconds.
"""

import math
import threading
from functools import partial
from importlib import metadata
from typing import Any, NamedTuple

import numpy as np

from verifier.helpers.alarm import stoppable
from verifier.paper.bounds import heuristics
from verifier.paper.bounds.graph import Graph, members
from verifier.run import Run

_STEPS_IN_A_UNIT = 600  # of the branch and bound, each on one machine word
_AT_THE_ROOT = 8  # a round of cuts, beside a node of HiGHS's tree
_MOST_PAIRS, _MOST_ENTRIES = 60_000, 15_000
"""In a larger program HiGHS goes many seconds without a chance to stop it, and settles nothing."""
_SLACK = 1e-3
"""HiGHS works in floating point, so a bound this close below an integer counts as that integer."""


class Solution(NamedTuple):
    """The best code found, a size that no code exceeds, the work spent, and what was trusted."""

    code: list[int]
    at_most: int
    work: int = 0
    solver: str | None = None


def by_branching(graph: Graph, known: Solution, work: int, run: Run) -> Solution:
    """For a dense graph, whose codes have few words. It proves nothing unless it finishes."""
    from verifier.engines.compiling import announcing  # numba loads only when it is needed
    from verifier.kernels.independent import Stack, largest

    size, order = len(graph.near), _busiest_last(graph)
    width = (size + 63) // 64
    rows = [*graph.among(order).near, (1 << size) - 1]
    bits = np.array([[row >> 64 * i & 2**64 - 1 for i in range(width)] for row in rows], np.uint64)
    best, steps = np.zeros(size, np.int64), work * _STEPS_IN_A_UNIT // width
    tally = np.array([len(known.code), steps], np.int64)
    search = partial(largest, bits[:-1], Stack.of(bits[-1], size), best, tally)
    with announcing(run):
        finished = stoppable(search, run.remaining)
    found, spent = int(tally[0]), (steps - int(tally[1])) * width // _STEPS_IN_A_UNIT
    code = [order[i] for i in best[:found]] if found > len(known.code) else known.code
    if not finished:
        return known._replace(code=code, work=spent)
    return Solution(code, found, spent, "porecert's branch and bound")


def by_programming(graph: Graph, known: Solution, work: int, run: Run) -> Solution:
    """For a sparse graph: an integer program, which takes at most one word from each clique."""
    if graph.pairs > min(_MOST_PAIRS, work // _AT_THE_ROOT):
        return known
    size, cliques = len(graph.near), heuristics.cover(graph)
    if (entries := sum(map(len, cliques))) > _MOST_ENTRIES:
        return known
    import highspy

    highs: Any = highspy.Highs()
    options = {"output_flag": False, "threads": 1, "mip_rel_gap": 0.0, "time_limit": run.remaining}
    for name, value in options.items():
        highs.setOptionValue(name, value)
    highs.addBinaries(size)
    highs.changeColsCost(size, np.arange(size, dtype=np.int32), -np.ones(size))
    for clique in cliques:
        highs.addRow(0, 1, len(clique), np.array(clique, np.int32), np.ones(len(clique)))
    start = highspy.HighsSolution()
    start.col_value = np.isin(range(size), known.code).astype(float).tolist()
    highs.setSolution(start)
    spent, cancelled = 0, threading.Event()

    def at_each_step(event: Any) -> None:
        nonlocal spent
        spent += entries * (1 if event.data_out.mip_node_count else _AT_THE_ROOT)
        event.interrupt(spent > work or cancelled.is_set())

    highs.cbMipInterrupt.subscribe(at_each_step)
    run.interruptible(highs.run, cancelled.set)
    status, ends = highs.getModelStatus(), highspy.HighsModelStatus
    if status not in (ends.kOptimal, ends.kInterrupt, ends.kTimeLimit):
        return known._replace(work=spent)
    answer, info = highs.getSolution(), highs.getInfo()
    bound = -info.mip_dual_bound if info.valid else math.inf
    code = [i for i, value in enumerate(answer.col_value) if answer.value_valid and value > 0.5]
    code = max(known.code, code, key=len)
    if not (math.isfinite(bound) and bound + _SLACK < known.at_most):
        return known._replace(code=code, work=spent)
    return Solution(code, math.floor(bound + _SLACK), spent, f"HiGHS {metadata.version('highspy')}")


def _busiest_last(graph: Graph) -> list[int]:
    """The search branches on the last words first, and each of those rules out the most."""
    left, order = (1 << len(graph.near)) - 1, []
    while left:
        order.append(max(members(left), key=lambda word: (graph.near[word] & left).bit_count()))
        left ^= 1 << order[-1]
    return order[::-1]
