"""z3 looks for a confusable pair in the digest's arithmetic alone.

A message of long runs can be pumped in any of them at one error a symbol. So two choices of runs
whose weights have one sum give two messages with one digest.
"""

from collections.abc import Iterator, Sequence

import z3

from codec.code import Code
from codec.parts.numbers import logarithms
from codec.spec.alphabet import symbols, to_digits
from codec.spec.digests import BoseChowla, Digest
from verifier.checks.periodic import filler
from verifier.proof.solver import Status, solve
from verifier.proof.sums import algebra_applies
from verifier.run import Run

_MOST_RUNS = 48
_EFFORT = 30_000_000
_MAX_FIELD = 2**44


def arithmetic_pairs(code: Code, errors: int, run: Run) -> Iterator[tuple[str, str]]:
    """Candidates from ever more runs."""
    most = min(_MOST_RUNS, (code.k - errors - 2) // max(2, code.ell - 1))
    if code.digest is None or most < 2:
        return
    for runs in sorted({min(most, size) for size in (4, 8, 16, _MOST_RUNS)}):
        pieces = _pieces(code, runs)
        # A run's weight is that of the last pattern that has come into being at its end.
        heads = (code.left + "".join(pieces[: j + 2]) for j in range(runs))
        indices = [len(code.rule.patterns(to_digits(head, code.q))) for head in heads]
        weights = _weight_rows(code.digest, max(1, *indices))
        if weights is None:
            return
        rows, modulus = [weights[0][index - 1] for index in indices], weights[1]
        changes, constraints = equal_sums(rows, modulus, errors)
        answer = solve(constraints, run, logic="QF_BV", effort=_EFFORT)
        if answer.status is Status.SAT:
            values = [answer.value(change).as_signed_long() for change in changes]
            yield _pumped(code, pieces, values), _pumped(code, pieces, [-v for v in values])


def equal_sums(
    rows: Sequence[Sequence[int]], modulus: int, terms: int
) -> tuple[list[z3.BitVecRef], list[z3.BoolRef]]:
    """Signed multiplicities, not all zero, with at most `terms` on each side and a sum of zero."""
    small = (terms * len(rows)).bit_length() + 1
    changes = [z3.BitVec(f"change{j}", small) for j in range(len(rows))]
    gains = sum(z3.If(change > 0, change, 0) for change in changes)
    constraints = [z3.And(change >= -terms, change <= terms) for change in changes]
    constraints += [sum(changes) == 0, gains > 0, gains <= terms]
    extra = modulus.bit_length() + 1
    for column in zip(*rows, strict=True):
        total = sum(z3.SignExt(extra, c) * w for c, w in zip(changes, column, strict=True))
        constraints.append(z3.Or([total == carry * modulus for carry in range(-terms, terms + 1)]))
    return changes, constraints


def _pieces(code: Code, runs: int) -> list[str]:
    """A symbol that ends the adapter's run, the runs, and a symbol that ends the last."""
    letters = symbols(code.q)[:3]
    first = letters.find(code.left[-1]) + 1
    lengths = [1, *[max(2, code.ell - 1)] * runs, 1]
    return [letters[(first + j) % len(letters)] * length for j, length in enumerate(lengths)]


def _pumped(code: Code, pieces: list[str], changes: list[int]) -> str:
    gains = [0, *changes, 0]
    text = "".join(piece + piece[0] * gain for piece, gain in zip(pieces, gains, strict=True))
    return text + filler(code.q, code.k)[len(text) :]


def _weight_rows(digest: Digest, patterns: int) -> tuple[list[tuple[int, ...]], int] | None:
    """What a symbol of each pattern adds to the digest, and the modulus. None if too costly."""
    p = digest.modulus
    if not isinstance(digest, BoseChowla):
        return [tuple(entry % p for entry in digest.weight(j + 1)) for j in range(patterns)], p
    if p**digest.degree > _MAX_FIELD or not algebra_applies(digest, patterns, 0, 1):
        return None
    return [(log,) for log in logarithms(digest.polynomial, p, patterns)], p**digest.degree - 1
