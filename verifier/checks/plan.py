"""The plan: the checks that make a certificate. `certify` runs it, and `replay` checks it."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from typing import cast

from verifier.checks import constructions, enumerating, testing, wrong_messages
from verifier.checks.enumeration.checks import enumerate_code
from verifier.checks.family import Family, Question
from verifier.checks.proving import second_proof
from verifier.checks.settling import settle
from verifier.construction import Construction
from verifier.results import Check, Method, Verdict
from verifier.run import Run


class Route(Enum):
    """How far the decoder is checked."""

    ENUMERATED = auto()
    """On every message asked about."""
    TESTED = auto()
    """Beside a proof: on a smaller code, a sample and the directed tests."""
    QUICK = auto()
    """Beside a proof: on a few tests."""
    SEARCHED = auto()
    """Without a proof: on a sample, which leaves it undecided at best."""
    GRAPH = auto()
    """Not at all: a construction has no decoder."""


@dataclass
class Work:
    """One run of a plan. `found` has the checks so far, and the `code` claim first."""

    question: Question
    run: Run
    found: list[Check] = field(default_factory=list)
    directed: testing.DirectedTests = field(init=False)

    def __post_init__(self) -> None:
        self.directed = testing.DirectedTests(self.question, self.run)


@dataclass(frozen=True)
class Step:
    """One check. `method` is the one by which it succeeds, and None if that follows from others.

    A step `of_all` messages is about the whole code, even where the question is about a pool.
    One that is `optional` may give no check, and a certificate need not have it.
    """

    claim: str
    method: Method | None
    make: Callable[[Work], Check | None]
    of_all: bool = False
    optional: bool = False

    @property
    def name(self) -> str:
        """As `replay` calls it."""
        return f"{self.method} decoder" if self.claim == "decoder" else self.claim


def _proof(work: Work) -> Check:
    """The solver leaves time for the decoder, without which there is no certificate."""
    return settle(work.question, work.run.within(work.run.remaining * 0.6))


def _second_proof(work: Work) -> Check | None:
    """It also rewrites the first check, whose argument is no longer trusted if it succeeds."""
    run = work.run.within(work.run.remaining * 0.6)
    work.found[0], *second = second_proof(work.question, work.found[0], run)
    return second[0] if second else None


def _construction(work: Work) -> Check:
    question = work.question
    return constructions.decide(
        cast("Construction", question.code), question.errors, work.run, question.count
    )


def _search(work: Work) -> Check:
    """If the words are few enough to be certified, a sample must not complete the certificate."""
    found = testing.search_by_word(work.question, work.run)
    if found.verdict is not Verdict.PASSED or work.found[0].verdict is not Verdict.CERTIFIED:
        return found
    summary = f"{found.summary} Only an enumeration certifies a black box's decoder."
    return replace(found, verdict=Verdict.UNDECIDED, summary=summary)


def _wrong_messages(by_proof: bool) -> Step:
    def make(work: Work) -> Check:
        return wrong_messages.no_wrong_message(
            work.question, work.found, work.run, by_proof=by_proof
        )

    return Step(wrong_messages.CLAIM, None, make)


PROOF = Step("code", Method.SOLVER, _proof)
AUTOMATON = Step("code", Method.AUTOMATON, _second_proof, optional=True)
CONSTRUCTION = Step("code", Method.AUTOMATON, _construction)
WORDS = Step("code", Method.EXHAUSTIVE, lambda w: enumerate_code(w.question.sweep("code"), w.run))
DECODER = Step(
    "decoder", Method.EXHAUSTIVE, lambda w: enumerating.at_own_size(w.question, w.found, w.run)
)
SMALLER = Step(
    "decoder",
    Method.EXHAUSTIVE,
    lambda w: enumerating.at_smaller_size(w.question.of_all(), w.run),
    of_all=True,
)
SAMPLE = Step("decoder", Method.SAMPLED, lambda w: testing.sample_decoder(w.question, w.run))
SEARCH = Step("decoder", Method.SAMPLED, _search)
DIRECTED = Step("decoder", Method.COVERED, lambda w: w.directed.check(), of_all=True)
NEVER_WRONG_BY_ENUMERATION, NEVER_WRONG_BY_PROOF = _wrong_messages(False), _wrong_messages(True)


def plan(family: type[Family], route: Route, *, all_messages: bool) -> list[Step]:
    """The steps, in the order in which they run."""
    first, own = ([PROOF, AUTOMATON], []) if all_messages else ([WORDS], [SAMPLE])
    match route:
        case Route.ENUMERATED:
            # The tests come last, so that they take no time from a run that is resumed in pieces.
            tests = [DIRECTED] * (all_messages and family.has_proof)
            return [WORDS, DECODER, *tests, *[NEVER_WRONG_BY_ENUMERATION] * family.checks_answers]
        case Route.TESTED:
            decoder = [*own, DIRECTED, *[SAMPLE] * all_messages, SMALLER]
            return [*first, *decoder, *[NEVER_WRONG_BY_PROOF] * family.checks_answers]
        case Route.QUICK:
            return [*first, *own, DIRECTED, *[NEVER_WRONG_BY_PROOF] * family.checks_answers]
        case Route.SEARCHED:
            return [WORDS, SEARCH]
        case Route.GRAPH:
            return [CONSTRUCTION]
