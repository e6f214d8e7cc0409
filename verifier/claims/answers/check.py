"""The claim that no read within the budget decodes to another message."""

import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

from codec.code import Code
from codec.errors import DefinitionError
from codec.parameters import Channel
from verifier.claims.answers.planted import withheld
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject

CLAIM = "no-wrong-message"


def radius(code: Code, errors: int) -> int:
    """The budget at which the `code` claim excludes a wrong message.

    The word of a checked answer is within t of the read, and the sent word within `errors`. Words
    have one length, so on the deletion channel both lost the same number.
    """
    return errors if code.channel is Channel.DELETION else max(errors, (errors + code.t + 1) // 2)


def no_wrong_message(code: Code, errors: int, found: Sequence[Check], run: Run) -> Check:
    """From the checks `found` so far, of which the first is the `code` claim."""
    began, first = time.perf_counter(), found[0]
    own = [check for check in found if subject.is_about(check, first)]
    summary = "Not settled: the checks that it rests on are not certified."
    check = Check(CLAIM, Verdict.UNDECIDED, first.method, 0, 0.0, first.parameters, summary)
    check = _refuted(check, code, own) or _enumerated(check, code, own) or check
    if check.verdict is Verdict.UNDECIDED and first.method is Method.SOLVER:
        check = _proved(check, code, first, run) if first.verdict is Verdict.CERTIFIED else check
    if check.verdict is Verdict.CERTIFIED:
        check = _tried(check, code)
    return replace(check, seconds=time.perf_counter() - began)


def _refuted(check: Check, code: Code, found: list[Check]) -> Check | None:
    for source in found:
        for witness in _failures(code, source.witness or {}):
            if witness.get("decoded") is not None:
                cause = counted(witness["errors"], code.channel)
                summary = f"At k={code.k}, a read decodes to another message after {cause}."
                refuted = replace(check, method=source.method, cases=1, summary=summary)
                return replace(refuted, verdict=Verdict.REFUTED, witness=witness)
    return None


def _failures(code: Code, witness: dict[str, Any]) -> Iterator[dict[str, Any]]:
    yield witness
    yield from subject.misdecodings_of_pair(code, witness)


def _enumerated(check: Check, code: Code, found: list[Check]) -> Check | None:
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


def _proved(check: Check, code: Code, first: Check, run: Run) -> Check:
    errors, proof = first.parameters["errors"], first
    if (wider := radius(code, errors)) > errors:
        from verifier.claims.proof.prove import prove  # z3 loads only when it is needed

        with heartbeat(f"{CLAIM}: proving", run):
            proof = prove(code, wider, run, whole_strand=False)
        check = replace(check, obligations=proof.obligations)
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


def _tried(check: Check, code: Code) -> Check:
    """The checks of `encode` and `decode` never fire on sound kernels, so they are made to."""
    try:
        outcomes = withheld(code)
    except DefinitionError as error:
        fault = f"the definition gives a message no word: {error}"
    else:
        planted = f"{counted(len(outcomes), 'wrong answer')} planted in place of the kernels'"
        if all(outcomes):
            held = "that encode and decode hold every answer to codec/definition.py"
            return replace(check, trusted=(*check.trusted, f"{held}: they withheld all {planted}"))
        fault = f"encode and decode passed on {outcomes.count(False)} of {planted}"
    return replace(check, verdict=Verdict.UNDECIDED, summary=f"Not settled: {fault}.", trusted=())


def _statement(check: Check) -> str:
    budget = counted(check.parameters["errors"], check.parameters["channel"])
    whose = " of the pool's words" * ("messages" in check.parameters)
    return f"After at most {budget}, no read{whose} decodes to another message."
