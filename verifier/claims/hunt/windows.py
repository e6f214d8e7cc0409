"""z3 looks for a confusable pair that differs only in a window, with the digest abstracted away.

Two messages with the same patterns in the same places have one digest, whatever its arithmetic.
"""

from collections.abc import Iterator
from typing import Any

import z3

import codec
from codec.alphabet import from_digits, symbols
from codec.code import Code
from codec.parts.clean import Clean
from codec.parts.digests import Measure
from codec.parts.tails import Repetition
from verifier.claims.proof.strands import confusable, two_strings
from verifier.claims.proof.windows import births, equal, heat, holding, span
from verifier.engines.solver import Status, solve
from verifier.run import Run
from verifier.subjects import subject

_WIDTHS = (1, 2, 4, 8)  # in ℓ-mers
_MODELS = 8
_EFFORT = 20_000_000


def filler(q: int, k: int) -> str:
    """A message without long periodic stretches: the Thue–Morse sequence, or its differences."""
    bits = [i.bit_count() % 2 for i in range(k + 1)]
    digits = bits[:k] if q == 2 else [1 + bits[i + 1] - bits[i] for i in range(k)]
    return from_digits(bytes(digits), q)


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
        trace = births if code.digest.measure is Measure.GAP else heat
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
