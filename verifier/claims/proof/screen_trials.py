"""Trials of the screen. The proof reads what it is set to do, and these see that it does it."""

import math
import random
from collections.abc import Callable, Iterator
from copy import copy
from dataclasses import replace
from itertools import islice

from codec import DefinitionError, ParameterError
from codec.alphabet import from_digits, to_digits
from codec.limits import Limits
from codec.parts.rules import Rule
from codec.parts.screen import Screen
from codec.parts.tails import Place
from verifier.claims.proof import planted_rivals as planted
from verifier.claims.proof.screened import ScreenObligations
from verifier.helpers.wording import counted, number
from verifier.subjects import planting, subject

_WORDS = 48
_FAULTED = 8
_CANDIDATES = 300
_LIGHT_SEARCH = 400_000  # bursts, up to which each pair of kinds is planted in every layout
_NO_BAN = Rule(())


class Untrusted(Exception):
    """A trial failed, or did not finish. The text says which."""


class ScreenTrials:
    """They are seeded, so the same code gives the same sentences."""

    def __init__(self, plan: ScreenObligations) -> None:
        self.code, self.tail, self.pairs, self.run = plan.code, plan.tail, plan.pairs, plan.run
        self.screen, self.rng = plan.tail.screen, random.Random(0)
        self.bare = replace(self.screen, limits=Limits(), search=None)

    def trusted(self) -> list[str]:
        """What the proof takes on trust, with the evidence for each. It may raise `Untrusted`."""
        stated = {name: value for name, value in self.code.options.items() if name != "checks"}
        if stated != self.screen.limits.as_dict():
            raise Untrusted("the screen has other limits than the code states")
        strands = [self._strand() for _ in range(_WORDS)]
        faults = [held for strand in strands[:_FAULTED] for held in self._faults(strand)]
        if not all(faults):
            raise Untrusted(f"the encoder let {faults.count(False)} planted faults through")
        screening = (
            f"that encode writes only words that pass the ban{', the limits' * bool(stated)} and "
            "the check, each for one message: it turned away all "
            f"{counted(len(faults), 'candidate')} planted with a fault"
        )
        return [screening, *([self._rivals(strands)] if self.pairs else []), self._salts()]

    def _keep_time(self) -> None:
        if self.run.expired:
            raise Untrusted("the time ran out in the trials of the screen")

    def _payload(self) -> bytes:
        self._keep_time()
        return bytes(self.rng.choices(range(self.code.q), k=self.code.k))

    def _strand(self) -> bytes:
        """A word from `encode`, held to the ban by the independent model."""
        code = self.code
        word = subject.word(code, from_digits(self._payload(), code.q))
        strand = to_digits(code.left + word + code.right, code.q)
        left = planting.passed_by(code, strand).remainder.tolist()
        if left != self.screen.check.remainder.tolist():
            raise Untrusted(f"encode wrote {word}, which fails the check")
        if not planting.is_allowed(code.rule, strand, code.ell):
            raise Untrusted(f"encode wrote {word}, which the ban forbids")
        return strand

    def _faults(self, strand: bytes) -> Iterator[bool]:
        """For each fault in a candidate that would pass without it: whether it is turned away."""
        code, bare, size = self.code, self.bare, len(strand)
        for period, length in enumerate(code.rule.thresholds, 1):
            alone = Rule((*[size + 1] * (period - 1), length))
            for start in planting.starts(code, length, self.rng):
                stretched = planting.with_stretch(strand, code.q, period, start, length)
                yield from self._turned_away(stretched, alone, Limits())
        for limit, past in planting.past_limits(code, strand, self.rng):
            yield from self._turned_away(past, _NO_BAN, limit)
        for digit in range(bare.check.size):
            remainder = bare.check.remainder.copy()
            remainder[digit] = (remainder[digit] + self.rng.randrange(1, code.q)) % code.q
            other = replace(bare, check=replace(bare.check, remainder=remainder))
            yield not self._is_written(strand, other, code.rule)
        if code.q == 4:  # without a check and a ban, each direction is as good as the other
            none = replace(
                bare.check, rows=bare.check.rows[:, :0], remainder=bare.check.rows[0, :0]
            )
            ways = strand, bytes(3 - base for base in reversed(strand))
            yield not all(self._is_written(way, replace(bare, check=none), _NO_BAN) for way in ways)
        try:
            self._is_written(strand, bare, code.rule, back=lambda _: b"another")
        except DefinitionError:
            yield True
        else:
            yield False

    def _turned_away(self, strand: bytes, rule: Rule, limits: Limits) -> Iterator[bool]:
        """Nothing, if it would not be written even without this rule and these limits."""
        screen = replace(self.bare, check=planting.passed_by(self.code, strand))
        if self._is_written(strand, screen, _NO_BAN):
            yield not self._is_written(strand, replace(screen, limits=limits), rule)

    def _rivals(self, strands: list[bytes]) -> str:
        search, screen = self.screen.search, self.screen
        light = search is not None and search.work(self.code.q, self.code.n) <= _LIGHT_SEARCH
        count, reached, refusals = 0, set(), 0
        for at, pair in enumerate(self.pairs):
            for layout in islice(planted.LAYOUTS * 2, at % 3, at % 3 + (3 if light else 1)):
                self._keep_time()
                base = self.rng.choice(strands)
                if plant := planted.plant(base, screen.check, pair, layout, self.rng):
                    if not self._is_found(plant):
                        raise Untrusted(f"the search missed a planted rival, of bursts {pair}")
                    count += 1
                    reached.add(pair)
                    refusals += refusals < _WORDS and self._is_refused(plant)
        due, wrong = planted.against_all_pairs(screen, self.code.channel)
        if wrong or not due:
            raise Untrusted(f"the search errs on {wrong} pairs of a small code, with {due} rivals")
        if not refusals:
            raise Untrusted(f"no rival could be planted in a word of n={self.code.n} symbols")
        return (
            "that the search for rivals, a kernel, misses none: it found all "
            f"{number(count)} planted at n={self.code.n}, with {len(reached)} of the "
            f"{counted(len(self.pairs), 'pair')} of kinds, and the {number(due)} that all pairs "
            "give in a small code"
        )

    def _is_found(self, plant: planted.Planted) -> bool:
        """Under the code's ban if both words pass it, and else under none."""
        ell, rule = self.code.ell, self.code.rule
        allowed = all(planting.is_allowed(rule, strand, ell) for strand in plant[:2])
        place = self._place(plant.strand, rule if allowed else _NO_BAN)
        screen = replace(self.screen, check=plant.check)
        return plant.rival[ell:-ell] in screen.rivals(plant.strand[ell:-ell], place)

    def _is_refused(self, plant: planted.Planted) -> bool:
        """False if the word would be turned away even without its rival."""
        screen = replace(self.bare, check=plant.check)
        if not self._is_written(plant.strand, screen, _NO_BAN):
            return False
        if self._is_written(plant.strand, replace(screen, search=self.screen.search), _NO_BAN):
            raise Untrusted("the encoder wrote a word with a planted rival")
        return True

    def _salts(self) -> str:
        tail, place = self.tail, subject.place_of(self.code)
        salts = (self.rng.randrange(tail.salts) for _ in range(_CANDIDATES))
        passed = sum(self.screen.passes(tail.salted(self._payload(), s), place) for s in salts)
        digits = math.floor(-tail.salts * math.log10(1 - passed / (_CANDIDATES + 1)))
        return (
            f"that every message has a salt, which is an estimate and not proved: {passed} of "
            f"{_CANDIDATES} candidates passed the screen, so with {counted(tail.salts, 'salt')} "
            f"encode refuses about one message in 10^{digits}"
        )

    def _is_written(
        self,
        strand: bytes,
        screen: Screen,
        rule: Rule,
        back: Callable[[bytes], bytes] | None = None,
    ) -> bool:
        """Whether the encoder takes this word as a message's only candidate."""
        twin, word = copy(self.tail), strand[self.code.ell : -self.code.ell]
        offer = {"salted": lambda *_: word, "payload": back or (lambda _: b"")}
        vars(twin).update(offer, salts=1, screen=screen)
        try:
            twin.write(b"", self._place(strand, rule))
        except ParameterError:
            return False
        return True

    def _place(self, strand: bytes, rule: Rule) -> Place:
        return Place(self.code.q, rule, strand[: self.code.ell], strand[-self.code.ell :])
