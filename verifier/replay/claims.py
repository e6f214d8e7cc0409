"""The three claims about a code, derived again by the steps of the plan that made them.

If a report names a built-in code, its `code` claim is derived whatever else the report says.
"""

from dataclasses import dataclass, replace
from typing import NamedTuple

from codec.parameters import MAX_T
from codec.spec.errors import ParameterError
from verifier.checks import plan, proving
from verifier.checks.effort import FULL, MOST_STATES, QUICK, Effort
from verifier.checks.enumeration.sweep import MOST
from verifier.checks.family import Question
from verifier.checks.plan import Step, Work
from verifier.checks.settling import settle
from verifier.families import family_named, family_of
from verifier.replay.codes import rebuilt_in_time
from verifier.replay.findings import NotRepeated
from verifier.replay.frame import Part
from verifier.replay.inputs import Inputs
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.messages import Messages, Pool
from verifier.witnesses.fields import Forged, Json, Unsettled, count_of, demand

_LIMIT = FULL.smaller  # the work of an enumeration that is repeated as it stands
_NOT_LOADED = "a black box is not loaded for that"


class Otherwise(NamedTuple):
    """A certified check that implies the stated one, by another method than it names."""

    check: Check


@dataclass(frozen=True)
class _StatedPool(Messages):
    """A pool of which the report gives only the size. `lacking` says why there is no more."""

    count: int
    lacking: str = ""
    are_all = False

    @property
    def size(self) -> int:
        return self.count


def derive(
    check: Json, part: Part, confirmed: list[Check], run: Run, effort: Effort, inputs: Inputs
) -> Check | Otherwise:
    """Today's check, to be compared with the stated one."""
    stated, name = check["parameters"], check["parameters"].get("code")
    if part.is_black_box:
        demand(not part.is_proved, "only a built-in code has a proof")
        if check["claim"] == "code" and family_named(name).has_proof:
            _namesake(stated, run, effort)
        raise NotRepeated(_NOT_LOADED)
    demand(family_named(name).has_proof, f"code={name!r} is neither built in nor a black box")
    question = _question(stated, QUICK if part.first.get("quick") else effort, run)
    if question.pool is not None:
        question = _with_its_pool(question, part, inputs, run)
    demand(question.parameters == stated, "its parameters are not those of a code")
    if part.command == "certify":
        step = part.step_of(check)
    else:
        proofs = {Method.SOLVER: plan.PROOF, Method.AUTOMATON: plan.AUTOMATON}
        step = proofs.get(check["method"], plan.WORDS)
    if step is None:
        raise Forged("its plan has no such check")
    if step is plan.PROOF:
        direct = any(each["name"] == "whole-strand" for each in check.get("obligations") or ())
        today = proving.prove(
            replace(question, effort=replace(question.effort, direct=direct)), run
        )
        # The second proof is derived in its turn, and the report is invalid if it fails.
        second = "code", Method.AUTOMATON, Verdict.CERTIFIED, stated
        keys = "claim", "method", "verdict", "parameters"
        both = any(tuple(map(each.get, keys)) == second for each in part.checks.values())
        return proving.without_the_argument(today) if both else today
    if step is plan.AUTOMATON:
        limit = replace(question.effort, states=count_of(check, "state_limit", 1, MOST_STATES))
        found = proving.by_automata(replace(question, effort=limit), run)
        if found is None:
            raise Forged("this code has no proof by automata")
        return found
    if step is plan.WORDS:
        return _words(question, run)
    if step.method is None:
        return _wrong_messages(check, question, confirmed, run)
    if isinstance(question.pool, _StatedPool):
        raise NotRepeated(question.pool.lacking)
    if step.method is Method.EXHAUSTIVE:  # at its own size, and literally if it names no reduction
        step, question = plan.DECODER, replace(question, literal=not check.get("reductions"))
        confirmed = [first for first in confirmed[:1] if first.parameters == stated]
        separated = bool(confirmed) and question.errors >= question.code.t
        most = _LIMIT if question.pool is None else MOST
        if question.sweep("decoder", separated=separated).work() > most:
            raise NotRepeated("it is too long; certify does it")
    seed = count_of(part.first, "seed", 0) if "seed" in part.first else 0
    return _made(step, replace(question, seed=seed), confirmed, run)


def _question(stated: Json, effort: Effort, run: Run) -> Question:
    code = rebuilt_in_time(stated, run)
    pool = (
        _StatedPool(code.q, code.k, count_of(stated, "messages")) if "messages" in stated else None
    )
    return Question(family_of(code), count_of(stated, "errors", 0, MAX_T), pool, effort=effort)


def _with_its_pool(question: Question, part: Part, inputs: Inputs, run: Run) -> Question:
    """With the messages themselves, if their file is at hand."""
    q, k, size = question.code.q, question.code.k, question.messages.size
    try:
        return replace(question, pool=inputs.pool(part, run))
    except NotRepeated as reason:
        return replace(question, pool=_StatedPool(q, k, size, str(reason)))


def _made(step: Step, question: Question, confirmed: list[Check], run: Run) -> Check:
    work = Work(question, run, confirmed.copy())
    with work.directed:
        check = step.make(work)
    assert check is not None, "only the second proof is optional"
    return replace(check, parameters=check.parameters | question.messages.stated)


def _words(question: Question, run: Run) -> Check | Otherwise:
    """An enumerated `code` claim: by enumeration if that is short, and otherwise by any means."""
    whole = replace(question.of_all(), effort=replace(question.effort, direct=False))
    if isinstance(question.pool, Pool):
        return _made(plan.WORDS, question, [], run)
    if isinstance(question.pool, _StatedPool) and question.pool.size < whole.messages.size:
        if (proof := proving.prove(whole, run)).verdict is Verdict.CERTIFIED:
            return Otherwise(proof)
        raise NotRepeated(question.pool.lacking)  # a pool can be safe where its code is not
    work = whole.sweep("code").work()
    if work <= _LIMIT and question.messages.are_all:
        return _made(plan.WORDS, whole, [], run)
    found = settle(whole, run)
    if found.verdict is Verdict.UNDECIDED and work <= MOST:
        found = _made(plan.WORDS, whole, [], run)
    if found.verdict is Verdict.UNDECIDED:
        raise Unsettled(f"it could be neither proved nor enumerated. {found.summary.rstrip('.')}")
    refuted = f"at its parameters it is refuted. {found.summary.rstrip('.')}"
    demand(found.verdict is Verdict.CERTIFIED, refuted)
    return Otherwise(found)


def _wrong_messages(
    check: Json, question: Question, confirmed: list[Check], run: Run
) -> Check | Otherwise:
    """As stated if what it rests on is confirmed, and else by proof."""
    if not confirmed or confirmed[0].claim != "code":
        demand(check["method"] == Method.EXHAUSTIVE, "it rests on a proof that does not hold")
        raise NotRepeated("it rests on checks that were not repeated")
    today = _made(plan.NEVER_WRONG_BY_PROOF, question, confirmed, run)
    enumerated = any(
        (each.claim, each.verdict) == ("decoder", Verdict.CERTIFIED)
        and subject.is_about(each, confirmed[0])
        for each in confirmed
    )
    if enumerated or check["method"] in proving.PROOFS:
        return today
    if today.verdict is not Verdict.CERTIFIED:
        raise NotRepeated("it rests on an enumeration that was not repeated")
    return Otherwise(today)


def _namesake(stated: Json, run: Run, effort: Effort) -> None:
    """A black box may bear a built-in code's name. If that code fails, the report is in doubt."""
    try:
        question = _question(stated, effort, run)
    except (Forged, ParameterError):  # no built-in code has these parameters
        return
    try:
        found = _words(question, run)
        if isinstance(found, Check):
            demand(found.verdict is not Verdict.REFUTED, found.summary.rstrip("."))
    except Forged as reason:
        raise Unsettled(
            f"it names the built-in code {stated['code']}, and a black box of that name cannot be "
            f"told from it: {reason}"
        ) from reason
