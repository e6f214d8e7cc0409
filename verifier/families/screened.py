"""`screened`: each word passes a ban, a linear check and a search for confusable neighbours."""

import random
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from operator import ne
from typing import Any, Self

from codec.codes.screened import SCREENED, level, window
from codec.parts.neighbours import bursts_listed
from codec.spec import screened as spec
from codec.spec.limits import LIMIT_KEYS
from verifier.checks.directed import salts
from verifier.checks.directed.alignments import Alignments
from verifier.checks.directed.attacks import Groups
from verifier.checks.directed.spread import FULL_SIZE, Allowance
from verifier.checks.effort import Effort
from verifier.checks.enumeration.cases import patterns_up_to
from verifier.checks.enumeration.screened import ScreenedSweep
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.checks.periodic import salted, steered_message
from verifier.checks.search.neighbours import neighbour_pairs
from verifier.checks.search.pairs import Way
from verifier.checks.selftests import answers, decoder, neighbours, screen
from verifier.checks.selftests import salts as salt_tests
from verifier.families.built_in import BuiltIn
from verifier.proof import screened
from verifier.proof.lemmas import Proof
from verifier.results import Method
from verifier.run import Run
from verifier.subjects import subject


class Screened(BuiltIn):
    """Its bursts need not be tandem duplications, so it has a proof and a decoder of its own."""

    names = ("screened",)
    options = ("checks", *LIMIT_KEYS)
    attacks = Alignments
    sweeps = ScreenedSweep
    caveat = "That every message has a salt, and so a word, is an estimate."

    @classmethod
    def of(cls, code: Any) -> Self | None:
        return cls(code) if subject.is_builtin(code) and code.screened else None

    def proof(self, errors: int) -> Proof:
        assert isinstance(self.code.definition, spec.Screened)
        return screened.proof(self.code.definition, errors)

    def self_tests(self, effort: Effort, run: Run) -> Iterator[str]:
        yield from super().self_tests(effort, run)
        trials = screen.Trials(self.code, effort, run)
        yield screen.is_kept(trials)
        if salted(self.code).screen.search is not None:
            yield neighbours.are_found(trials)
        yield salt_tests.suffice(trials)

    def pair_searches(self, errors: int, seed: int) -> list[Way]:
        pairs = partial(neighbour_pairs, self.code, errors, self.hard_message, seed)
        return [Way(pairs, Method.SAMPLED, "they are neighbours of a sample")]

    def smaller(self, errors: int, literal: bool, budget: float) -> CodeSweep | None:
        """At the largest t, then ℓ, then k that fit.

        Where it can, the smaller code searches for neighbours if this one does, and has t ≥ ℓ if
        this one has. It gets the fewest check symbols and no limits, which leaves its decoder the
        most words to tell apart.
        """
        code = self.code

        def traits(t: int, ell: int) -> tuple[bool, bool]:
            return level(code.channel, ell, t) < t, t >= ell

        places = [(t, ell) for t in range(code.t, 0, -1) for ell in range(code.ell, 1, -1)]
        places.sort(key=lambda at: [*map(ne, traits(*at), traits(code.t, code.ell))])
        for t, ell in places:
            inside = not any(SCREENED.unmet(code.channel, ell, t))
            if inside and (fitting := list(self._fitting(ell, t, min(errors, t), budget))):
                return fitting[-1]
        return None

    @classmethod
    def may_differ(cls, smaller: dict[str, Any], asked: dict[str, Any]) -> tuple[str, ...]:
        """It has a smaller ℓ and t, and meets all the errors that those allow."""
        sizes: list[Any] = [
            at.get(key) for at in (smaller, asked) for key in ("ell", "t", "errors")
        ]
        ell, t, errors, own_ell, own_t, own_errors = sizes
        whole = all(type(size) is int for size in sizes)
        if whole and ell <= own_ell and t <= own_t and errors == min(t, own_errors):
            return "k", "n", "ell", "t", "errors", "left", "right", *cls.options
        return "k", "n"

    def allowance(self, effort: Effort) -> Allowance:
        """Each call is mostly Python's, and there are few messages."""
        code, search = self.code, salted(self.code).screen.search
        listed = bursts_listed(search, code.q, code.n) if search else 0
        call = self.sweeps(code, "decoder", 0).call_work + 10 * code.n + listed // 20
        return Allowance.of(max(2 * FULL_SIZE, 2 * code.n, call // 50), code.n, effort.tests)

    def test_messages(self, errors: int, allowance: Allowance) -> Groups:
        return salts.groups(self.code, allowance)

    def hard_message(self, rng: random.Random) -> str:
        return steered_message(self.code, rng) or super().hard_message(rng)

    def decoder_self_tests(self, errors: int, effort: Effort) -> Iterator[bool]:
        yield from decoder.keeps_the_ban(self.code, errors, effort)
        yield from decoder.adds_up_extremes(self.code)

    def rejections(self, effort: Effort) -> list[bool]:
        most = self.allowance(effort).most(64, 2)
        return [*super().rejections(effort), *answers.rejected_with_their_words(self.code, most)]

    def _fitting(self, ell: int, t: int, errors: int, budget: float) -> Iterator[CodeSweep]:
        code = self.code
        where, shortest = replace(code.setting, ell=ell), window(code.channel, ell, t) + 3
        if patterns_up_to(where, shortest, errors) * code.q * shortest * t > budget:
            return
        for k in range(1, code.k + 1):
            smaller = self.rebuilt(ell=ell, t=t, k=k, checks=0, **dict.fromkeys(LIMIT_KEYS))
            if (
                smaller is None
                or (sweep := self.sweeps(smaller, "decoder", errors)).work() > budget
            ):
                return
            yield sweep


FAMILY = Screened
