"""The `code` claim by proof: certified, or undecided with the step that did not hold."""

import time
from collections.abc import Iterable
from dataclasses import replace

from codec.code import Code
from codec.parts.clean import Clean
from verifier.claims.proof.obligations import Obligations
from verifier.claims.proof.screen_trials import ScreenTrials, Untrusted
from verifier.claims.proof.screened import ScreenObligations
from verifier.claims.proof.strands import pattern_free_pair
from verifier.engines.solver import discharge
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Obligation, Verdict
from verifier.run import Run
from verifier.subjects import subject

# One query on the whole strand is tried where its alignment has at most so many nodes.
_MAX_NODES = 8_000
_EFFORT = 100_000_000

_BASE = (
    "z3's answers, which `porecert replay --solver cvc5` checks again, and the queries put to it",
    "that the proof reads the plain Python definitions in codec/parts rightly: encode gives their "
    "word or none",
)
_JOINING = "the short argument in docs/certificates.md that joins the obligations"
_SALTS = "That every message has a salt, and so a word, is an estimate."


def prove(code: Code, errors: int, run: Run, *, whole_strand: bool = True) -> Check:
    """Discharge the obligations in order, and stop at the first that does not hold."""
    if not code.screened:
        return _by_obligations(Obligations(code, errors, run), whole_strand)
    subject.warm_up(code)
    began, plan = time.perf_counter(), ScreenObligations(code, subject.salted(code), errors, run)
    check = _by_obligations(plan, False)
    if check.verdict is not Verdict.CERTIFIED:
        return check
    try:
        trusted = (*check.trusted, *ScreenTrials(plan).trusted())
        check = replace(check, summary=f"{check.summary} {_SALTS}", trusted=trusted)
    except subject.EncoderFault as fault:
        return fault.refuting(code, errors, Method.SAMPLED)
    except Untrusted as reason:
        summary = f"Not proved: {reason}."
        check = replace(check, verdict=Verdict.UNDECIDED, summary=summary, trusted=())
    return replace(check, seconds=time.perf_counter() - began)


def _by_obligations(plan: Obligations, whole_strand: bool) -> Check:
    began, code, errors, run = time.perf_counter(), plan.code, plan.errors, plan.run
    steps = _until_open(plan)
    proved = steps[-1].verdict is Verdict.CERTIFIED
    trusted, notes = (*_BASE, _JOINING, *plan.theorems), []
    how = f"from {counted(len(steps), 'finite obligation')}"
    if proved and whole_strand and _is_worth_one_query(code, errors):
        statement = f"no two pattern-free words of {code.n} symbols are confusable"
        violation = pattern_free_pair(code, errors)
        step = discharge("whole-strand", statement, violation, run, logic="QF_UF", effort=_EFFORT)[
            0
        ]
        if step.verdict is Verdict.REFUTED:
            raise AssertionError("the whole-strand query contradicts the obligations")
        if step.verdict is Verdict.CERTIFIED:
            steps, trusted, how = [*steps, step], _BASE, "by one query on the whole strand"
        else:
            notes.append("One query on the whole strand did not finish within its effort.")
    budget = counted(errors, str(code.channel))
    state = "does not hold" if steps[-1].verdict is Verdict.REFUTED else "was not settled in time"
    return Check(
        "code",
        Verdict.CERTIFIED if proved else Verdict.UNDECIDED,
        Method.SOLVER,
        len(steps),
        time.perf_counter() - began,
        subject.parameters(code, errors),
        f"After at most {budget}, no read can come from two of the {code.q}^{code.k} codewords. "
        f"This is proved {how}."
        if proved
        else f"Not proved: the obligation that {steps[-1].statement} {state}.",
        notes=tuple(notes),
        trusted=trusted if proved else (),
        obligations=tuple(steps),
    )


def _until_open(steps: Iterable[Obligation]) -> list[Obligation]:
    taken = []
    for step in steps:
        taken.append(step)
        if step.verdict is not Verdict.CERTIFIED:
            break
    return taken


def _is_worth_one_query(code: Code, errors: int) -> bool:
    """Only a pattern-free code has no arithmetic, which is what makes such a query feasible."""
    nodes = code.n * (errors + 1) ** 2 * (2 if code.channel == "edit" else 1)
    return code.digest is None and isinstance(code.tail, Clean) and nodes <= _MAX_NODES
