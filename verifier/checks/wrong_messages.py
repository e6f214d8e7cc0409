"""The claim that no read within the budget decodes to another message."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from codec.spec.channel import Channel
from codec.spec.errors import DefinitionError, ImplementationError
from verifier.checks.family import Question
from verifier.checks.proving import PROOFS, prove
from verifier.helpers.wording import Detail, counted
from verifier.proof.wrong_messages import radius
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.subject import Codec

CLAIM = "no-wrong-message"


def no_wrong_message(
    question: Question, found: Sequence[Check], run: Run, *, by_proof: bool
) -> Check:
    """From the checks `found` so far, of which the first is the `code` claim."""
    began, first, code = time.perf_counter(), found[0], question.code
    own = [check for check in found if subject.is_about(check, first)]
    summary = Detail("Not settled: the checks that it rests on are not certified.")
    check = Check(CLAIM, Verdict.UNDECIDED, first.method, 0, 0.0, question.parameters, summary)
    check = _refuted(check, code, own) or _enumerated(check, own) or check
    if by_proof and check.verdict is Verdict.UNDECIDED and first.verdict is Verdict.CERTIFIED:
        check = _proved(check, question, first, run)
    if check.verdict is Verdict.CERTIFIED:
        check = _tried(check, question)
    return replace(check, seconds=time.perf_counter() - began)


def _refuted(check: Check, code: Codec, found: list[Check]) -> Check | None:
    for source in found:
        for witness in _failures(code, source.witness or {}):
            if witness.get("decoded") is not None:
                cause = counted(witness["errors"], code.channel)
                summary = f"At k={code.k}, a read decodes to another message after {cause}."
                refuted = replace(check, method=source.method, cases=1, summary=summary)
                return replace(refuted, verdict=Verdict.REFUTED, witness=witness)
    return None


def _failures(code: Codec, witness: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield witness
    yield from subject.misdecodings_of_pair(code, witness)


def _enumerated(check: Check, found: list[Check]) -> Check | None:
    for source in found:
        if (source.claim, source.verdict) == ("decoder", Verdict.CERTIFIED):
            return replace(
                check,
                verdict=Verdict.CERTIFIED,
                method=source.method,
                cases=source.cases,
                summary=f"{_statement(check)} The decoder's enumeration shows it.",
                trusted=source.trusted,
            )
    return None


def _proved(check: Check, question: Question, first: Check, run: Run) -> Check:
    """The wrong message could be any of the code's, so a pool's own `code` claim is not enough."""
    code, proof = question.code, first
    wider = radius(Channel(code.channel), code.t, question.errors)
    if wider > question.errors or first.method not in PROOFS:
        effort = replace(question.effort, direct=False)
        proof = prove(replace(question.of_all(), errors=wider, effort=effort), run)
        check = replace(check, method=Method.SOLVER, obligations=proof.obligations)
    budget = counted(wider, code.channel)
    if proof.verdict is not Verdict.CERTIFIED:
        return replace(check, summary=f"It needs the code claim at {budget}. {proof.summary}")
    return replace(
        check,
        verdict=Verdict.CERTIFIED,
        cases=proof.cases,
        summary=f"{_statement(check)} decode gives a message only if its word lies within "
        f"t={code.t} of the read, and the code claim is proved at {budget}.",
        trusted=proof.trusted,
    )


def _tried(check: Check, question: Question) -> Check:
    """The checks of `encode` and `decode` never fire on sound kernels, so they are made to."""
    try:
        outcomes = question.family.rejections(question.effort)
    except ImplementationError:
        raise
    except DefinitionError as error:
        fault = f"the specification gives a message no word: {error}"
    else:
        injected = f"{counted(len(outcomes), 'wrong answer')} injected in place of the kernels'"
        if outcomes and all(outcomes):
            checked = "that encode and decode check every answer against codec/spec"
            return replace(
                check, trusted=(*check.trusted, f"{checked}: they rejected all {injected}")
            )
        fault = f"encode and decode passed on {outcomes.count(False)} of {injected}"
    return replace(check, verdict=Verdict.UNDECIDED, summary=f"Not settled: {fault}.", trusted=())


def _statement(check: Check) -> str:
    budget = counted(check.parameters["errors"], check.parameters["channel"])
    whose = " of the pool's words" * ("messages" in check.parameters)
    return f"After at most {budget}, no read{whose} decodes to another message."
