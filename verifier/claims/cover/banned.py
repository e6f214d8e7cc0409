"""The ban as the decoder of `screened` reads it, tried on strands that just break it or keep it.

A codeword can have a neighbour that only the ban rules out, but too seldom for a cover to meet one.
"""

import random
from collections.abc import Iterator
from dataclasses import replace

from codec.alphabet import from_digits, to_digits
from codec.code import Code
from codec.parts.rules import Rule
from codec.screening import Screening
from verifier.subjects import planting, subject

_TRIES = 24


def ban_is_kept(code: Code, errors: int) -> Iterator[bool]:
    """For each read: whether the kernel finds no banned strand, and finds one if it should."""
    ell, lost = code.ell, min(errors, code.t)
    word = subject.word(code, from_digits(bytes(code.k), code.q))
    strand = to_digits(code.left + word + code.right, code.q)
    for planted, end in _strands(code, strand, random.Random(0)):
        kernels, allowed = _decoder_for(code, planted), planting.is_allowed(code.rule, planted, ell)
        sent, at = [planted[i : i + ell] for i in range(len(planted) - ell + 1)], end - ell
        # The stretch ends in a step of its own, and at the start, middle and end of a long one.
        for start, count in {(1, 0), *((at - back, lost) for back in (0, lost // 2, lost))}:
            start = max(1, start)
            read = sent[:start] + sent[min(start + count, len(sent) - 1) :]
            found = kernels.strand(b"".join(read), len(read))
            yield not allowed if found is None else planting.is_allowed(code.rule, found, ell)


def _strands(code: Code, strand: bytes, rng: random.Random) -> Iterator[tuple[bytes, int]]:
    """Each period's stretch at the ban's length and one below, with its end, and no other fault."""
    thresholds = code.rule.thresholds
    for period, banned in enumerate(thresholds, 1):
        lenient = Rule((*thresholds[: period - 1], banned + 1, *thresholds[period:]))
        for length in (banned, banned - 1):
            for start in planting.starts(code, length, rng):
                for tried in range(_TRIES):
                    turn = rng.randrange(len(strand)) if tried else 0
                    base = strand[turn:] + strand[:turn]
                    planted = planting.with_stretch(base, code.q, period, start, length)
                    if planting.is_allowed(lenient, planted, code.ell):
                        yield planted, start + length
                        break


def _decoder_for(code: Code, strand: bytes) -> Screening:
    """That of the code with this strand's adapters, and with a check that it passes."""
    tail, text = subject.salted(code), from_digits(strand, code.q)
    tail = replace(tail, screen=replace(tail.screen, check=planting.passed_by(code, strand)))
    where = replace(code.setting, left=text[: code.ell], right=text[-code.ell :])
    twin = replace(code, setting=where, tail=tail)
    return Screening(twin.definition, tail, *twin.compiled)
