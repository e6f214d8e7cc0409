"""Running a plan, from a question to its report."""

import math
from contextlib import suppress
from dataclasses import replace

from codec.spec.errors import ImplementationError
from verifier.checks import plan
from verifier.checks.effort import MOST_STATES
from verifier.checks.family import Question
from verifier.checks.plan import Route, Step, Work
from verifier.checks.routes import choose
from verifier.engines.compiling import announcing
from verifier.helpers.alarm import answered
from verifier.helpers.wording import Detail
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run
from verifier.subjects import subject

_GRACE = 2.0  # seconds past the time limit, after which a black box is taken to hang
_ORDER = (Method.EXHAUSTIVE, Method.SAMPLED, Method.COVERED)
_LEFT_OUT = Detail(
    "This is a quick run. It left out the enumeration of the decoder, most of the tests and of the "
    "self-tests, and any query on the whole strand."
)
_NOT_ENUMERATED = Detail(
    "The pool has too many reads to enumerate, so its decoder has the evidence that it has "
    "without a pool, and a sample of the pool's own reads."
)


def answer(question: Question, method: str | None, run: Run) -> Report:
    """Choose the route, run its steps, and introduce the code in the first check."""
    if method == Method.AUTOMATON:
        question = replace(
            question, effort=replace(question.effort, states=MOST_STATES, insisted=True)
        )
    work, routes = Work(question, run), list[Route]()

    def collect() -> None:
        try:
            with announcing(run):
                routes.append(choose(question, method, run))
        except ImplementationError as fault:
            work.found.append(_our_fault(question, plan.PROOF, fault))
        else:
            with announcing(run), work.directed:
                _run(work, routes[0])

    if not answered(collect, math.inf if question.family.has_proof else run.remaining + _GRACE):
        # What was settled before a black box hung keeps its verdict.
        before = work.found.copy()
        hung = [_hung(question, claim) for claim in ("code", "decoder")[len(before) :]]
        return _report(question, [*before, *hung], routes)
    return _report(question, work.found, routes)


def _run(work: Work, route: Route) -> None:
    question, found = work.question, work.found
    steps = plan.plan(type(question.family), route, all_messages=question.messages.are_all)
    beside_proof = route in (Route.TESTED, Route.QUICK)
    if beside_proof:
        with suppress(ImplementationError):  # its step will meet that again
            work.directed.start()
    for step in steps:
        failed = any(c.claim == "decoder" and c.verdict is not Verdict.PASSED for c in found)
        if step.claim == "decoder" and beside_proof and failed:
            continue  # no other check can undo a failed test
        try:
            if step.method is None:
                found[1:] = _with_pair(question, found)
            if (check := step.make(work)) is not None:
                found.append(_scoped(question, step, check))
        except ImplementationError as fault:
            found.append(_our_fault(question, step, fault))
    if steps[-1].method is not None:
        found[1:] = _with_pair(question, found)


def _scoped(question: Question, step: Step, check: Check) -> Check:
    """A check of a pool says so. A failure on a message outside it does not refute the pool."""
    if not step.of_all:
        return replace(check, parameters=check.parameters | question.messages.stated)
    if question.messages.are_all or check.witness is None:
        return check
    summary = f"{check.summary} That message need not be in the pool: certify the code to see it."
    return replace(check, verdict=Verdict.UNDECIDED, summary=summary, witness=None)


def _with_pair(question: Question, found: list[Check]) -> list[Check]:
    """No decoder serves both words of a confusable pair, whatever a search for reads found."""
    first, *decoders = found
    own = [c for c in _ordered(decoders) if c.claim != "code" and subject.is_about(c, first)]
    if not own or any(check.verdict is Verdict.REFUTED for check in own):
        return decoders
    for witness in subject.misdecodings_of_pair(question.code, first.witness or {}):
        summary = "The decoder fails on the read that two codewords share."
        refuted = replace(
            own[0], verdict=Verdict.REFUTED, summary=summary, witness=witness, trusted=()
        )
        return [refuted if check is own[0] else check for check in decoders]
    return decoders


def _report(question: Question, found: list[Check], routes: list[Route]) -> Report:
    first, *rest = found
    notes, details = first.notes, first.details | question.messages.fingerprint
    if question.effort.quick and routes != [Route.GRAPH]:
        notes, details = (*notes, _LEFT_OUT), details | {"quick": True}
    elif routes == [Route.SEARCHED]:
        notes = (*notes, "There are too many possible reads to try the decoder on all.")
    elif routes == [Route.TESTED] and not question.messages.are_all:
        notes = (*notes, _NOT_ENUMERATED)
    if question.seed:
        details |= {"seed": question.seed}
    first = replace(first, notes=question.messages.notes + notes, details=details)
    return Report("certify", (question.family.introduced(first), *_ordered(rest)))


def _ordered(checks: list[Check]) -> list[Check]:
    """A second proof, the decoder's checks from the strongest kind down, and what follows."""
    decoders = [check for check in checks if check.claim == "decoder"]
    decoders.sort(key=lambda check: _ORDER.index(check.method))
    proofs = [check for check in checks if check.claim == "code"]
    return proofs + decoders + [c for c in checks if c.claim not in ("code", "decoder")]


def _our_fault(question: Question, step: Step, fault: ImplementationError) -> Check:
    summary = f"Nothing follows about the code, because porecert itself failed: {fault}."
    method = step.method or Method.SOLVER
    return Check(step.claim, Verdict.UNDECIDED, method, 0, 0.0, question.parameters, summary)


def _hung(question: Question, claim: str) -> Check:
    summary = "The time ran out in a call of encode or decode, which had not returned."
    return Check(claim, Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, question.parameters, summary)
