"""Two whole strings and an alignment of their ℓ-mers, which assumes nothing about bursts."""

from functools import cache
from typing import Any

import z3

from codec.spec.channel import Channel
from codec.spec.specification import Specification
from verifier.proof.lemmas import Case
from verifier.proof.windows import String, all_of, any_of, equal, holding, unknown


def confusable(x: String, y: String, ell: int, channel: Channel, errors: int) -> list[Any]:
    """Constraints that have a model exactly when one read can come from both strings.

    The strings have one length, and the same first and last ℓ-mer. A Boolean for (i, j, cost)
    says that the first i ℓ-mers of x and the first j of y can be aligned at that cost.
    """
    size, limit, substituting = len(x) - ell + 1, 2 * errors, channel.choose(deletion=0, edit=1)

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


def pattern_free_words_differ(code: Specification, errors: int) -> list[Case]:
    """Two different words of the code's length that touch no pattern are not confusable.

    Equality is all that matters, and z3 is many times quicker when it is told no more than that.
    """
    where, n = code.setting, code.n
    letters, words = unknown("letter", where.q), (unknown("x", n), unknown("y", n))
    left, right = ([letters[d] for d in side] for side in (code.place.before, code.place.after))
    x, y = (left + word + right for word in words)
    banned = [way for side in (x, y) for way in holding(code.rule, side, where.ell, where.ell + n)]
    hypotheses = [z3.Distinct(*letters), z3.Not(equal(*words)), *map(z3.Not, banned)]
    return [Case(hypotheses, z3.Not(all_of(confusable(x, y, where.ell, where.channel, errors))))]
