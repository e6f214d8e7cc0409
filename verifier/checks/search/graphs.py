"""The graph of two heads proposes confusable pairs of the paper's kind of code.

A pair that needs fewer errors, or only some of the symbols, is a pair too, and lies in a far
smaller graph. So those graphs come first. The real encoder confirms each pair.
"""

import random
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, lru_cache
from itertools import islice, product
from math import comb

from codec.code import Code
from codec.parts.numbers import logarithms
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.digests import BoseChowla, Digest, GivenWeights
from codec.spec.errors import ParameterError
from verifier.checks.periodic import filler
from verifier.checks.search.paths import shortest_words, spelled
from verifier.proof.graphs import paper
from verifier.proof.graphs.collisions import Sums
from verifier.proof.graphs.differences import Listing
from verifier.proof.graphs.graph import Array, Budget, Open
from verifier.proof.graphs.heads import Heads
from verifier.proof.graphs.pairs import Pairs
from verifier.proof.graphs.table import Table
from verifier.run import Run

Messages = Iterator[tuple[str, str]]

_PATHS = 24  # of one graph: whether the heads are confusable can depend on their real tail
_GRAPHS = 16  # times the limit of one graph: the work of all smaller graphs together
_LONGEST = 2_000  # symbols of a path
_PARTS = 8  # of the places at which one sequence sums to zero
_WEIGHTS = 300
_HALF = 30_000  # the most sums in one half of a search
_RARE = 1e-4  # a sequence that is expected to sum to zero less often is passed over


@dataclass(frozen=True, eq=False)
class _InStep(Heads):
    """Only heads that any continuation leaves confusable, and with the same differences.

    `tables` has the machine's for each number of symbols, whatever the errors.
    """

    tables: dict[int, Table] = field(default_factory=dict)

    @cached_property
    def table(self) -> Table:
        return self.tables.setdefault(
            self.setting.q, self.tables.get(self.setting.q) or super().table
        )

    def ending(self) -> Array:
        channel, x, y, _ = self.graph.states.T
        ends: Array = self.reader.in_step(self.reader.graph.states)[channel] & (x == y)
        return ends


@lru_cache(maxsize=8)
def logarithms_of(digest: BoseChowla, size: int) -> tuple[int, ...]:
    """The integer weights of a Sidon code's first patterns."""
    try:
        return logarithms(digest.polynomial, digest.modulus, size)
    except ParameterError as error:
        raise Open("the digest's field is too large for its logarithms") from error


def whole_graph_pairs(code: Code, heads: Heads) -> Messages:
    """From the graph that the proof uses."""
    if (digest := code.digest) is None:
        return
    with suppress(Open):
        patterns, budget = heads.patterns(code.k), heads.budget.share(2)
        for listing in heads.listings:
            with suppress(Open):
                yield from _of(code, digest, listing, "", patterns, heads.budget.share(2))
        if not heads.listings[-1].complete:
            group = paper.weighted(digest, patterns, logarithms_of)
            yield from _along(code, group.searched(heads.pairs, code.k, budget), "", budget)


def out_of_step(heads: Heads) -> tuple[str, str] | None:
    """Two short confusable heads whose patterns do not correspond, if there are any."""
    return shortest_words(heads.listings[-1].out_of_step, heads.setting.q)


def smaller_graph_pairs(code: Code, errors: int, states: int, run: Run) -> Messages:
    """From ever more errors and symbols within narrow bounds, and then again within wider ones."""
    if code.digest is None or code.k <= code.ell:
        return
    budget, sizes = Budget(states, run).share(_GRAPHS), range(2, min(code.q, 4) + 1)
    tables = dict[int, Table]()
    todo = sorted(product(range(1, errors + 1), sizes), key=lambda each: each[1] ** each[0])
    searches = {each: _on_fewer_symbols(code, code.digest, *each, budget, tables) for each in todo}
    while searches and not run.expired and budget.work > 0:
        fewer, size = each = next(iter(searches))
        search = searches.pop(each)
        try:
            yield from next(search)
            searches[each] = search
        except StopIteration:
            continue
        except Open:  # then no larger graph fits either
            searches = {e: s for e, s in searches.items() if e[0] < fewer or e[1] < size}


def _on_fewer_symbols(
    code: Code, digest: Digest, errors: int, size: int, budget: Budget, tables: dict[int, Table]
) -> Iterator[Messages]:
    """The message starts with an ℓ-mer of those symbols, which stands for the left adapter."""
    left = filler(size, code.ell)
    start = from_digits(to_digits(left, size), code.q)
    heads = _InStep.of(code.definition, errors, budget)
    heads = replace(
        heads, tables=tables, setting=replace(code.setting, q=size, left=left, right=left)
    )
    own = len(code.rule.patterns(to_digits(code.left + start, code.q)))
    patterns = range(own, own + len(heads.patterns(code.k - code.ell)))
    for listing in heads.ever_wider():
        yield _of(code, digest, listing, start, patterns, budget)


def _of(
    code: Code, digest: Digest, listing: Listing, start: str, patterns: range, budget: Budget
) -> Messages:
    for sequence in listing.sequences:
        built_for = paper.is_few(digest, sequence, code.t) and not isinstance(digest, GivenWeights)
        if paper.seen_in_the_total(digest, sequence) or built_for:
            continue
        budget.require()
        with suppress(Open):
            group = _group(digest, patterns, len(sequence))
            parts = group.placed(listing, sequence, code.k - len(start), budget)
            for part in islice(parts, _PARTS):
                yield from _along(code, part, start, budget)


def _along(code: Code, pairs: Pairs, start: str, budget: Budget) -> Messages:
    """The shortest pair with filler after it, and then some that fill the message themselves."""
    rng, room = random.Random(0), code.k - len(start)
    if (length := pairs.shortest(range(1, min(room, _LONGEST) + 1), budget)) is not None:
        x, y = spelled(pairs, length, code.q, budget)
        rest = filler(code.q, room)[length:]
        yield start + x + rest, start + y + rest
    if room <= _LONGEST and pairs.shortest(range(room, room + 1), budget) is not None:
        for _ in range(_PATHS):
            x, y = spelled(pairs, room, code.q, budget, rng)
            yield start + x, start + y


def _group(digest: Digest, patterns: range, terms: int) -> Sums:
    """With as many weights as a quick search can take."""
    if not terms:
        return Sums((1,), [[0]])
    patterns = patterns[:_WEIGHTS]
    size = max(n for n in range(len(patterns) + 1) if comb(n, -(-terms // 2)) <= _HALF)
    if isinstance(digest, BoseChowla) and comb(size, terms) < _RARE * digest.modulus**digest.degree:
        raise Open("such a sequence hardly ever sums to zero")
    group = paper.weighted(digest, patterns, logarithms_of)
    return replace(group, weights=group.weights[:size])
