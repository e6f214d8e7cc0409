"""z3 looks for a confusable pair that differs only in a window, with the digest abstracted away.

Two messages with the same patterns in the same places have one digest, whatever its arithmetic.
"""

from collections.abc import Iterator
from typing import Any

import z3

import codec
from codec.code import Code
from codec.spec.alphabet import from_digits, symbols, to_digits
from codec.spec.clean import Clean
from codec.spec.digests import Measure
from codec.spec.tails import Repetition
from verifier.checks.periodic import filler
from verifier.proof.solver import Status, solve
from verifier.proof.strands import confusable
from verifier.proof.windows import equal, holding, local_period, onsets, over, span
from verifier.run import Run
from verifier.subjects import subject

_WIDTHS = (1, 2, 4, 8)  # in ℓ-mers
_MODELS = 8
_EFFORT = 20_000_000


def window_pairs(code: Code, errors: int, run: Run) -> Iterator[tuple[str, str]]:
    """Candidates from ever wider windows. A model that is no pair of codewords is excluded."""
    tail, margin = code.tail, max(code.ell, span(code.rule))
    if not (code.head or isinstance(tail, Clean | Repetition)):
        return
    # The lowest ranks leave a pattern-free word room to change and still be a codeword.
    base = symbols(code.q)[0] * code.k if _is_pattern_free(code) else filler(code.q, code.k)
    strand = code.left + subject.word(code, base) + code.right
    separator = tail.separator.length if isinstance(tail, Clean) and not code.head else 0
    start = code.ell + (separator and separator + margin)
    stop = code.ell + (code.k - margin if code.head else code.n)
    block = tail.copies if isinstance(tail, Repetition) and not code.head else 1
    for end in sorted({min(stop, start + width * code.ell * block) for width in _WIDTHS}):
        if end <= start:
            return
        x, y, constraints = two_strings(code.q, strand[:start], end - start, strand[end:][:margin])
        constraints += _both_codewords(code, x, y, start, end, block)
        constraints += confusable(x, y, code.ell, code.channel, errors)
        for _ in range(_MODELS):
            answer = solve(constraints, run, logic="QF_BV", effort=_EFFORT)
            if answer.status is not Status.SAT:
                break
            values = [[answer.value(symbol) for symbol in side[start:end]] for side in (x, y)]
            windows = [from_digits(bytes(v.as_long() for v in side), code.q) for side in values]
            first, second = (_message(code, strand[:start] + w + strand[end:]) for w in windows)
            if first is not None and second is not None:
                yield first, second
            constraints.append(z3.Not(equal(x[start:end] + y[start:end], values[0] + values[1])))


def _is_pattern_free(code: Code) -> bool:
    return not code.head and isinstance(code.tail, Clean)


def _both_codewords(
    code: Code, x: list[Any], y: list[Any], start: int, end: int, block: int
) -> list[Any]:
    if code.digest is not None:
        trace = onsets if code.digest.measure is Measure.GAP else local_period
        return [equal(trace(code.rule, x, i), trace(code.rule, y, i)) for i in range(start, len(x))]
    if _is_pattern_free(code):
        return [z3.Not(way) for side in (x, y) for way in holding(code.rule, side, start, end)]
    inside = [i for i in range(start, end) if (i - start) % block]
    return [side[i] == side[i - 1] for side in (x, y) for i in inside]


def _message(code: Code, strand: str) -> str | None:
    if code.head:
        return strand[code.ell :][: code.k]
    try:
        return code.decode(codec.isi(strand, code.ell))
    except codec.DecodeError:
        return None


def two_strings(
    q: int, before: str, size: int, after: str
) -> tuple[list[Any], list[Any], list[Any]]:
    """Two strings that are known except for `size` symbols, in which they differ."""
    (x, x_domain), (y, y_domain) = over(q, "x", size), over(q, "y", size)
    left, right = constant(q, to_digits(before, q)), constant(q, to_digits(after, q))
    return left + x + right, left + y + right, [*x_domain, *y_domain, z3.Not(equal(x, y))]


def constant(q: int, digits: bytes) -> list[Any]:
    """A known string over q symbols."""
    return [z3.BitVecVal(digit, (q - 1).bit_length()) for digit in digits]
