"""Deliberately broken codes and decoders, which the verifier must catch."""

from collections.abc import Callable
from dataclasses import dataclass, fields, replace
from functools import cached_property

import numpy as np

import codec
from codec.parts.clean import clean_word
from codec.spec.alphabet import symbols
from codec.spec.clean import Automaton, Clean, Separator
from codec.spec.digests import GivenWeights, Measure
from codec.spec.patterns import Rule


@dataclass(frozen=True)
class Mutant:
    """`k` is small enough to enumerate, and `claim` is the first that fails there."""

    name: str
    base: dict
    mutate: Callable
    k: int
    claim: str = "code"

    def original(self, k=None):
        return codec.build(**self.base, k=k or self.k)

    def build(self, k=None):
        return self.mutate(self.original(k))


class Wrapper:
    """A black box that passes everything on to a real code."""

    def __init__(self, code):
        self.code = code

    def __getattr__(self, name):
        return getattr(self.code, name)


class FailsOnOneRead(Wrapper):
    def __init__(self, code):
        super().__init__(code)
        self.message = symbols(code.q)[1] * code.k
        self.read = codec.isi(code.left + code.encode(self.message) + code.right, code.ell)
        del self.read[-2]

    def decode(self, read):
        return "" if read == self.read else self.code.decode(read)


class MergesTwoMessages(Wrapper):
    def encode(self, message):
        first, second = symbols(self.q)[:2]
        return self.code.encode(first * self.k if message == second * self.k else message)


class _Overcounted(Clean):
    """Counts that promise more strings than there are, so that two ranks share a word."""

    @cached_property
    def counts(self):
        ways, scales = super().counts
        ways[1] += 1
        return ways, scales


def _overcounted(code):
    parts = {field.name: getattr(code.tail, field.name) for field in fields(Clean)}
    return replace(code, tail=_Overcounted(**parts))


def _rule(change):
    return lambda code: replace(code, rule=Rule(change(code.rule.thresholds)))


def _banning(change):
    def mutate(code):
        rule = Rule(change(code.rule.thresholds))
        return replace(code, rule=rule, tail=clean_word(rule, code.setting, code.k))

    return mutate


def _digest(**changes):
    return lambda code: replace(code, digest=replace(code.digest, **changes))


def _tail(**changes):
    return lambda code: replace(code, tail=replace(code.tail, **changes))


def _weights(choose):
    def mutate(code):
        shared = {key: value for key, value in vars(code.digest).items() if key != "polynomial"}
        weights, modulus = choose(list(code.weights), code.modulus)
        digest = GivenWeights(**{**shared, "modulus": modulus}, weights=tuple(weights))
        return replace(code, digest=digest)

    return mutate


def _free_moves(code):
    states, moves = code.tail.automaton.states, code.tail.automaton.moves
    return _tail(automaton=Automaton(states, np.maximum(moves, 0)))(code)


def _longer(thresholds):
    return tuple(length + 1 for length in thresholds)


def _without_last(thresholds):
    return thresholds[:-1]


def _code(name, **more):
    return {"name": name, "q": 2, "ell": 5, "t": 2, **more}


# Xie and Chen's Theorem 15 fails for these weights, a Bose–Chowla set mod 6858, in this order.
UNLUCKY_WEIGHTS = (
    *(1, 1308, 6658, 6333, 379, 6465, 2222, 6773, 2075, 3318),
    *(5377, 5790, 4332, 6374, 4545, 3348, 1264, 769, 5665),
)


def _parity(code):
    code = _digest(count_modulus=2)(code)
    return _weights(lambda *_: (UNLUCKY_WEIGHTS, 6858))(code) if code.k == 15 else code


_SUMS = _code("power-sum", q=3, ell=4, t=1)
_FREE = _code("pattern-free", ell=6)
_EDITS = {"channel": "edit", "t": 1}

MUTANTS = [
    Mutant("sidon threshold off by one", _code("sidon", t=1), _rule(_longer), 12),
    Mutant("power-sum threshold off by one", _SUMS, _rule(_longer), 9),
    Mutant("pattern-free threshold off by one", _FREE, _banning(_longer), 12),
    Mutant("grs without its last period", _code("grs"), _rule(_without_last), 14),
    Mutant("pattern-free without its last period", _FREE, _banning(_without_last), 14),
    Mutant("repeated weight", _code("sidon"), _weights(lambda w, m: ([*w[:2], *w[1:-1]], m)), 14),
    Mutant("weights in a row", _code("sidon"), _weights(lambda w, m: (range(len(w)), m)), 16),
    Mutant("sidon modulus too small", _code("sidon"), _weights(lambda w, m: (w, 2)), 12),
    Mutant("power-sum modulus too small", _SUMS, _digest(modulus=2), 11),
    Mutant("one power sum too few", _code("power-sum", q=3), _digest(degree=1), 13),
    Mutant("no separator", _SUMS, _tail(separator=Separator(0, 3)), 8),
    Mutant("tail not repeated", _code("grs"), _tail(copies=1), 12, "decoder"),
    Mutant("message repeated too few times", _code("classical"), _tail(copies=2), 8),
    Mutant("VT modulus too small", _code("classical", ell=3, t=1), _tail(modulus=4), 8),
    Mutant("tail too short for the digest", _code("sidon"), _tail(digits=1), 12),
    Mutant("gaps with a tail that can be pumped", _code("sidon"), _digest(measure=Measure.GAP), 8),
    Mutant("automaton that bans nothing", _FREE, _free_moves, 12),
    Mutant("counts too large", _FREE, _overcounted, 8),
    Mutant("parity for the count", _code("sidon", ell=7, t=3), _parity, 15),
    Mutant(
        "decoder that never discards",
        _code("sidon", **_EDITS),
        lambda c: replace(c, reach=0),
        4,
        "decoder",
    ),
    Mutant(
        "decoder that does not verify",
        _code("sidon", ell=7, t=3),
        lambda code: replace(_digest(count_modulus=2)(code), printed=True),
        9,
        "decoder",
    ),
    Mutant("decoder that fails on one read", _code("grs", t=1), FailsOnOneRead, 5, "decoder"),
    Mutant("encoder that merges two messages", _code("grs", t=1), MergesTwoMessages, 5),
]
