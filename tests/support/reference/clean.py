"""The clean tails: a separator, and a string W that is counted out by an automaton."""

from functools import partial
from itertools import product

from tests.support.reference import automaton
from tests.support.reference.patterns import touched


def explore(s, thresholds, *, relative, limit=2**17):
    backwards = s.right[::-1]
    return automaton.explore(
        backwards, thresholds, s.q, relative=relative, banning=True, limit=limit
    )


def meets_left_adapter(s, thresholds, state):
    """Whether the left adapter, written next, completes no stretch that holds a symbol of W."""
    for written, symbol in enumerate(reversed(s.left), 1):
        state = automaton.write(state, symbol, thresholds)
        if any(written < thresholds[T] for T in automaton.completed(state, thresholds)):
            return False
    return True


def word_counts(moves, may_end, q):
    """(w_i, e_i) for i = 0, 1, and so on."""
    w, e = {state: int(may_end(state)) for state in moves}, 0
    while True:
        yield w, e
        w = {state: sum(w[to] for to in after.values()) for state, after in moves.items()}
        if max(w.values()) >= 2**31:
            w, e = {state: words // q for state, words in w.items()}, e + 1


def count_words(start, moves, may_end, q, payloads):
    """(w_i, e_i) for i = 0 to L."""
    table = []
    for w, e in word_counts(moves, may_end, q):
        table.append((w, e))
        if w[start] * q**e >= payloads:
            return table
        assert len(table) < 100 * payloads.bit_length(), "too few words"


def choose_moves(state, moves, table, number, q):
    for w, e in reversed(table[:-1]):
        for move, to in moves[state].items():
            if number < w[to] * q**e:
                yield move
                state = to
                break
            number -= w[to] * q**e


def relative_string(s, start, moves, table, number):
    """The W of the relative automaton that has this payload."""
    rest = list(s.right)
    for move in choose_moves(start, moves, table, number, s.q):
        rest.insert(0, automaton.by_recency(rest, s.q)[move])
    return rest[: -s.ell]


def separator(s, head, rest, thresholds):
    alphabet = range(min(s.q, {1: s.q, 2: 5}.get(s.separator, 4)))
    first, stop = len(head), len(head) + s.separator
    return next(
        list(candidate)
        for candidate in product(alphabet, repeat=s.separator)
        if not touched([*head, *candidate, *rest], first, stop, thresholds)
    )


def plain_tail(s, thresholds):
    """A function from a message's number to W, or None if the plain automaton is too large."""
    limit = min(2**17 // s.q, 2**25 // s.k)
    start, moves = explore(s, thresholds, relative=False, limit=limit)
    if moves is None:
        return None
    may_end = partial(meets_left_adapter, s, thresholds)
    table = count_words(start, moves, may_end, s.q, s.q**s.k)
    return lambda number: [*choose_moves(start, moves, table, number, s.q)][::-1]


def relative_tail(s, thresholds, payloads):
    """A function from a head and a payload's number to the separator and W."""
    start, moves = explore(s, thresholds, relative=True)
    table = count_words(start, moves, lambda end: True, s.q, payloads)

    def tail(head, number):
        string = relative_string(s, start, moves, table, number)
        return separator(s, head, string + s.right, thresholds) + string

    return tail
