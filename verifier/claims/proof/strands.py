"""Two whole strings and an alignment of their ℓ-mers, which assumes nothing about pumps."""

from functools import cache
from typing import Any

import z3

from codec.alphabet import to_digits
from codec.code import Code
from codec.parameters import Channel
from verifier.claims.proof.windows import (
    String,
    all_of,
    any_of,
    constant,
    equal,
    holding,
    over,
    unknown,
)


def confusable(x: String, y: String, ell: int, channel: Channel, errors: int) -> list[Any]:
    """Constraints that have a model exactly when one read can come from both strings.

    The strings have one length, and the same first and last ℓ-mer. A Boolean for (i, j, cost)
    says that the first i ℓ-mers of x and the first j of y can be aligned at that cost.
    """
    size, limit, substituting = len(x) - ell + 1, 2 * errors, channel is Channel.EDIT

    @cache
    def same_symbol(i: int, j: int) -> Any:
        return x[i] == y[j]

    @cache
    def same_lmer(i: int, j: int) -> Any:
        return all_of([same_symbol(i + step, j + step) for step in range(ell)])

    reached: dict[tuple[int, int, int], Any] = {(0, 0, 0): z3.BoolVal(True)}
    constraints = []
    for i in range(size + 1):
        for j in range(max(0, i - errors), min(size, i + errors) + 1):
            for cost in range(abs(i - j), limit - abs(i - j) + 1):
                paid = [(i - 1, j), (i, j - 1)] + [(i - 1, j - 1)] * substituting
                ways = [reached[*at, cost - 1] for at in paid if (*at, cost - 1) in reached]
                if (i - 1, j - 1, cost) in reached:
                    ways.append(z3.And(reached[i - 1, j - 1, cost], same_lmer(i - 1, j - 1)))
                if ways:
                    reached[i, j, cost] = z3.Bool(f"aligned_{i}_{j}_{cost}")
                    constraints.append(z3.Implies(reached[i, j, cost], any_of(ways)))
    ends = [reached[end] for cost in range(limit + 1) if (end := (size, size, cost)) in reached]
    return [*constraints, any_of(ends)]


def two_strings(
    q: int, before: str, size: int, after: str
) -> tuple[list[Any], list[Any], list[Any]]:
    """Two strings that are known except for `size` symbols, in which they differ."""
    (x, x_domain), (y, y_domain) = over(q, "x", size), over(q, "y", size)
    left, right = constant(q, to_digits(before, q)), constant(q, to_digits(after, q))
    return left + x + right, left + y + right, [*x_domain, *y_domain, z3.Not(equal(x, y))]


def pattern_free_pair(code: Code, errors: int) -> list[Any]:
    """Two confusable words of the code's length, of which no pattern holds a symbol.

    Equality is all that matters, and z3 is many times quicker when it is told no more than that.
    """
    letters, words = unknown("letter", code.q), (unknown("x", code.n), unknown("y", code.n))
    left, right = (
        [letters[d] for d in to_digits(side, code.q)] for side in (code.left, code.right)
    )
    x, y = (left + word + right for word in words)
    banned = [
        way for side in (x, y) for way in holding(code.rule, side, code.ell, code.ell + code.n)
    ]
    constraints = [z3.Distinct(*letters), z3.Not(equal(*words)), *map(z3.Not, banned)]
    return constraints + confusable(x, y, code.ell, code.channel, errors)
