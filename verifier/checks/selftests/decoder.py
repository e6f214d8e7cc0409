"""The decoder's kernel of `screened`, on strands at the edge of the ban and of the check's sums.

A codeword can have a neighbour that only the ban rules out, but too seldom for a test to meet one.
"""

import random
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from codec.code import Code
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.patterns import Rule
from verifier.checks.directed.spread import indices
from verifier.checks.effort import Effort
from verifier.checks.periodic import salted
from verifier.checks.selftests import faults
from verifier.subjects import subject

_TRIES = 24


def keeps_the_ban(code: Code, errors: int, effort: Effort) -> Iterator[bool]:
    """For each read: whether the kernel finds no banned strand, and finds one if it should."""
    ell, lost = code.ell, min(errors, code.t)
    word = subject.word(code, from_digits(bytes(code.k), code.q))
    strand = to_digits(code.left + word + code.right, code.q)
    for injected, end in _strands(code, strand, random.Random(0), effort):
        kernels = _decoder_for(code, injected, code.rule)
        allowed, sent, at = (
            faults.is_allowed(code.rule, injected, ell),
            _lmers(injected, ell),
            end - ell,
        )
        # The run ends in a step of its own, and at the start, middle and end of a long one.
        for start, count in {(1, 0), *((at - back, lost) for back in (0, lost // 2, lost))}:
            start = max(1, start)
            read = sent[:start] + sent[min(start + count, len(sent) - 1) :]
            found = kernels.strand(b"".join(read), len(read))
            yield not allowed if found is None else faults.is_allowed(code.rule, found, ell)


def adds_up_extremes(code: Code) -> Iterator[bool]:
    """Without the ban, a word of one symbol drives each sum of the check to an extreme."""
    size = code.n + 2 * code.ell
    for symbol in range(code.q):
        strand = bytes([symbol]) * size
        kernels, read = (
            _decoder_for(replace(code, t=1), strand, faults.NO_BAN),
            _lmers(strand, code.ell),
        )
        yield kernels.strand(b"".join(read), len(read)) == strand
        yield kernels.tail.screen.check.passes(strand[code.ell : -code.ell])


def _strands(
    code: Code, strand: bytes, rng: random.Random, effort: Effort
) -> Iterator[tuple[bytes, int]]:
    """Each period's run at the ban's length and one below, with its end, and no other fault."""
    thresholds = code.rule.thresholds
    for at in indices(len(thresholds), effort.share(len(thresholds), 2)):
        period, banned = at + 1, thresholds[at]
        lenient = Rule((*thresholds[: period - 1], banned + 1, *thresholds[period:]))
        for length in (banned, banned - 1):
            for start in faults.starts(code, length, rng):
                for tried in range(_TRIES):
                    turn = rng.randrange(len(strand)) if tried else 0
                    base = strand[turn:] + strand[:turn]
                    injected = faults.with_run(base, code.q, period, start, length)
                    if faults.is_allowed(lenient, injected, code.ell):
                        yield injected, start + length
                        break


def _decoder_for(code: Code, strand: bytes, rule: Rule) -> Any:
    """That of the code with this strand's adapters, and with a check that it passes."""
    tail = salted(code)
    tail = replace(tail, screen=replace(tail.screen, check=faults.passed_by(code, strand)))
    return replace(code, **faults.around(code, strand, rule, tail)).kernels


def _lmers(strand: bytes, ell: int) -> list[bytes]:
    return [strand[i : i + ell] for i in range(len(strand) - ell + 1)]
