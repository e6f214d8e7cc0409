"""Settling the `code` claim at any length: the proofs and the searches for a pair, in turn."""

from dataclasses import replace
from typing import Any

from verifier.checks.effort import FULL
from verifier.checks.family import Question
from verifier.checks.proving import by_automata, prove, searched
from verifier.helpers.wording import Detail
from verifier.reports.claims import NOT_SEARCHED
from verifier.results import Check, Verdict
from verifier.run import Run

SEARCH_SECONDS = 30.0

_FRUITLESS = " A search found no confusable pair either."


def settle(
    question: Question,
    run: Run,
    patience: float = SEARCH_SECONDS,
    known: dict[Any, Any] | None = None,
    first: Check | None = None,
) -> Check:
    """The `code` claim at any length. If no proof holds, only a real pair refutes it.

    `known` is as for `by_automata`. `first` is the solver's attempt, if the caller has made it.
    """
    family, errors, effort = question.family, question.errors, question.effort

    def in_smaller_graphs(check: Check) -> Check:
        ways = family.graph_searches(errors, min(effort.states, FULL.states))
        return searched(question, check, ways, run, min(SEARCH_SECONDS, run.remaining / 2))

    def in_the_whole_graph(check: Check) -> Check:
        if (second := by_automata(question, run, known)) is None:
            return check
        seconds = check.seconds + second.seconds
        if second.verdict is Verdict.UNDECIDED and not effort.insisted:
            return replace(check, seconds=seconds, notes=(*check.notes, Detail(second.summary)))
        unproved = f"The solver's proof does not apply. {check.summary.removesuffix(_FRUITLESS)}"
        return replace(second, seconds=seconds, notes=(Detail(unproved), *second.notes))

    def by_other_searches(check: Check) -> Check:
        return searched(question, check, family.pair_searches(errors, question.seed), run, patience)

    graphs = [in_smaller_graphs, in_the_whole_graph] if effort.states else []
    others = [] if effort.insisted or not patience else [by_other_searches]
    check = first or prove(question, run)
    if first is None and check.verdict is Verdict.UNDECIDED:
        check = replace(check, details=check.details | {NOT_SEARCHED: True})
    # z3 is quick to find a pair that needs more errors than the code is built for.
    for stage in others + graphs if errors > question.code.t else graphs + others:
        if check.verdict is not Verdict.UNDECIDED or run.expired:
            return check
        check = stage(check)
    if check.details.get(NOT_SEARCHED):
        return check
    fruitless = check.verdict is Verdict.UNDECIDED and not check.summary.endswith(_FRUITLESS)
    return replace(check, summary=check.summary + _FRUITLESS * fruitless)
