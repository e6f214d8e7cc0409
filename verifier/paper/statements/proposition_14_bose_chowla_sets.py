"""Proposition 14: a Bose–Chowla set gives a B≤t set."""

from collections.abc import Iterator
from itertools import combinations_with_replacement, count
from math import comb, prod
from typing import Any

import flint

from codec.spec.channel import Setting
from verifier.paper.methods.statement import UNMET, Outcome, Result, Statement, outcome
from verifier.paper.methods.word_families import keep_time
from verifier.results import Method
from verifier.run import Run
from verifier.witnesses.fields import Json, field

_LARGEST_P = 32
_MOST_SUMS = 20_000


def _elements(p: int, t: int) -> list[Any]:
    """θ^α for each α of the set. The logarithm is an isomorphism, so products stand for sums."""
    [(prime, power)] = flint.fmpz(p).factor()
    galois, order = flint.fq_default_ctx(prime, power * t), p**t - 1
    cofactors = [order // int(factor) for factor, _ in flint.fmpz(order).factor()]
    candidates = (galois([n // prime**i % prime for i in range(power * t)]) for n in count(1))
    theta = next(x for x in candidates if not any((x**e).is_one() for e in cofactors))
    subfield = [galois(0), *(theta ** (order // (p - 1) * i) for i in range(p - 1))]
    return [theta + a for a in subfield if not (theta + a).is_zero()]


def _prime_powers(t: int) -> Iterator[int]:
    for p in range(2, _LARGEST_P + 1):
        if len(flint.fmpz(p).factor()) == 1 and comb(p + t, t) <= _MOST_SUMS and p**t < 2**64:
            yield p


def _judge(parameters: Json, witness: Json) -> Outcome:
    p, t = field(witness, "p", int), parameters["t"]
    if p not in _prime_powers(t):
        return UNMET
    elements = _elements(p, t)
    if len(elements) != p:
        return Outcome(True, f"at p={p} the set in Z_{p**t - 1} has size {len(elements)}, not {p}")
    sums = {
        (terms, str(prod(chosen)))
        for terms in range(t + 1)
        for chosen in combinations_with_replacement(elements, terms)
    }
    return outcome(len(sums) == comb(p + t, t), f"at p={p} two sums are equal")


def _search(setting: Setting, t: int, run: Run) -> Result:
    powers = list(_prime_powers(t))
    parameters = {"channel": setting.channel.value, "q": setting.q, "ell": setting.ell, "t": t}
    for cases, p in enumerate(powers, 1):
        keep_time(run)
        if _judge(parameters, {"p": p}).fault:
            return Result(Method.EXHAUSTIVE, parameters, cases, cases, witness={"p": p})
    scope = f"all sums at every prime power p up to {powers[-1]}"
    return Result(Method.EXHAUSTIVE, parameters, len(powers), len(powers), scope)


STATEMENTS = (
    Statement(
        "proposition-14",
        "A Bose–Chowla set with a coordinate that counts the terms is a B≤t set of p elements.",
        _search,
        _judge,
    ),
)
