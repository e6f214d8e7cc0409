"""Choosing a plan's route: enumeration where it is affordable, and a proof where it is not."""

import math

from verifier.checks.enumeration.sweep import MAX_MESSAGES, MOST, budget
from verifier.checks.family import Question
from verifier.checks.plan import Route
from verifier.checks.proving import PROOFS
from verifier.engines.progress import heartbeat, say
from verifier.errors import InputError
from verifier.proof.graphs.graph import Budget
from verifier.results import Method
from verifier.run import Run

_ADVICE = "Use a smaller k or --messages, or leave out method, count and checkpoint to get a proof"
_MAX_BITS = 1000


def choose(question: Question, method: str | None, run: Run) -> Route:
    """The route for what was asked. It goes by counted work, and never by the clock."""
    has_proof, whole = question.family.has_proof, question.messages.are_all
    resumed = run.checkpoint is not None
    if not question.family.has_decoder:
        return _of_construction(question, method, resumed)
    if method in PROOFS and not has_proof:
        raise InputError(f"method='{method}' needs a built-in code: a black box is enumerated")
    if method in PROOFS and (question.count or resumed or not whole):
        raise InputError(
            f"messages, count and checkpoint belong to enumeration, not to method='{method}'"
        )
    if method == Method.AUTOMATON and not question.family.graphs(0, Budget(0, run), {}):
        name = question.parameters["code"]
        raise InputError(f"method='automaton': {name} is no finite machine, so leave method out")
    if resumed:
        question.sweep("decoder").identity()  # refuses an object in memory before any work is done
    insisting = method == Method.EXHAUSTIVE or (whole and (question.count or resumed))
    if question.effort.quick:
        if insisting or question.literal or resumed:
            raise InputError(
                "quick leaves out enumeration, so it does not go with method='exhaustive', "
                "literal, count or checkpoint"
            )
        return Route.QUICK if has_proof else Route.SEARCHED
    if not whole:
        return _of_pool(question, insisting or question.literal or not has_proof, run)
    if insisting:
        _refuse_hopeless(question, run)
        return Route.ENUMERATED
    if method is None:
        only_way = question.literal or not has_proof
        work = _work(question, run)
        if work <= (MOST if only_way else budget(question.effort.unasked, run, share=0.5)):
            question.sweep("decoder").foretell(work, run, _ADVICE)
            return Route.ENUMERATED
    return Route.TESTED if has_proof else Route.SEARCHED


def _of_construction(question: Question, method: str | None, resumed: bool) -> Route:
    if method not in (None, Method.AUTOMATON):
        raise InputError(
            f"method='{method}': a construction is decided by method='automaton' alone"
        )
    if question.literal or resumed:
        raise InputError("literal and checkpoint belong to enumeration, and not to a construction")
    return Route.GRAPH


def _of_pool(question: Question, insisting: bool, run: Run) -> Route:
    """A pool's decoder is enumerated unless that is out of reach, and there is a proof."""
    sweep = question.sweep("decoder")
    if (obstacle := sweep.obstacle()) is not None:
        if not insisting:
            return Route.TESTED
        say(f"{obstacle} So the decoder can be refuted here, and not certified.", run)
        return Route.ENUMERATED
    with heartbeat("preparing", run):
        work = 0.0 if run.expired else sweep.work()
    if work > MOST and not (insisting or run.checkpoint or run.scheduler):
        return Route.TESTED
    sweep.foretell(work, run, "Give fewer messages, or fewer errors")
    return Route.ENUMERATED


def _work(question: Question, run: Run) -> float:
    with heartbeat("preparing", run):
        words = question.sweep("code").work()
        return words if math.isinf(words) else words + question.sweep("decoder").work()


def _refuse_hopeless(question: Question, run: Run) -> None:
    q, k = question.code.q, question.code.k
    bounded = math.isfinite(run.remaining) and not question.count
    most = int((_MAX_BITS if bounded else math.log2(MAX_MESSAGES)) / math.log2(q))
    if k > most:
        raise InputError(f"k={k}: enumeration at q={q} is limited to k={most}. {_ADVICE}")
    if not (math.isfinite(run.remaining) or run.checkpoint or run.scheduler):
        sweep = question.sweep("decoder")
        with heartbeat("preparing", run):
            words = question.sweep("code").work()
            work = sweep.work() + (0 if math.isinf(words) else words)
        sweep.foretell(work, run, _ADVICE)
