"""The step that the proofs of Theorems 13, 15 and 19 share: what a cut at the end destroys."""

from collections.abc import Iterator
from functools import partial
from itertools import combinations

import z3

from verifier.paper.methods.statement import DELETIONS, UNMET, Outcome, outcome
from verifier.paper.methods.window import Formula, Scale, Shape, Window, every, some
from verifier.paper.methods.window_proof import Local
from verifier.paper.statements.lemma_10_pattern_overlap import same_starts
from verifier.witnesses.fields import Json, field


def cut_shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    """At most one position starts a pattern that is long enough only before the cut."""
    for cut in range(1, scale.t + 1):
        size = scale.shortest(scale.reach) + cut
        lost = [some(_too_short(window, scale, at, size, cut)) for at in range(1, size - 1)]
        single = every(z3.Not(z3.And(a, b)) for a, b in combinations(lost, 2))
        yield Shape(size, some(lost), single, partial(_case, cut))


def _too_short(window: Window, scale: Scale, at: int, size: int, cut: int) -> Iterator[Formula]:
    for period in range(1, scale.reach + 1):
        end = at + scale.shortest(period)
        if size - cut < end <= size:
            opens = z3.Not(window.same(at - 1, at - 1 + period))
            yield z3.And(opens, window.periodic(at, end, period))


def _shapes(window: Window, scale: Scale) -> Iterator[Shape]:
    yield from cut_shapes(window, scale)
    yield from same_starts(window, scale, partial(_case, scale.t))


def _case(cut: int, string: str) -> Json:
    return {"string": string, "cut": cut}


def _decide(scale: Scale, case: Json) -> Outcome:
    string, cut = field(case, "string", str), field(case, "cut", int)
    destroyed = len(scale.patterns(string)) - len(scale.patterns(string[:-cut]))
    if not 0 < cut <= scale.t or destroyed < 1:
        return UNMET
    return outcome(destroyed == 1, f"cutting {cut} off {string} destroys {destroyed} patterns")


CUT = Local(
    "theorem-15-cut",
    "Proofs of Theorems 13 and 15: cutting up to t symbols off a string destroys at most one "
    "check pattern.",
    _shapes,
    _decide,
    DELETIONS,
    argument="A cut destroys only patterns that start in the window, and patterns with distinct "
    "starts are counted by their starts.",
)
STATEMENTS = (CUT.statement,)
