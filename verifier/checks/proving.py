"""The `code` claim by proof: certified, or undecided with the step that did not hold."""

import math
import time
from dataclasses import replace
from typing import Any

from verifier.checks.family import Question
from verifier.checks.search.pairs import Way, find_pair
from verifier.checks.selftests import Untrusted
from verifier.engines.progress import Progress, heartbeat
from verifier.helpers.wording import Detail, counted
from verifier.proof import lemmas
from verifier.proof.graphs.graph import Budget, Open
from verifier.reports.claims import NOT_SEARCHED
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject

PROOFS = (Method.SOLVER, Method.AUTOMATON)
GRAPH = "that the graphs of verifier/proof/graphs are the product of the channel and the machine"

_SOLVER = (
    "z3's answers, which `porecert replay --solver cvc5` checks again, and the queries put to it"
)
_JOINING = "the short argument in docs/certificates.md that joins the obligations"
_JOINED = Detail(
    "The proof by automata shows the same without the argument that joins these obligations."
)


def prove(question: Question, run: Run) -> Check:
    """Discharge the family's obligations, and then test what they take on trust."""
    began, proof = time.perf_counter(), question.family.proof(question.errors)
    with heartbeat("code: proving", run):
        outcome = lemmas.prove(
            proof if question.effort.direct else replace(proof, direct=None), run
        )
    how = f"from {counted(len(outcome.obligations), 'finite obligation')}"
    how = "by one query on the whole strand" if outcome.direct else how
    trusted = (_SOLVER, *[_JOINING] * (not outcome.direct))
    check = _concluded(question, outcome, Method.SOLVER, how, trusted, began, run)
    unfinished = Detail("One query on the whole strand did not finish within its effort.")
    return replace(check, notes=(unfinished,) * (outcome.direct is False and bool(check.trusted)))


def by_automata(question: Question, run: Run, known: dict[Any, Any] | None = None) -> Check | None:
    """The claim as the graph decides it, or None if the family has no graph.

    `known` keeps the graphs for further calls at another k, with the same run and effort.
    """
    began, states, counter = time.perf_counter(), question.effort.states, graph_progress(run)
    budget = Budget(states, run, counter.advance)
    graphs = question.family.graphs(question.errors, budget, {} if known is None else known)
    if graphs is None or not states:
        return None
    with counter:
        try:
            outcome = lemmas.prove(graphs.proof, run)
        except Open as reason:
            summary = f"Not proved by automata: {reason}."
            check = Check(
                "code", Verdict.UNDECIDED, Method.AUTOMATON, 0, 0.0, question.parameters, summary
            )
            promising = graphs.listed()
            lost = graphs.out_of_step() if promising else None
            check = check if lost is None else with_out_of_step(check, lost)
        else:
            how = "by automata, with no lemma about bursts"
            asks = any(step.method is Method.SOLVER for step in outcome.obligations)
            trusted = (GRAPH, *[_SOLVER] * asks)
            check = _concluded(question, outcome, Method.AUTOMATON, how, trusted, began, run)
            promising = check.verdict is Verdict.UNDECIDED
        if promising:
            check = searched(question, check, [graphs.way], run)
    seconds = check.seconds if check.verdict is Verdict.CERTIFIED else time.perf_counter() - began
    return replace(check, seconds=seconds, details=check.details | {"state_limit": states})


def graph_progress(run: Run) -> Progress:
    """The count of states, while graphs are explored."""
    return Progress("code: exploring the graphs", None, run, unit="state")


def with_out_of_step(check: Check, words: tuple[str, str]) -> Check:
    """An undecided check, with the two strands that keep the graph from listing all differences."""
    summary = (
        f"{check.summary} Some confusable strands fall out of step, so far that the graph could "
        f"not match their features: after the left adapter, {words[0]} and {words[1]} do."
    )
    return replace(check, summary=summary, details=check.details | {"out_of_step": list(words)})


def second_proof(question: Question, first: Check, run: Run) -> list[Check]:
    """The solver's proof, and after it that by automata if the graph fits or is insisted on."""
    if (first.verdict, first.method) != (Verdict.CERTIFIED, Method.SOLVER):
        return [first]
    second = by_automata(question, run)
    if second is None:
        return [first]
    if second.verdict is Verdict.REFUTED:
        raise AssertionError(f"the solver proves a claim that the graph refutes: {second.witness}")
    if second.verdict is Verdict.CERTIFIED:
        return [without_the_argument(first), second]
    if question.effort.insisted:
        return [first, second]
    alone = Detail(f"There is one proof only. {second.summary}")
    return [replace(first, notes=(*first.notes, alone))]


def without_the_argument(check: Check) -> Check:
    """The solver's proof of a claim that is also proved by automata."""
    trusted = tuple(item for item in check.trusted if item != _JOINING)
    return replace(
        check, trusted=trusted, notes=check.notes + (_JOINED,) * (trusted != check.trusted)
    )


def _concluded(
    question: Question,
    outcome: lemmas.Outcome,
    method: Method,
    how: str,
    trusted: tuple[str, ...],
    began: float,
    run: Run,
) -> Check:
    family, code, errors = question.family, question.code, question.errors
    steps, stated = outcome.obligations, subject.parameters(code, errors)
    check = Check("code", Verdict.UNDECIDED, method, len(steps), 0.0, stated, "")
    check = replace(check, obligations=steps, seconds=time.perf_counter() - began)
    if not outcome.proved:
        state = (
            "does not hold" if steps[-1].verdict is Verdict.REFUTED else "was not settled in time"
        )
        return replace(
            check, summary=f"Not proved: the obligation that {steps[-1].statement} {state}."
        )
    subject.warm_up(code)
    began = time.perf_counter() - check.seconds
    try:
        with heartbeat("code: testing what the proof assumes", run):
            assumed = tuple(family.self_tests(question.effort, run))
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.SAMPLED)
    except Untrusted as reason:
        return replace(check, summary=f"Not proved: {reason}.")
    return replace(
        check,
        verdict=Verdict.CERTIFIED,
        seconds=time.perf_counter() - began,
        summary=f"After at most {counted(errors, code.channel)}, no read can come from two of the "
        f"{code.q}^{code.k} codewords. This is proved {how}. {family.caveat}".rstrip(),
        trusted=(*trusted, *outcome.theorems, *assumed),
    )


def searched(
    question: Question, check: Check, ways: list[Way], run: Run, patience: float = math.inf
) -> Check:
    """The undecided check, or its refutation by a pair that one of these ways gives."""
    code, errors = question.code, question.errors
    try:
        subject.word(code, question.messages.at(0))  # compiling is not searching
        began, had_time = time.perf_counter(), not run.expired
        with heartbeat("code: searching for a pair", run):
            pair = find_pair(code, ways, errors, run.within(patience))
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.SAMPLED)
    check = replace(check, seconds=check.seconds + time.perf_counter() - began)
    if pair is not None or (ways and had_time):
        details = {key: value for key, value in check.details.items() if key != NOT_SEARCHED}
        check = replace(check, details=details)
    if pair is None:
        return check
    cause = counted(pair.witness["errors"], code.channel)
    return replace(
        check,
        verdict=Verdict.REFUTED,
        method=pair.method,
        summary=f"At k={code.k}, two codewords can give the same read after {cause}: {pair.how}, "
        "and the real encoder and the independent model confirm it.",
        witness=pair.witness,
    )
