"""Lemma 10: how far adjacent check patterns overlap, and adjacent edit check patterns."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise, product

import z3

from codec.spec.channel import Channel
from verifier.paper.methods.statement import DELETIONS, EDITS, UNMET, Outcome, outcome
from verifier.paper.methods.window import Formula, Scale, Shape, Window
from verifier.paper.methods.window_proof import Local
from verifier.witnesses.fields import Json, field


def same_starts(window: Window, scale: Scale, witness: Callable[[str], Json]) -> Iterator[Shape]:
    """No two check patterns start together. If two did, a suffix with the first break shows it."""
    for ending, lasting in _periods(scale):
        yield replace(_parting(window, scale, ending, lasting, 0), witness=witness)


def _periods(scale: Scale) -> Iterator[tuple[int, ...]]:
    return product(range(1, scale.reach + 1), repeat=2)


def _parting(window: Window, scale: Scale, ending: int, lasting: int, start: int) -> Shape:
    """A pattern of period `ending` at 0 does not end before one of period `lasting` at `start`."""
    end = scale.shortest(ending)
    size = max(end + 1, start + scale.shortest(lasting))
    both: Formula = z3.And(window.periodic(0, end, ending), window.periodic(start, size, lasting))
    return Shape(size, both, window.same(end - ending, end))


def _shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    forbidden = max(0, scale.ell - scale.reach)
    for ending, lasting in _periods(scale):
        for overlap in range(forbidden + 1):
            shape = _parting(window, scale, ending, lasting, scale.shortest(ending) - overlap)
            distinct = z3.And(shape.hypothesis, z3.Not(shape.conclusion))
            yield Shape(shape.size, distinct, z3.BoolVal(overlap < forbidden))


def _decide(scale: Scale, case: Json) -> Outcome:
    string, allowed = field(case, "string", str), scale.ell - scale.reach - 1
    overlaps = [
        (max(0, min(a[1], b[1]) - b[0]), string[a[0] : a[1]], string[b[0] : b[1]])
        for a, b in pairwise(scale.patterns(string))
    ]
    if not overlaps:
        return UNMET
    shared, first, second = max(overlaps)
    fault = f"in {string} the patterns {first} and {second} overlap by {shared}"
    return outcome(shared <= allowed, fault)


LEMMA_10 = Local(
    "lemma-10",
    "Adjacent check patterns overlap in at most ℓ−t−1 positions.",
    _shapes,
    _decide,
    DELETIONS,
    argument="Two distinct patterns differ at an end, which by symmetry is the right one, "
    "and the symbols next to that end show their overlap.",
)
FOR_EDITS = replace(
    LEMMA_10,
    name="lemma-10-edit",
    text="Adjacent edit check patterns overlap in at most ℓ−2t−1 positions.",
    regime=EDITS,
    channel=Channel.EDIT,
)
STATEMENTS = (LEMMA_10.statement, FOR_EDITS.statement)
