"""Self-tests of the screen. The proof reads what it is set to do, and these see that it does it."""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from codec import DefinitionError, ParameterError
from codec.code import Code
from codec.screening import CompiledSearch
from codec.spec.alphabet import from_digits, to_digits
from codec.spec.limits import Limits
from codec.spec.patterns import Rule
from codec.spec.screened import Salted, Screen
from verifier import model
from verifier.checks.directed.spread import spread
from verifier.checks.effort import Effort
from verifier.checks.periodic import salted
from verifier.checks.selftests import Untrusted, answers, faults
from verifier.checks.selftests.faults import NO_BAN
from verifier.helpers.wording import counted
from verifier.run import Run
from verifier.subjects import subject

_WORDS = 24
_FAULTED = 8
_RUNS = 1200  # for each period


@dataclass(frozen=True, kw_only=True, eq=False)
class _Offering(Salted):
    """A tail whose only candidate is `word`, and which finds the message `back` in any word."""

    word: bytes
    back: bytes

    def salted(self, payload: bytes, salt: int) -> bytes:
        return self.word

    def payload(self, word: bytes) -> bytes:
        return self.back


class Trials:
    """What the self-tests of one code share. They are seeded, so a report can be derived again."""

    def __init__(self, code: Code, effort: Effort, run: Run) -> None:
        self.code, self.effort, self.run, self.rng = code, effort, run, random.Random(0)
        self.tail, self.screen = salted(code), salted(code).screen
        self.bare = replace(self.screen, limits=Limits(), search=None)
        self.strands = [self._strand() for _ in range(effort.share(_WORDS, 2))]

    def keep_time(self) -> None:
        """Raise if the time is up."""
        if self.run.expired:
            raise Untrusted("the time ran out in the self-tests of the screen")

    def payload(self) -> bytes:
        """A random message."""
        self.keep_time()
        return bytes(self.rng.choices(range(self.code.q), k=self.code.k))

    def gates(self, strand: bytes, screen: Screen, rule: Rule, back: int = 0) -> list[bool]:
        """Whether the strand is taken as the only candidate of the message of zeros.

        That is by the search for a salt, by the check in `encode`, and by that in `decode`.
        """
        code, zeros = self.code, bytes(self.code.k)
        word, found = strand[code.ell : -code.ell], bytes([back]) * code.k
        parts: dict[str, Any] = vars(self.tail) | {"salts": 1, "screen": screen}
        tail = _Offering(**parts, word=word, back=found)
        try:
            fast = replace(tail, screen=CompiledSearch.within(screen))
            written = fast.write(zeros, faults.place_of(code, strand, rule)) == word
        except (ParameterError, DefinitionError):
            written = False
        other = partial(
            answers.answering, code, strand, zeros, **faults.around(code, strand, rule, tail)
        )
        read = model.lmers(from_digits(strand, code.q), code.ell)
        calls = partial(other().encode, from_digits(zeros, code.q)), partial(other().decode, read)
        return [written, *(not answers.raises(call) for call in calls)]

    def _strand(self) -> bytes:
        """A word from `encode`, checked apart from the screen."""
        code = self.code
        word = subject.word(code, from_digits(self.payload(), code.q))
        strand = to_digits(code.left + word + code.right, code.q)
        if (
            faults.passed_by(code, strand).remainder.tolist()
            != self.screen.check.remainder.tolist()
        ):
            raise Untrusted(f"encode wrote {word}, which fails the check")
        if not faults.is_allowed(code.rule, strand, code.ell):
            raise Untrusted(f"encode wrote {word}, which the ban forbids")
        return strand


def is_kept(trials: Trials) -> str:
    """What the proof takes on trust about the ban, the limits and the check."""
    stated = {name: value for name, value in trials.code.options.items() if name != "checks"}
    if stated != trials.screen.limits.as_dict():
        raise Untrusted("the screen has other limits than the code states")
    strands = trials.strands[: trials.effort.share(_FAULTED)]
    rejected = [outcome for strand in strands for outcome in _faults(trials, strand)]
    if not all(rejected):
        raise Untrusted(f"the encoder let {rejected.count(False)} injected faults through")
    runs = list(_runs(trials))
    if not all(runs):
        raise Untrusted(f"the ban and the independent model differ on {runs.count(False)} strands")
    return (
        f"that encode writes only words that pass the ban{', the limits' * bool(stated)} and the "
        f"check, each for one message: it rejected all {counted(len(rejected), 'candidate')} with "
        f"an injected fault, and its ban agreed with the independent model on {len(runs):,} "
        "periodic runs"
    )


def _faults(trials: Trials, strand: bytes) -> Iterator[bool]:
    """For each fault in a candidate that would pass without it: whether it is rejected."""
    code, bare, rng = trials.code, trials.bare, trials.rng
    if not all(trials.gates(strand, bare, code.rule)):
        raise Untrusted("a word from encode is rejected even without a fault")
    for period, length in enumerate(code.rule.thresholds, 1):
        for start in faults.starts(code, length, rng):
            faulty = faults.with_run(strand, code.q, period, start, length)
            screen = replace(bare, check=faults.passed_by(code, faulty))
            if all(trials.gates(faulty, screen, NO_BAN)):
                yield not any(trials.gates(faulty, screen, _alone(code, period)))
    for limits, faulty in faults.past_limits(code, strand, rng):
        screen = replace(bare, check=faults.passed_by(code, faulty))
        if all(trials.gates(faulty, screen, NO_BAN)):  # `decode` does not ask about the limits
            yield not any(trials.gates(faulty, replace(screen, limits=limits), NO_BAN)[:2])
    for digit in range(bare.check.size):
        remainder = bare.check.remainder.copy()
        remainder[digit] = (remainder[digit] + rng.randrange(1, code.q)) % code.q
        other = replace(bare, check=replace(bare.check, remainder=remainder))
        yield not any(trials.gates(strand, other, code.rule))
    yield not any(trials.gates(strand, bare, code.rule, back=1))
    if code.q == 4:  # without a check and a ban, each direction is as good as the other
        blind = replace(bare.check, rows=0 * bare.check.rows, remainder=0 * bare.check.remainder)
        free = replace(bare, check=blind)
        ways = [
            trials.gates(way, free, NO_BAN) for way in (strand, bytes(3 - b for b in strand[::-1]))
        ]
        yield all(forward != back for forward, back in list(zip(*ways, strict=True))[:2])


def _runs(trials: Trials) -> Iterator[bool]:
    """Whether the ban agrees with the model, on runs of every length and at every place."""
    code, rng, size = trials.code, trials.rng, trials.code.n + 2 * trials.code.ell
    screen, most = (
        replace(trials.bare, check=faults.shortened(trials.bare.check, 0)),
        trials.effort.share(_RUNS // 2),
    )
    for period, banned in enumerate(code.rule.thresholds, 1):
        trials.keep_time()
        lengths = range(max(period + 1, banned - 1), size + 1)
        runs = [run for run in spread(range(size), lengths[:3], most=most) if sum(run) <= size]
        for length, end in spread(lengths, range(3), most=most):
            runs.append(((0, rng.randint(0, size - length), size - length)[end], length))
        for at, (start, length) in enumerate(runs):
            strand = rng.choice(trials.strands)
            # An adapter's own run is allowed, and must hide no later one.
            if at % 5 == 0 and period < code.ell:
                strand = faults.with_run(strand, code.q, period, 0, code.ell)
            strand = faults.with_run(strand, code.q, period, start, length)
            rule = code.rule if at % 7 == 0 else _alone(code, period)
            admitted = screen.admits(
                strand[code.ell : -code.ell], faults.place_of(code, strand, rule)
            )
            yield admitted == faults.is_allowed(rule, strand, code.ell)


def _alone(code: Code, period: int) -> Rule:
    """The ban of one period, so that no other can hide a fault in it."""
    return Rule((*[code.n + 2 * code.ell + 1] * (period - 1), code.rule.thresholds[period - 1]))
