"""Greedy and largest codes at tiny n, as independent sets in the graph of confusable words."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import numpy as np
import z3

from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from verifier import model
from verifier.paper.methods.word_pairs import fast_distances
from verifier.proof.solver import Status, solve
from verifier.run import Run

EFFORT = 5_000_000
"""z3's repeatable limit for one query. Past it the optimum is left open."""

Graph = dict[int, set[int]]
"""Each word's neighbours, itself included."""


def confusions(setting: Setting, t: int, n: int) -> Graph:
    """The graph on all words of length n, numbered in alphabetical order."""
    words = map("".join, product(symbols(setting.q), repeat=n))
    sent = [model.lmers(setting.left + word + setting.right, setting.ell) for word in words]
    near = fast_distances(sent, setting.channel is Channel.EDIT, 2 * t) <= 2 * t
    return {word: set(np.flatnonzero(row).tolist()) for word, row in enumerate(near)}


def greedy(graph: Graph) -> int:
    """The size of the code that always takes a word with the fewest neighbours left."""
    left, size = set(graph), 0
    while left:
        left -= graph[min(left, key=lambda word: (len(graph[word] & left), word))]
        size += 1
    return size


def optimum(graph: Graph, run: Run) -> int | None:
    """The size of a maximum independent set, or None if the solver does not settle it."""
    total = 0
    for part in _components(_undominated(graph)):
        size = 1 if len(part) == 1 else _largest(part, run)
        if size is None:
            return None
        total += size
    return total


def _largest(graph: Graph, run: Run) -> int | None:
    size = greedy(graph)
    while True:
        answer = solve(at_least(graph, size + 1)[1], run, logic="QF_FD", effort=EFFORT)
        if answer.status is not Status.SAT:
            return size if answer.status is Status.UNSAT else None
        size += 1


def at_least(graph: Graph, size: int) -> tuple[list[Any], list[Any]]:
    """A Boolean for each word, and constraints whose models are the codes of at least this size.

    Counting cliques, each of which gives at most one word, spares the solver a pigeonhole proof.
    """
    taken = {word: z3.Bool(f"w{word}") for word in graph}
    apart = [
        z3.Implies(taken[word], z3.Not(z3.Or([taken[other] for other in near - {word}])))
        for word, near in graph.items()
    ]
    used = [z3.Or([taken[word] for word in clique]) for clique in _cliques(graph)]
    return list(taken.values()), [*apart, z3.AtLeast(*used, size)]


def _undominated(graph: Graph) -> Graph:
    """Drop each word that a neighbour with no further conflicts could replace."""
    graph, changed = {word: set(near) for word, near in graph.items()}, True
    while changed:
        changed = False
        for word, near in list(graph.items()):
            if any(other != word and graph[other] <= near for other in near):
                for other in graph.pop(word) - {word}:
                    graph[other].remove(word)
                changed = True
    return graph


def _components(graph: Graph) -> Iterator[Graph]:
    left = set(graph)
    while left:
        part: Graph = {}
        frontier = {left.pop()}
        while frontier:
            word = frontier.pop()
            part[word] = graph[word]
            frontier |= graph[word] & left
            left -= graph[word]
        yield part


def _cliques(graph: Graph) -> Iterator[list[int]]:
    left = set(graph)
    while left:
        clique: list[int] = []
        fitting = set(left)
        while fitting:
            # Start from a word that is hard to place, then keep the most options open.
            pick = max if clique else min
            clique.append(pick(fitting, key=lambda word: (len(graph[word] & fitting), word)))
            fitting &= graph[clique[-1]] - {clique[-1]}
        left -= set(clique)
        yield clique
