"""The second proof of the paper's kind of code. It uses no lemma about bursts, and no argument.

Confusable words have equal tails, and so equal digests. Their heads' measures differ by one of a
list of sequences, and the digest sees each of those.
"""

from collections.abc import Callable, Iterator, Sequence

import flint

from codec.spec.clean import Clean
from codec.spec.digests import BoseChowla, Digest, Syndrome
from codec.spec.specification import Specification
from verifier.proof import paper, sums
from verifier.proof.graphs.collisions import MAX_MODULUS, Sums
from verifier.proof.graphs.differences import Differences
from verifier.proof.graphs.graph import Open
from verifier.proof.graphs.heads import Heads
from verifier.proof.lemmas import Fact, Lemma

Logarithms = Callable[[BoseChowla, int], Sequence[int]]
"""A guess at log(θ - j) for so many j from 1. The proof checks it."""


def steps(code: Specification, heads: Heads, logs: Logarithms) -> Iterator[Lemma | Fact]:
    """Any of them may raise `Open`."""
    digest, errors = code.digest, heads.errors
    if heads.clean:
        statement = "two confusable strands whose tails hold no symbol of a pattern have one tail"
        yield Fact("equal-tails", statement, lambda: heads.clean_tails_are_equal)
    else:
        statement = f"the tails of confusable strands agree after losing {errors} of their symbols"
        yield Fact("close-tails", statement, lambda: heads.tails_are_close)
    if digest is not None:
        yield from _digest(code, digest, heads, logs)
        yield paper.payload(code, digest)
    if digest is not None or heads.clean:
        yield Fact(
            "machine",
            f"the machine of {len(heads.table.moves) - 1:,} states has the specification's local "
            "period on every window, and its measures on every step",
            lambda: heads.reads_as_specified,
        )
    if isinstance(code.tail, Clean):
        yield from paper.clean_tail(code, code.tail)
    else:
        yield paper.classical_tail(code, errors)


def _digest(code: Specification, digest: Digest, heads: Heads, logs: Logarithms) -> Iterator[Fact]:
    """Where the heads fall out of step, only a search with the sums can decide, at a small k."""
    listing, patterns, k = heads.listings[-1], heads.patterns(code.k), code.k
    sequences = [each for each in listing.sequences if not seen_in_the_total(digest, each)]
    others = [each for each in sequences if not is_few(digest, each, heads.errors)]

    def none_has_equal_sums() -> bool:
        if listing.complete and not others:
            return True
        group, budget = weighted(digest, patterns, logs), heads.budget.share(4)
        if isinstance(digest, BoseChowla) and not _are_logarithms(digest, patterns, group):
            raise Open("the weights are not the logarithms that a search of their sums needs")
        placed = (part for each in others for part in group.placed(listing, each, k, budget))
        parts = placed if listing.complete else [group.searched(heads.pairs, k, budget)]
        return all(part.shortest(range(k, k + 1), budget) is None for part in parts)

    statement = f"no two confusable heads of {k:,} symbols have one digest"
    if listing.complete:
        count = len(listing.sequences)
        statement = f"the digest sees all {count:,} ways in which confusable heads can differ"
        if len(others) < len(sequences):
            yield paper.distinct_sums(code, digest, max(1, patterns[-1]), heads.errors)
    yield Fact("differences", statement, none_has_equal_sums)


def seen_in_the_total(digest: Digest, sequence: Differences) -> bool:
    """Whether the stored total of the measures tells such heads apart."""
    return not isinstance(digest, Syndrome) and sum(sequence) % digest.total_modulus != 0


def is_few(digest: Digest, sequence: Differences, errors: int) -> bool:
    """Whether the digest is built for the sequence, so that it follows from `distinct_sums`."""
    if errors > digest.degree:
        return False
    if isinstance(digest, Syndrome):
        return len(sequence) <= 2 * errors and any(d % digest.modulus for d in sequence)
    return sum(sequence) == 0 and 0 < sum(d for d in sequence if d > 0) <= errors


def weighted(digest: Digest, patterns: range, logs: Logarithms) -> Sums:
    """The digest's entries as sums of integers: its own, and then the total of the measures."""
    p, rows = digest.modulus, [digest.weight(j) for j in range(1, patterns[-1] + 1)]
    moduli = [p**digest.degree - 1] if isinstance(digest, BoseChowla) else [p] * len(digest.body)
    if max(moduli) > MAX_MODULUS or min(digest.body) < p:
        raise Open("the digest's group is too large for a search of its sums")
    if isinstance(digest, BoseChowla):
        rows = [[log] for log in logs(digest, patterns[-1])]
    total = 1 if isinstance(digest, Syndrome) else digest.total_modulus
    weights = [[*row, 1] for row in [[0] * len(moduli), *rows]]
    return Sums((*moduli, total), weights[patterns[0] :], digest.count_modulus)


def _are_logarithms(digest: BoseChowla, patterns: range, group: Sums) -> bool:
    """Whether θ generates the field's group, and has each weight as the power that is stated."""
    p, order = digest.modulus, group.moduli[0]
    if not sums.algebra_applies(digest, patterns[-1], 0, 1) or digest.degree == 1:
        return False
    field, theta = flint.nmod_poly([*digest.polynomial, 1], p), flint.nmod_poly([0, 1], p)
    parts = (order // int(prime) for prime, _ in flint.fmpz(order).factor())
    return all(theta.pow_mod(part, field) != 1 for part in parts) and all(
        theta.pow_mod(log, field) == theta - j
        for j, (log, _) in zip(patterns, group.weights, strict=True)
        if j
    )
