"""How long a word of `screened` must be, so that next to no message is left without a salt.

The share of candidates that pass comes from a fixed sample, so it is part of the format.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property, lru_cache
from itertools import count, islice
from math import ceil

from codec.parts.automaton import explore
from codec.parts.clean import open_ended, string_counts
from codec.parts.cyclic import cyclic_check, longest_order
from codec.parts.neighbours import bursts_listed, strands_met
from codec.parts.numbers import primes_of
from codec.spec.alphabet import to_digits
from codec.spec.channel import Setting
from codec.spec.clean import Automaton, Clean
from codec.spec.errors import ParameterError
from codec.spec.limits import Limits
from codec.spec.neighbours import NeighbourSearch
from codec.spec.numbers import width
from codec.spec.patterns import Rule
from codec.spec.screened import Salted, Screen, candidate, drawn
from codec.spec.tails import Place

MAX_STEPS = 2000
_MAX_STATES = 2048
_MAX_SEARCH = 2**25  # bursts for one word
_PASSING_SALTS = 28  # e^-21 is under 10^-9, and the rest is a margin for the sample's error
_SAMPLED_PASSES = 64
_RAREST = 128
_MOST_SALTS = 2**13  # times q
_WITHOUT_NEIGHBOUR = Fraction(3, 4)


@dataclass(frozen=True)
class Lengths:
    """All of a code but its length. `steps` counts the symbols after the check symbols."""

    setting: Setting
    rule: Rule
    search: NeighbourSearch | None
    fewest_checks: int
    limits: Limits

    def shortest(self, k: int) -> Salted:
        """The shortest word for k digits."""
        q, tried = self.setting.q, False
        for steps, strings in enumerate(islice(string_counts(self._automaton), MAX_STEPS + 1)):
            salts = strings // q**k if k <= steps else 0
            if tried and salts > _MOST_SALTS * q:
                raise TooStrict(self, steps - 1)
            if salts >= _PASSING_SALTS:
                if salts * _share(self, steps, salts) >= _PASSING_SALTS:
                    ranking, screen = self._ranking(steps), self._screen(steps)
                    return Salted(digits=k, ranking=ranking, salts=salts, screen=screen)
                tried = True
            if k > MAX_STEPS:
                raise ParameterError(f"that is past the limit of {MAX_STEPS:,} symbols a word")
            if not strings:
                break
        raise ParameterError(f"the ban leaves too few strings of up to {MAX_STEPS:,} symbols")

    def largest_k(self, n: int) -> int:
        """The most digits that a word of at most n symbols holds, or 0 if n is too short."""
        q, best, tried = self.setting.q, 0, 0
        fitting = (s for s in range(min(n, MAX_STEPS), 0, -1) if s + self._checks(s) <= n)
        if n > MAX_STEPS + self._checks(MAX_STEPS):
            raise ParameterError(f"its longest word has n={MAX_STEPS + self._checks(MAX_STEPS)}")
        strings = list(islice(string_counts(self._automaton), n + 1))
        for steps in islice(fitting, 3):  # limits on GC may suit one length better than the next
            if strings[steps] // _PASSING_SALTS >= q ** (best + 1):
                tried = tried or steps
                if share := _share(self, steps):
                    best = max(
                        best, width(strings[steps] // ceil(_PASSING_SALTS / share) + 1, q) - 1
                    )
        if not best and tried and strings[tried] > _MOST_SALTS * q * q:
            raise TooStrict(self, tried)
        return best

    def sample(self, steps: int, salts: int | None = None) -> Fraction:
        """The share of candidates that pass, or 0 if they are too rare. Neighbours are not sampled.

        With `salts` it stops as soon as the share is sure to be too small for so many.
        """
        screen, place, passes = replace(self._screen(steps), search=None), self._place, 0
        for tries, word in enumerate(self._sampled(steps, screen), 1):
            passes += screen.passes(word, place)
            hopeless = salts is not None and salts * _SAMPLED_PASSES < _PASSING_SALTS * tries
            if passes == _SAMPLED_PASSES or tries == _RAREST * (passes + 4) or hopeless:
                break
        share = Fraction(passes, tries) * (passes == _SAMPLED_PASSES)
        return share if self.search is None else share * _WITHOUT_NEIGHBOUR

    def admitted(self, steps: int, tries: int) -> list[bytes]:
        """The strands of those among so many candidates that pass the ban."""
        screen, place = self._screen(steps), self._place
        words = islice(self._sampled(steps, screen), tries)
        return [place.before + word + place.after for word in words if screen.admits(word, place)]

    def _sampled(self, steps: int, screen: Screen) -> Iterator[bytes]:
        """The fixed sample's candidates, without end."""
        ranking = self._ranking(steps)
        strings = ranking.strings
        return (candidate(ranking, screen, drawn("sample", at, steps) % strings) for at in count(1))

    @cached_property
    def _automaton(self) -> Automaton:
        """For as many of the first periods as it can hold, and with the limit on runs."""
        where, (first, *rest) = self.setting, self.rule.thresholds
        thresholds = (min(first, 1 + (self.limits.max_run or first)), *rest)
        start, found = to_digits(where.right, where.q)[::-1], []
        for periods in range(1, len(thresholds) + 1):
            rule = Rule(thresholds[:periods])
            larger = explore(rule, where.q, start, relative=True, clean=True, limit=_MAX_STATES)
            if larger is None:
                break
            found.append(larger)
        return found[-1]

    @property
    def _place(self) -> Place:
        q, left, right = self.setting.q, self.setting.left, self.setting.right
        return Place(q, self.rule, to_digits(left, q), to_digits(right, q))

    def _ranking(self, steps: int) -> Clean:
        return open_ended(self._automaton, self.setting, steps)

    def _screen(self, steps: int) -> Screen:
        q, size = self.setting.q, self._checks(steps)
        n = steps + size
        if self.search is not None and (work := bursts_listed(self.search, q, n)) > _MAX_SEARCH:
            raise ParameterError(
                f"the search for a word's neighbours would list {work:,} bursts, and the limit is "
                f"{_MAX_SEARCH:,}: lower t, q or the length"
            )
        return Screen(cyclic_check(q, size, n, n + 2 * self.setting.ell), self.limits, self.search)

    def _checks(self, steps: int) -> int:
        return next(size for size in count(self.fewest_checks) if self._suffice(size, steps + size))

    def _suffice(self, size: int, n: int) -> bool:
        """Whether so many check symbols leave most words without a confusable neighbour."""
        q, search = self.setting.q, self.search
        if search is None:
            return True
        cancelling = any(shape.shift == 0 for shape in search.shapes) and any(
            longest_order(prime, size) <= n + 2 * search.ell for prime in primes_of(q)
        )
        return not cancelling and strands_met(search, q, n) <= (1 - _WITHOUT_NEIGHBOUR) * q**size


class TooStrict(ParameterError):
    """Too few candidates of this length pass."""

    def __init__(self, lengths: Lengths, steps: int) -> None:
        limits = " and the limits" * bool(lengths.limits.as_dict())
        super().__init__(
            f"at n={steps + lengths._checks(steps)} and just below, under one candidate in "
            f"{_RAREST} passes the ban{limits}"
        )
        self.lengths, self.steps = lengths, steps


_share = lru_cache(maxsize=256)(Lengths.sample)
