"""The extension point: what the plan needs to know about one kind of code.

A new family is one file in `verifier/families` that sets `FAMILY` to a subclass of `Family`.
"""

import random
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, replace
from typing import Any, ClassVar, NamedTuple, Self

from codec.parameters import MAX_K, MAX_T, whole
from codec.spec.alphabet import to_digits
from codec.spec.errors import ParameterError
from verifier.checks.directed.attacks import Attacks, Groups, Use
from verifier.checks.directed.spread import Allowance
from verifier.checks.effort import FULL, Effort
from verifier.checks.enumeration.calls import CallSweep
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.checks.periodic import periodic_string
from verifier.checks.search.pairs import Way
from verifier.construction import Construction
from verifier.errors import InputError
from verifier.proof.graphs.graph import Budget
from verifier.proof.lemmas import Proof
from verifier.results import Check
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.messages import Messages, Pool
from verifier.subjects.subject import Codec

Json = dict[str, Any]

_LAST_RESORT = 12  # times the budget, where no smaller code is cheaper


class Graphs(NamedTuple):
    """A proof by automata, and for when it fails: pairs to try, and heads that are out of step.

    After a proof that was cut short, those two are at hand only if it had `listed` the differences.
    """

    proof: Proof
    way: Way
    listed: Callable[[], bool]
    out_of_step: Callable[[], tuple[str, str] | None]


class Family(ABC):
    """One code of the family. The defaults need only its `encode` and `decode`."""

    names: ClassVar[tuple[str, ...]] = ()
    """The codes that `build` makes."""
    options: ClassVar[tuple[str, ...]] = ()
    """The parameters that they take beside the channel, t and k."""
    has_proof: ClassVar[bool] = True
    """Without one, only an enumeration of the code and its decoder can certify it."""
    has_decoder: ClassVar[bool] = True
    """Without one it is a construction, whose only claim is `code`."""
    checks_answers: ClassVar[bool] = False
    """Whether `decode` checks its message against a specification, for `no-wrong-message`."""
    attacks: ClassVar[type[Attacks]] = Attacks
    sweeps: ClassVar[type[CodeSweep]] = CallSweep
    caveat: ClassVar[str] = ""
    """What the summary of its proof must add."""

    def __init__(self, code: Any) -> None:
        self.code: Codec = code

    # Which codes belong to it

    @classmethod
    @abstractmethod
    def of(cls, code: Any) -> Self | None:
        """The code as a member of this family, if it is one."""

    @classmethod
    @abstractmethod
    def build(cls, name: str, **parameters: Any) -> Any:
        """The code that a report names, inside its regime or not."""

    def introduced(self, first: Check) -> Check:
        """A report's first check, with what the reader must know about this code."""
        return first

    # The `code` claim

    def proof(self, errors: int) -> Proof:
        """That no two of its words are confusable."""
        raise NotImplementedError

    def graphs(self, errors: int, budget: Budget, known: dict[Any, Any]) -> Graphs | None:
        """Its proof by automata, if it has one. `known` keeps graphs for the code at another k."""
        return None

    def self_tests(self, effort: Effort, run: Run) -> Iterator[str]:
        """What the proof takes on trust, with the evidence for each. It may raise `Untrusted`."""
        return iter(())

    def graph_searches(self, errors: int, states: int) -> list[Way]:
        """Graphs of so many states in which to look for two confusable words."""
        return []

    def pair_searches(self, errors: int, seed: int) -> list[Way]:
        """Where else to look, if the proofs fail."""
        return []

    # The decoder

    def smaller(self, errors: int, literal: bool, budget: float) -> CodeSweep | None:
        """The decoder's sweep at the largest k that takes at most so much work."""
        code, cheapest, excess = self.code, None, float("inf")
        # A message costs at least an encoding and a decoding of its two adapters.
        k = min(code.k, max(1, _digits(budget / (4 * code.ell), code.q)))
        while k > 0 and excess > 1:
            step = 1
            if (smaller := self.rebuilt(k=k)) is not None:
                cheapest = self.sweeps(smaller, "decoder", errors, literal)
                excess = cheapest.work() / budget
                # The work falls faster than the number of messages, so a full step could overshoot.
                step = max(1, min(k - 1, _digits(excess, code.q) // 2))
            k -= step
        return cheapest if excess <= _LAST_RESORT else None

    @classmethod
    def may_differ(cls, smaller: Json, asked: Json) -> tuple[str, ...]:
        """The parameters in which that smaller code may differ from the one asked about."""
        return "k", "n"

    def is_as_built(self) -> bool:
        """Whether `build` gives this very code, so that a smaller one says something about it."""
        return self.rebuilt() is not None

    def borne_out(self, enumerated: Check, messages: Messages, seed: int, run: Run) -> Check:
        """The check of a decoder that passed its enumeration, after any further doubts."""
        return enumerated

    def allowance(self, effort: Effort) -> Allowance:
        """How much of each range the directed tests take."""
        return Allowance.of(
            self.sweeps(self.code, "decoder", 0).call_work, self.code.n, effort.tests
        )

    def test_messages(self, errors: int, allowance: Allowance) -> Groups:
        """The messages of the directed tests."""
        code, rng = self.code, random.Random(0)
        drawn = [to_digits(self.hard_message(rng), code.q) for _ in range(allowance.most(400, 4))]
        yield Use.FEW, [bytes(code.k), bytes([code.q - 1]) * code.k, *drawn]
        yield from ((use, drawn[:1]) for use in (Use.EVERY_PLACE, Use.ARRANGEMENTS))

    def hard_message(self, rng: random.Random) -> str:
        """A message whose word has many periodic runs."""
        code = self.code
        return periodic_string(rng, code.q, code.k, code.ell, code.t, subject.setting_of(code).left)

    def decoder_self_tests(self, errors: int, effort: Effort) -> Iterator[bool]:
        """Whether the decoder's kernel is right on each of some strands that are no codewords."""
        return iter(())

    def rejections(self, effort: Effort) -> list[bool]:
        """With `checks_answers`: whether each of some wrong answers is rejected."""
        return []

    def rebuilt(self, **changes: Any) -> Any:
        """The code that `build` gives for this one's parameters with these changes, or None."""
        stated = subject.parameters(self.code, 0)
        given = {key: stated[key] for key in ("t", "k", *self.options) if key in stated}
        try:
            where = subject.setting_of(self.code).as_dict()
            return self.build(stated["code"], **where | given | changes)
        except ParameterError:
            return None


@dataclass(frozen=True)
class Question:
    """What `certify` is asked about one code. Without a `pool`, it is about every message."""

    family: Family
    errors: int
    pool: Messages | None = None
    literal: bool = False
    count: bool = False
    seed: int = 0
    effort: Effort = FULL

    @classmethod
    def of(
        cls, family: Family, errors: int | None, messages: Iterable[str | bytes] | None, *rest: Any
    ) -> Self:
        """From a user's values, which are checked. `errors` is by default the code's t."""
        code = family.code
        if family.has_decoder:
            whole("k", code.k, 1, MAX_K)
        elif messages is not None:
            raise InputError("a construction has no messages: check a list of words with codebook")
        errors = whole("errors", code.t if errors is None else errors, 0, MAX_T)
        pool = None if messages is None else Pool.of(messages, code.q, code.k)
        return cls(family, errors, pool, *rest)

    @property
    def code(self) -> Codec:
        """The code under test."""
        return self.family.code

    @property
    def messages(self) -> Messages:
        """The messages that the claims are about."""
        code = self.code
        if isinstance(code, Construction):  # its words stand for themselves
            return Messages(code.setting.q, code.n)
        return self.pool or Messages(code.q, code.k)

    @property
    def parameters(self) -> Json:
        """As its checks state them."""
        return subject.parameters(self.code, self.errors) | self.messages.stated

    def sweep(self, claim: str, *, separated: bool = False) -> CodeSweep:
        """The enumeration of a claim."""
        ways = self.literal, self.count, self.pool, separated
        return self.family.sweeps(self.code, claim, self.errors, *ways)

    def of_all(self) -> "Question":
        """The same question about every message of the code."""
        return replace(self, pool=None)


def _digits(size: float, q: int) -> int:
    """The largest k with q^k ≤ size, in integers: logarithms differ between machines."""
    return next(k for k in range(1001) if k == 1000 or q ** (k + 1) > size)
