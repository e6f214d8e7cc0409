"""The `decoder` claim by enumeration: of the code itself, or of a smaller one like it."""

from collections.abc import Sequence
from dataclasses import replace

from verifier.checks.enumeration.checks import enumerate_decoder
from verifier.checks.enumeration.sweep import budget
from verifier.checks.family import Question
from verifier.checks.testing import sample_decoder, search_by_word
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run

_LONG = 2e10  # the work of an enumeration ahead of which a search for a quick refutation pays


def at_own_size(question: Question, found: Sequence[Check], run: Run) -> Check:
    """Every message that was asked about, with every pattern of errors."""
    whole, verdicts = question.messages.are_all, [check.verdict for check in found[:1]]
    separated = whole and verdicts == [Verdict.CERTIFIED] and question.errors >= question.code.t
    sweep = question.sweep("decoder", separated=separated)
    if not whole:  # its messages are long, so one alone can take an age
        obstacle, fresh = sweep.obstacle(), run.checkpoint is None and not run.expired
        if obstacle is not None or (fresh and sweep.work() > _LONG):
            searched = search_by_word(question, run.within(run.remaining / 2))
            if searched.verdict is Verdict.REFUTED:
                return searched
            if obstacle is not None:
                return _open(question, f"{obstacle} {searched.summary}")
    check = enumerate_decoder(sweep, run)
    if check.verdict is Verdict.CERTIFIED and not whole and question.family.has_proof:
        check = _through_decode(check, sample_decoder(question, run))
    if check.verdict is Verdict.CERTIFIED:
        check = question.family.borne_out(check, question.messages, question.seed, run)
    return check


def at_smaller_size(question: Question, run: Run) -> Check:
    """Undecided if no k is enumerated, since the plan calls for one."""
    family = question.family
    if run.expired:
        reason = "the time ran out"
    elif not family.is_as_built():
        name = question.parameters["code"]
        reason = f"its parts are not those that {name} builds, so it has no smaller form"
    else:
        with heartbeat("choosing a smaller k", run):
            work = budget(question.effort.smaller, run, share=0.25)
            sweep = family.smaller(question.errors, question.literal, work)
        if sweep is not None:
            return enumerate_decoder(sweep, replace(run, checkpoint=None))
        reason = "the smallest has too many reads" + " for --literal" * question.literal
    return _open(question, f"The decoder was not enumerated at any k: {reason}.")


def _through_decode(enumerated: Check, sample: Check) -> Check:
    """The enumeration ran the kernels, and a pool gets no directed tests of `decode` itself."""
    if sample.verdict is Verdict.REFUTED:
        return sample
    if sample.verdict is not Verdict.PASSED:
        summary = "The decoder passed its enumeration, but the time ran out in the calls of decode."
        return replace(enumerated, verdict=Verdict.UNDECIDED, summary=summary)
    trust = (
        f"that decode passes on what its kernel answers; it did for {counted(sample.cases, 'read')}"
    )
    seconds = enumerated.seconds + sample.seconds
    return replace(enumerated, seconds=seconds, trusted=(*enumerated.trusted, trust))


def _open(question: Question, summary: str) -> Check:
    return Check(
        "decoder", Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0.0, question.parameters, summary
    )
