"""The `code` claim by proof: certified, or undecided with the step that did not hold."""

import time
from dataclasses import replace

from verifier.checks.family import Question
from verifier.checks.search.pairs import find_pair
from verifier.checks.selftests import Untrusted
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.proof import lemmas
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject

SEARCH_SECONDS = 30.0

_SOLVER = (
    "z3's answers, which `porecert replay --solver cvc5` checks again, and the queries put to it"
)
_JOINING = "the short argument in docs/certificates.md that joins the obligations"


def prove(question: Question, run: Run) -> Check:
    """Discharge the family's obligations, and then test what they take on trust."""
    family, code, errors = question.family, question.code, question.errors
    began, proof = time.perf_counter(), family.proof(errors)
    with heartbeat("code: proving", run):
        outcome = lemmas.prove(
            proof if question.effort.direct else replace(proof, direct=None), run
        )
    steps, stated = outcome.obligations, subject.parameters(code, errors)
    check = Check("code", Verdict.UNDECIDED, Method.SOLVER, len(steps), 0.0, stated, "")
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
    how = f"from {counted(len(steps), 'finite obligation')}"
    how = "by one query on the whole strand" if outcome.direct else how
    unfinished = "One query on the whole strand did not finish within its effort."
    return replace(
        check,
        verdict=Verdict.CERTIFIED,
        seconds=time.perf_counter() - began,
        summary=f"After at most {counted(errors, code.channel)}, no read can come from two of the "
        f"{code.q}^{code.k} codewords. This is proved {how}. {family.caveat}".rstrip(),
        notes=(unfinished,) * (outcome.direct is False),
        trusted=(_SOLVER, *[_JOINING] * (not outcome.direct), *outcome.theorems, *assumed),
    )


def settle(question: Question, run: Run, patience: float = SEARCH_SECONDS) -> Check:
    """The `code` claim at any length. If an obligation fails, only a real pair refutes it."""
    code, errors, proof = question.code, question.errors, prove(question, run)
    if proof.verdict is not Verdict.UNDECIDED or run.expired:
        return proof
    try:
        subject.word(code, question.messages.at(0))  # compiling is not searching
        began, ways = time.perf_counter(), question.family.pair_searches(errors, question.seed)
        with heartbeat("code: searching for a pair", run):
            pair = find_pair(code, ways, errors, run.within(patience))
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.SAMPLED)
    proof = replace(proof, seconds=proof.seconds + time.perf_counter() - began)
    if pair is None:
        return replace(proof, summary=f"{proof.summary} A search found no confusable pair either.")
    cause = counted(pair.witness["errors"], code.channel)
    return replace(
        proof,
        verdict=Verdict.REFUTED,
        method=pair.method,
        summary=f"At k={code.k}, two codewords can give the same read after {cause}: {pair.how}, "
        "and the real encoder and the independent model confirm it.",
        witness=pair.witness,
    )
