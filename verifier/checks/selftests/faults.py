"""Strands with one fault injected, which `screened` must neither write nor decode to."""

import random
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from codec.code import Code
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.limits import Limits
from codec.spec.neighbours import LinearCheck
from codec.spec.patterns import Rule
from codec.spec.screened import Salted
from codec.spec.tails import Place
from codec.strands import reverse_complement
from verifier import model
from verifier.checks.periodic import salted

# The bases that each IUPAC letter does not stand for, apart from the table that the encoder reads.
_NOT = dict(zip("RYSWKMBDHVN", ("CT", "AG", "AT", "CG", "AC", "GT", *"ACGT", ""), strict=True))

NO_BAN = Rule(())


def is_allowed(rule: Rule, strand: bytes, ell: int) -> bool:
    """The ban, by the independent model."""
    return not any(
        end - start >= length and start < len(strand) - ell and ell < end
        for period, length in enumerate(rule.thresholds, 1)
        if length <= len(strand)
        for start, end in model.stretches(strand.decode(), period)
    )


def passed_by(code: Code, strand: bytes) -> LinearCheck:
    """The code's check, with the remainder that this strand's word leaves."""
    check, word = salted(code).screen.check, list(strand[code.ell : -code.ell])
    return replace(check, remainder=word @ check.rows.astype(np.int64) % code.q)


def shortened(check: LinearCheck, size: int) -> LinearCheck:
    """Its first so many symbols alone."""
    return replace(check, rows=check.rows[:, :size], remainder=check.remainder[:size])


def place_of(code: Code, strand: bytes, rule: Rule) -> Place:
    """Between this strand's own adapters, under this ban."""
    return Place(code.q, rule, strand[: code.ell], strand[-code.ell :])


def around(code: Code, strand: bytes, rule: Rule, tail: Salted) -> dict[str, Any]:
    """The changes that give the code this strand's adapters, this ban and this tail."""
    text = from_digits(strand, code.q)
    where = replace(code.setting, left=text[: code.ell], right=text[-code.ell :])
    return {"setting": where, "rule": rule, "tail": tail}


def starts(code: Code, length: int, rng: random.Random) -> list[int]:
    """Where so many symbols hold just the word's first, some of its own, and just its last."""
    ell, size = code.ell, code.n + 2 * code.ell
    wanted = ell + 1 - length, rng.randrange(ell, size - ell), size - ell - 1
    return [max(0, min(start, size - length)) for start in wanted if length <= size]


def with_run(strand: bytes, q: int, period: int, start: int, length: int) -> bytes:
    """The strand with a maximal periodic run just there. Its adapters may change."""
    text = bytearray(strand)
    for i in range(start + period, start + length):
        text[i] = text[i - period]
    for edge, inner in ((start - 1, period), (start + length, -period)):
        if 0 <= edge < len(text):
            text[edge] = (text[edge + inner] + 1) % q
    return bytes(text)


def past_limits(code: Code, strand: bytes, rng: random.Random) -> Iterator[tuple[Limits, bytes]]:
    """Each of the code's limits alone, with strands that only just break it."""
    limits, ell, n = salted(code).screen.limits, code.ell, code.n
    if limits.max_run is not None:
        for start in starts(code, limits.max_run + 1, rng):
            run = with_run(strand, code.q, 1, start, limits.max_run + 1)
            yield replace(limits, gc=None, avoid=()), run
    for motif in limits.avoid:
        text = "".join(rng.choice(_bases(letter)) for letter in motif)
        for side in (text, reverse_complement(text)):
            for start in starts(code, len(motif), rng):
                held = strand[:start] + to_digits(side, 4) + strand[start + len(motif) :]
                yield replace(limits, max_run=None, gc=None), held
    if limits.gc is not None:
        for count in (-(-limits.gc[0] * n // 100) - 1, limits.gc[1] * n // 100 + 1):
            if 0 <= count <= n:
                word = rng.choices((1, 2), k=count) + rng.choices((0, 3), k=n - count)
                held = strand[:ell] + bytes(rng.sample(word, n)) + strand[-ell:]
                yield replace(limits, max_run=None, avoid=()), held


def _bases(letter: str) -> list[str]:
    return [base for base in "ACGT" if base not in _NOT[letter]] if letter in _NOT else [letter]
