"""Codes that need not be largest, and cliques, each of which gives a code at most one word."""

import random
from collections.abc import Callable, Iterable, Iterator

import numpy as np

from verifier.paper.bounds.graph import Graph, members
from verifier.run import Run

_RESTART = 20  # moves for each word


def greedy(graph: Graph) -> list[int]:
    """The code that always takes a word with the fewest neighbours left, and of those the first."""
    return [word for word, _ in _peeled(graph, lambda word, left: members(graph.near[word] & left))]


def improved(graph: Graph, code: list[int], enough: int, moves: int, run: Run) -> list[int]:
    """The best code of a seeded tabu search, which adds a word or swaps one for a neighbour."""
    rng, near, best = random.Random(0), graph.matrix(), code
    taken, barred = np.zeros(len(near), np.bool_), np.zeros(len(near), np.int64)
    conflicts = np.zeros(len(near), np.int16)
    for move in range(moves):
        if len(best) >= enough or run.expired:
            break
        if move % (_RESTART * len(near)) == 0:
            taken[:], conflicts[:], barred[:] = False, 0, 0
        allowed = (barred <= move) & ~taken
        options = np.flatnonzero(allowed & (conflicts == 0))
        options = options if len(options) else np.flatnonzero(allowed & (conflicts == 1))
        options = options if len(options) else np.flatnonzero(~taken)
        word = options[rng.randrange(len(options))]
        for other in np.flatnonzero(near[word] & taken):
            taken[other], barred[other] = False, move + rng.randint(2, 10)
            conflicts -= near[other]
        taken[word] = True
        conflicts += near[word]
        if np.count_nonzero(taken) > len(best):
            best = np.flatnonzero(taken).tolist()
    return best


def partition(graph: Graph) -> list[list[int]]:
    """Few cliques that hold every word once. No code has more words than there are of them."""
    hardest_first = _peeled(graph, lambda word, left: _grown(graph, [word], left))
    return min(list(_in_order(graph)), [clique for _, clique in hardest_first], key=len)


def cover(graph: Graph) -> list[list[int]]:
    """Maximal cliques that hold every confusable pair."""
    missing, cliques = [row ^ 1 << word for word, row in enumerate(graph.near)], []
    for word in range(len(missing)):
        while missing[word]:
            other = _most_open(graph, missing[word], graph.near[word])
            cliques.append(clique := _grown(graph, [word, other], -1))
            inside = sum(1 << each for each in clique)
            for each in clique:
                missing[each] &= ~inside
    return cliques


def _in_order(graph: Graph) -> Iterator[list[int]]:
    """Words with a common prefix come together, as in Singleton's bound."""
    left = (1 << len(graph.near)) - 1
    while fitting := left:
        clique = []
        while fitting:
            clique.append(word := next(members(fitting)))
            left ^= 1 << word
            fitting &= graph.near[word] & left
        yield clique


def _peeled(
    graph: Graph, group: Callable[[int, int], Iterable[int]]
) -> Iterator[tuple[int, list[int]]]:
    """Each time, the word with the fewest neighbours left, and the group that leaves with it."""
    size = len(graph.near)
    if size == 1:
        yield 0, [0]
        return
    near, left = graph.matrix(), (1 << size) - 1
    degrees = near.sum(axis=0)
    while left:
        word = int(degrees.argmin())
        yield word, (gone := list(group(word, left)))
        left -= sum(1 << each for each in gone)
        degrees -= near[gone].sum(axis=0)
        degrees[gone] = 3 * size  # it stays above the degree of any word that is left


def _grown(graph: Graph, clique: list[int], fitting: int) -> list[int]:
    for word in clique:
        fitting &= graph.near[word] ^ 1 << word
    while fitting:
        clique.append(word := _most_open(graph, fitting, fitting))
        fitting &= graph.near[word] ^ 1 << word
    return clique


def _most_open(graph: Graph, choices: int, fitting: int) -> int:
    return max(members(choices), key=lambda word: (graph.near[word] & fitting).bit_count())
