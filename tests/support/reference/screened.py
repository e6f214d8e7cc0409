"""The `screened` code: its candidates, its length, and the salt of a message."""

from collections import namedtuple
from fractions import Fraction
from itertools import count

from tests.support.reference import bursts, check, clean, screen
from tests.support.reference.arithmetic import to_number
from tests.support.reference.shake import drawn

MOST_STATES = 2048
MARGIN = 28

# The automaton with its counts up to L, and the g, R, N and S of the docs.
Layout = namedtuple("Layout", "start moves table cyclic ranks salts")


def automaton(s):
    """The start and the moves, with the thresholds θ(1) to θ(P)."""
    thresholds = bursts.burst_rule(s)
    if s.max_run:
        thresholds[1] = min(thresholds[1], s.max_run + 1)
    found = None
    for periods in thresholds:
        first = {period: theta for period, theta in thresholds.items() if period <= periods}
        start, moves = clean.explore(s, first, relative=True, limit=MOST_STATES)
        if moves is None:
            break
        found = start, moves
    return found


def candidate(s, layout, rank):
    rest = clean.relative_string(s, layout.start, layout.moves, layout.table, rank)
    return check.with_check(rest, layout.cyclic, s.q)


def passing_share(s, layout, length):
    """The p of the docs."""
    passed = 0
    for j in count(1):
        word = candidate(s, layout, drawn(f"screened sample {j}", length) % layout.ranks)
        passed += screen.passes(s, layout.cyclic, word, screen.BEFORE_RIVALS)
        if passed == 64:
            return Fraction(64, j) * (Fraction(3, 4) if bursts.pairs(s) else 1)
        if j >= 128 * (4 + passed):
            return 0


def shortest_layout(s):
    start, moves = automaton(s)
    table, failed = [], False
    for length, (w, e) in enumerate(clean.word_counts(moves, lambda end: True, s.q)):
        table.append((w, e))
        ranks = w[start] * s.q**e
        salts = ranks // s.q**s.k
        assert length <= 2000, "too few words"
        assert not (failed and salts > 2**13 * s.q), "too few candidates pass"
        if salts >= MARGIN:
            b = check.check_symbols(s, length)
            layout = Layout(start, moves, table, check.polynomial(s, b, length + b), ranks, salts)
            if salts * passing_share(s, layout, length) >= MARGIN:
                return layout
            failed = True


def candidates(s, layout, message):
    """A message's candidates, from salt 0 up."""
    for salt in range(layout.salts):
        keyed = (to_number(message, s.q) + drawn(f"screened key {salt}", s.k)) % s.q**s.k
        yield candidate(s, layout, keyed * layout.salts + salt)


def screened(s):
    layout = shortest_layout(s)
    return lambda message: next(
        word for word in candidates(s, layout, message) if screen.passes(s, layout.cyclic, word)
    )
