"""The search for words that pass the check, and lie two bursts from a word that does.

An ℓ-mer is known by its start in the strand, and is taken to write its last symbol. A burst keeps
the ℓ-mers `first` and `last`, and writes `symbols` in place of what first + 1 to `last` wrote.

Let F(i) be the strand's polynomial up to the end of ℓ-mer i. A burst with the shift d has the trace

    F(first) + X^(first+ℓ)·symbols − X^d·F(last).

Two bursts with the shifts d and −d change the polynomial by the earlier one's trace plus X^d times
the later one's. X has an inverse mod g, so the check holds just where that sum leaves no remainder.
"""

from collections import defaultdict, namedtuple
from functools import cache
from itertools import accumulate, islice, product

from tests.support.reference import bursts, check

Burst = namedtuple("Burst", "first last symbols")


def places(s, strand, shape):
    """Each (first, last) where the shape fits, and the symbols that follow its free ones."""
    r, a = shape
    overlap = max(s.ell - 1 - a, 0)
    for first in range(len(strand) - s.ell - r):
        last = first + r + 1
        if strand[first + s.ell - overlap : first + s.ell] == strand[last : last + overlap]:
            yield first, last, tuple(strand[last + overlap : last + s.ell])


def tracer(s, g, strand):
    """A function that lists a shape's bursts, each with sign·X^(2t+exponent) times its trace.

    The common factor X^2t keeps every exponent from being negative.
    """
    powers = list(islice(check.powers(g, s.q), len(strand) + 6 * s.t))

    def add(total, other, times=1):
        return tuple([(x + times * y) % s.q for x, y in zip(total, other, strict=True)])

    def add_term(total, term):
        exponent, symbol = term
        return add(total, powers[exponent], symbol)

    def sums(symbols, exponent):
        """The remainder of X^exponent times each prefix."""
        return list(accumulate(enumerate(symbols, exponent), add_term, initial=(0,) * len(g)))

    @cache
    def prefixes(exponent):
        return sums(strand, exponent)

    @cache
    def fills(size, exponent):
        return [(fill, sums(fill, exponent)[-1]) for fill in product(range(s.q), repeat=size)]

    def traced(shape, sign, exponent):
        free, exponent = max(shape[1] + 1 - s.ell, 0), 2 * s.t + exponent
        before, after = prefixes(exponent), prefixes(exponent + bursts.shift(shape))
        for first, last, fixed in places(s, strand, shape):
            # The fixed symbols end ℓ-mer `last`, so they cancel against the end of F(last).
            ends = add(before[first + s.ell], after[last + s.ell - len(fixed)], -1)
            ends = add((0,) * len(g), ends, sign)
            for fill, value in fills(free, exponent + first + s.ell):
                if list(fill + fixed) != strand[first + s.ell : last + s.ell]:
                    yield Burst(first, last, fill + fixed), add(ends, value, sign)

    return traced


def rewritten(s, strand, *in_order):
    strand = list(strand)
    for first, last, symbols in reversed(in_order):
        strand[first + s.ell : last + s.ell] = symbols
    return strand


def neighbours(s, g, word):
    """The other words with this one's remainder that a pair of shapes leads to. Some repeat."""
    strand, pairs = s.left + word + s.right, bursts.pairs(s)
    traced = tracer(s, g, strand)
    for shift in sorted({bursts.shift(first) for first, _ in pairs}):
        with_shift = {pair for pair in pairs if bursts.shift(pair[0]) == shift}
        by_trace = defaultdict(list)
        for shape in {first for first, _ in with_shift}:
            for earlier, trace in traced(shape, 1, 0):
                by_trace[trace].append((shape, earlier))
        for second in {second for _, second in with_shift}:
            for later, trace in traced(second, -1, shift):
                for first, earlier in by_trace.get(trace, ()):
                    if (first, second) in with_shift and earlier.last <= later.first:
                        other = rewritten(s, strand, earlier, later)
                        if other != strand:
                            yield other[s.ell : -s.ell]
