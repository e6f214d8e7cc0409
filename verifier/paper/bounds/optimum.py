"""Largest codes at small n, as independent sets in the graph of confusable words.

A largest code is made of a largest one from each component, so each is solved by itself.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from codec.spec.channel import Setting
from verifier.engines.progress import heartbeat
from verifier.paper.bounds import heuristics
from verifier.paper.bounds.graph import Graph, confusions, reduced
from verifier.paper.bounds.solvers import Solution, by_branching, by_programming
from verifier.paper.bounds.validity import check_code
from verifier.run import Run

MOST_WORDS, WORK = 2**16, 40_000_000
"""The words of a length, and the solvers' work on it, where the user's own n is that small."""
BRIEF_WORDS, BRIEF_WORK = 2**12, 2_500_000
"""The same beside a larger n, where all lengths share the work."""

_GRACE = 1  # seconds past the time limit, in which to check the best code so far
_MOVE = 6  # the work of one move of the tabu search
_MOST_MOVES = 500  # for each word
_SMALL, _DENSE, _FEW_CLIQUES = 64, 0.1, 48


@dataclass(frozen=True)
class Optimum:
    """The best code found, a size that no code exceeds, and the size of the greedy code."""

    words: tuple[str, ...]
    at_most: int
    greedy: int
    solvers: frozenset[str]
    work: int

    @property
    def size(self) -> int | None:
        """The optimum, if it is settled."""
        return self.at_most if len(self.words) == self.at_most else None


def longest(q: int, most_words: int = MOST_WORDS) -> int:
    """The greatest length that has at most so many words."""
    return max(n for n in range(1, most_words.bit_length()) if q**n <= most_words)


def effort(q: int, n: int) -> tuple[int, int]:
    """Up to which length optima are sought if the user asks about n, and with how much work."""
    return (n, WORK) if n <= longest(q) else (longest(q, BRIEF_WORDS), BRIEF_WORK)


def up_to(setting: Setting, t: int, n: int, run: Run) -> Iterator[Optimum | None]:
    """At each length from 1. Once one stays open, all further ones but n share the brief work."""
    reach, full = effort(setting.q, n)
    shared, earnest, in_reach = BRIEF_WORK, reach == n, True
    for length in range(1, reach + 1):
        if run.expired:
            return
        with heartbeat(f"the optimum at n={length}", run):
            work = full if earnest or length == n else shared
            found = search(setting, t, length, work, run) if in_reach else None
        in_reach = found is not None
        if found is not None:
            shared = shared if earnest else max(0, shared - found.work)
            earnest &= found.size is not None
        yield found


def search(setting: Setting, t: int, n: int, work: int, run: Run) -> Optimum | None:
    """None if a component is too large, or if the time is up before a code is checked."""
    if (graphs := confusions(setting, t, n, run)) is None:
        return None
    found = largest(graphs, work, run)
    checking = replace(run, deadline=run.deadline + _GRACE)
    return found if check_code(found.words, setting, t, checking) else None


def largest(graphs: list[Graph], work: int, run: Run) -> Optimum:
    """The small components come first, and each leaves some of the work for those after it."""
    greedy = [[graph.words[i] for i in heuristics.greedy(graph)] for graph in graphs]
    parts = sorted((part for graph in graphs for part in reduced(graph)), key=_size)
    solutions, left = [], work
    for done, part in enumerate(parts):
        solutions.append(_solved(part, left // min(4, len(parts) - done), run))
        left = max(0, left - solutions[-1].work)
    solved = list(zip(parts, solutions, strict=True))
    open_words = sum(_size(part) for part, each in solved if len(each.code) < each.at_most)
    words: list[str] = []
    for part, (code, at_most, *_) in solved:
        if len(code) > at_most:
            raise AssertionError(f"a code of {len(code)} words beats the solver's bound {at_most}")
        if len(code) < at_most:
            moves = _size(part) * min(_MOST_MOVES, work // (8 * _MOVE * open_words))
            code = heuristics.improved(part, code, at_most, moves, run)
            left = max(0, left - moves * _MOVE)
        words += (part.words[i] for i in code)
    plain, at_most = [word for code in greedy for word in code], sum(s.at_most for s in solutions)
    if len(best := max(words, plain, key=len)) > at_most:
        raise AssertionError(f"a code of {len(best)} words beats the bound {at_most}")
    solvers = frozenset(each.solver for each in solutions if each.solver)
    return Optimum(tuple(sorted(best)), at_most, len(plain), solvers, work - left)


def _solved(part: Graph, work: int, run: Run) -> Solution:
    size, code, at_most = _size(part), heuristics.greedy(part), len(heuristics.partition(part))
    moves = min(10 * size, work // (4 * _MOVE)) if size > _SMALL and len(code) < at_most else 0
    known = Solution(
        heuristics.improved(part, code, at_most, moves, run) if moves else code, at_most
    )
    if len(known.code) < at_most and work and not run.expired:
        dense = size > _SMALL and 2 * part.pairs >= _DENSE * size**2 and at_most <= _FEW_CLIQUES
        known = (by_branching if dense else by_programming)(part, known, work - moves * _MOVE, run)
    return known._replace(work=known.work + moves * _MOVE)


def _size(graph: Graph) -> int:
    return len(graph.words)
