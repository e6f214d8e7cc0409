"""That a tail keeps its payload: a classical one by its distance, a clean one by its separator."""

from itertools import product

import z3

from codec.spec.clean import Clean
from codec.spec.numbers import is_prime
from codec.spec.specification import Specification
from codec.spec.tails import Compressed, Place, Repetition, VarshamovTenengolts, most_near
from verifier.proof.lemmas import Case
from verifier.proof.windows import all_of, any_of, holding, span, unknown

MAX_LISTED = 2**16


def some_separator_serves(code: Specification, tail: Clean) -> list[Case]:
    """Between any head and any clean tail, some separator is part of no pattern."""
    rule, letters = code.rule, unknown("letter", code.setting.q)
    left = [letters[digit] for digit in code.place.before]
    head, after = unknown("head", span(rule)) if code.head else left, unknown("tail", span(rule))
    low, high = len(head), len(head) + tail.separator.length
    spoilt = [
        any_of(holding(rule, [*head, *separator, *after], low, high))
        for separator in product(letters[: tail.separator.letters], repeat=tail.separator.length)
    ]
    is_clean = z3.Not(any_of(holding(rule, after, 0, 1)))
    return [Case([z3.Distinct(*letters), is_clean], z3.Not(all_of(spoilt)))]


def digits_stay(tail: Repetition, errors: int) -> list[Case]:
    """After the deletions, the first place of each block still holds that block's digit."""
    digit, lost = z3.Ints("digit lost")
    source = digit * tail.copies + lost
    situation = [digit >= 0, digit < tail.digits, lost >= 0, lost <= errors]
    return [Case(situation, source / tail.copies == digit)]


def single_deletions_differ(code: Specification) -> bool:
    """Write every payload as the definition does, and compare all that one deletion leaves."""
    place = Place(code.setting.q, code.rule, b"", b"")
    seen: set[bytes] = set()
    for payload in product(range(code.setting.q), repeat=code.tail.digits):
        word = code.tail.write(bytes(payload), place)
        ball = {word[:i] + word[i + 1 :] for i in range(len(word))}
        if not seen.isdisjoint(ball):
            return False
        seen |= ball
    return True


def is_vt_code(tail: VarshamovTenengolts, q: int) -> bool:
    """Whether the modulus is that of a single-deletion code, and the check digits can reach it."""
    n, last = tail.length, tail.modulus == q * tail.length
    powers = tail.checks - last  # the check digits at 1, q, q², ...
    reach = n if last else tail.modulus
    placed = powers > 0 and q ** (powers - 1) <= n - last < q**powers and reach <= q**powers
    return placed and (last if tail.differential else q == 2 and tail.modulus > n)


def label_separates(tail: Compressed, q: int, errors: int) -> bool:
    """Whether some point tells any payload from all those near it, and the label survives."""
    points = most_near(q, tail.digits, tail.radius) * (tail.digits - 1)
    field = is_prime(tail.modulus) and max(points + 1, q) <= tail.modulus < 2**31
    return (
        field and q**tail.checks >= tail.modulus**2 and errors <= min(tail.radius, tail.copies - 1)
    )
