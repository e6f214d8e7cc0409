"""From a sweep to a check: the verdict, the cases covered, the witness and what was assumed."""

from math import comb

from verifier.checks.enumeration import cases
from verifier.checks.enumeration.compiled import CompiledSweep
from verifier.checks.enumeration.sweep import CodeSweep
from verifier.checks.enumeration.words import enumerate_words
from verifier.engines.credit import credited
from verifier.engines.shards import SweepResult, run_sweep
from verifier.helpers.wording import counted, number
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject


def enumerate_code(sweep: CodeSweep, run: Run) -> Check:
    """The `code` claim on every pair of words."""
    if not (isinstance(sweep, CompiledSweep) and sweep.scans_pairs):
        return enumerate_words(sweep, run)
    result = run_sweep(sweep, run)
    return credited(_of_the_code(sweep, result), result.workers)


def enumerate_decoder(sweep: CodeSweep, run: Run) -> Check:
    """The `decoder` claim on every message and every pattern of errors."""
    result = run_sweep(sweep, run)
    return credited(_of_the_decoder(sweep, result), result.workers)


def _of_the_code(sweep: CompiledSweep, result: SweepResult) -> Check:
    code, size = sweep.code, sweep.size
    witness, details = None, {}
    if result.failure is not None:
        found = result.failure.witness
        try:
            witness = subject.confusion(code, [found["message"], found["rival"]])
        except subject.EncoderFault as fault:
            return fault.refuting(code, sweep.errors, Method.EXHAUSTIVE)
        if witness["errors"] != result.failure.errors:
            raise AssertionError(f"the kernels and rapidfuzz disagree on {witness['messages']}")
    if sweep.counting and result.complete:
        details["confusable_pairs"] = result.tally
    how = "by listing each word's neighbours" if sweep.listing else "by their distance"
    return Check(
        "code",
        _verdict(result),
        Method.EXHAUSTIVE,
        comb(size, 2) - comb(size - result.done, 2),
        result.seconds,
        subject.parameters(code, sweep.errors),
        _summary(sweep, result, "two codewords can give the same read")
        or f"After at most {counted(sweep.errors, code.channel)}, no read can come from two of the "
        f"{number(size)} codewords. All pairs were enumerated, {how}.",
        witness,
        notes=result.notes,
        trusted=result.trusted,
        details=details,
    )


def _of_the_decoder(sweep: CodeSweep, result: SweepResult) -> Check:
    code = sweep.code
    setting, verdict = subject.setting_of(code), _verdict(result)
    each = cases.patterns_up_to(setting, code.n, sweep.errors)
    covered, witness = result.done * each, None
    reduced = sweep.reducible >= 0
    if result.failure is not None:
        failure = result.failure
        try:
            witness = sweep.confirmed(failure.witness) | {"errors": failure.errors}
        except subject.EncoderFault as fault:
            return fault.refuting(code, sweep.errors, Method.EXHAUSTIVE, "decoder")
        # The cases before the witness's message in the fixed order, and the witness.
        covered = 1 + result.done * cases.patterns_up_to(setting, code.n, failure.errors - 1)
        covered += failure.index * cases.patterns(setting, code.n, failure.errors) * result.complete
    if verdict is Verdict.CERTIFIED and not reduced and result.tally != covered:
        raise AssertionError(f"{result.tally} reads were decoded, where there are {covered}")
    return Check(
        "decoder",
        verdict,
        Method.EXHAUSTIVE,
        covered,
        result.seconds,
        subject.parameters(code, sweep.errors),
        _summary(sweep, result, "the decoder fails on a read")
        or f"The decoder returns each of {sweep.messages} at k={code.k} after "
        f"every pattern of at most {counted(sweep.errors, setting.channel)}.",
        witness,
        notes=result.notes,
        reductions=sweep.reductions * reduced,
        trusted=result.trusted + sweep.trusted * (reduced and verdict is Verdict.CERTIFIED),
    )


def _verdict(result: SweepResult) -> Verdict:
    if result.failure is not None:
        return Verdict.REFUTED
    return Verdict.CERTIFIED if result.complete and not result.unsettled else Verdict.UNDECIDED


def _summary(sweep: CodeSweep, result: SweepResult, fault: str) -> str | None:
    """The summary of any run that does not certify."""
    code = sweep.code
    if (
        result.failure is not None
        and "read" not in result.failure.witness
        and sweep.label != "code"
    ):
        return f"At k={code.k} the encoder fails on a message."
    if result.failure is not None:
        least = " No fewer errors do that." if result.complete and not result.unsettled else ""
        errors = counted(result.failure.errors, code.channel)
        return f"At k={code.k}, {fault} after {errors}.{least if result.failure.errors else ''}"
    if not result.complete:
        return f"The time ran out after {number(result.done)} of {number(sweep.size)} messages."
    if result.unsettled:
        return (
            f"The reduction could not clear {counted(result.unsettled, 'message')}, and found no "
            "failing read for them; --literal would settle it."
        )
    return None
