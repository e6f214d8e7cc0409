"""From a path in a graph of pairs to its two words. The caller confirms them."""

import random
from contextlib import suppress

import numpy as np

from codec.spec.alphabet import from_digits
from verifier.proof.graphs.graph import Budget, Open, unpacked
from verifier.proof.graphs.pairs import Pairs

_LONGEST = 200


def spelled(
    pairs: Pairs, length: int, q: int, budget: Budget, rng: random.Random | None = None
) -> tuple[str, str]:
    """Two words of a length that the graph has: the first that it offers, or any with `rng`."""
    graph, renamings = pairs.graph, pairs.reader.renamings
    *layers, last = graph.layers(length + 1, budget)
    states, path = np.flatnonzero(unpacked(last)[: len(graph.states)] & pairs.final), []
    for layer in reversed(layers):
        edges = graph.entering(states)
        sources = graph.source[edges]
        edges = edges[np.frombuffer(layer, np.uint8)[sources >> 3] << (sources & 7) & 128 > 0]
        path.append(edges.min() if rng is None else rng.choice(edges.tolist()))
        states = graph.source[path[-1:]]
    real, symbols = np.arange(renamings.shape[1]), []
    for a, b, renaming, _ in graph.labels[path[:0:-1]].tolist():
        symbols.append((real[a], real[b]))
        real = real[np.argsort(renamings[renaming])]
    first, second = (from_digits(bytes(side), q) for side in zip(*symbols, strict=True))
    return first, second


def shortest_words(pairs: Pairs, q: int) -> tuple[str, str] | None:
    """The shortest pair of a graph, if it has one and there is time."""
    budget = pairs.reader.budget
    with suppress(Open):
        if (length := pairs.shortest(range(1, _LONGEST), budget)) is not None:
            return spelled(pairs, length, q, budget)
    return None
