"""Running a cover through the public `encode` and `decode`. It can refute, and never certifies."""

import time
from collections.abc import Iterator
from itertools import takewhile
from typing import Any

from codec.code import Code
from verifier import model
from verifier.claims.cover.alignments import Alignments
from verifier.claims.cover.attacks import Attacks
from verifier.claims.cover.bursts import Strand
from verifier.claims.cover.messages import trials
from verifier.claims.cover.ranges import Ranges
from verifier.engines.progress import heartbeat
from verifier.helpers.wording import counted
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.cost import call_work

_MOST_WORK = 10**8  # of one call, which nothing can interrupt
_BEYOND = "that encode and decode answer, and do not refuse, beyond what went through them here"


def cover_decoder(code: Code, errors: int, run: Run) -> Check:
    """The same code and budget give the same reads, in the same order, up to the first failure."""
    if call_work(code) > _MOST_WORK:
        summary = "The cover was not run: one call of this decoder takes too long."
        stated = subject.parameters(code, errors)
        return Check("decoder", Verdict.UNDECIDED, Method.COVERED, 0, 0.0, stated, summary)
    if not run.expired:
        subject.warm_up(code)
    began, ranges, witness = time.perf_counter(), Ranges(code, errors), None
    outcomes, messages, reads, finished = _outcomes(code, errors, ranges), set(), 0, False
    with heartbeat("decoder (covered)", run):
        while witness is None and not finished and not run.expired:
            message, witness = next(outcomes, (None, None))
            finished = message is None
            messages |= set() if finished else {message}
            reads += not finished
    scope = f"{counted(reads, 'read')} of {counted(len(messages), 'message')} at k={code.k}"
    if witness is not None:
        part = "decoder" if "read" in witness else "encoder"
        verdict, summary = Verdict.REFUTED, f"The {part} failed in the cover, after {scope}."
    elif not finished:
        verdict, summary = Verdict.UNDECIDED, f"The time ran out in the cover, after {scope}."
    else:
        verdict = Verdict.PASSED
        summary = f"A cover of {scope} went through encode and decode. A cover is not a proof."
        if code.screened:
            verdict, summary = _with_ban(code, errors, summary, run)
    return Check(
        "decoder",
        verdict,
        Method.COVERED,
        reads,
        time.perf_counter() - began,
        subject.parameters(code, errors),
        summary,
        witness,
        trusted=(_BEYOND,) * (verdict is Verdict.PASSED),
        details={"ranges": ranges.as_rows()} if finished else {},
    )


def _with_ban(code: Code, errors: int, summary: str, run: Run) -> tuple[Verdict, str]:
    """A planted strand is no codeword, so a failure here gives no witness."""
    from verifier.claims.cover.banned import ban_is_kept  # it brings numba with it

    outcomes = list(takewhile(lambda _: not run.expired, ban_is_kept(code, errors)))
    reads = f"{counted(len(outcomes), 'read')} of strands planted at the edge of the ban"
    if not all(outcomes):
        return (
            Verdict.UNDECIDED,
            f"The decoder's kernel erred on {outcomes.count(False)} of {reads}.",
        )
    if run.expired:
        return Verdict.UNDECIDED, f"The time ran out in the cover, after {reads}."
    return Verdict.PASSED, f"{summary} The decoder's kernel was also right on {reads}."


def _outcomes(
    code: Code, errors: int, ranges: Ranges
) -> Iterator[tuple[str, dict[str, Any] | None]]:
    attacks = (Alignments if code.screened else Attacks)(code, errors, ranges)
    for number, (message, use) in enumerate(trials(code, errors)):
        try:
            strand = Strand(code.setting, subject.word(code, message))
        except subject.EncoderFault as fault:
            yield message, fault.witness
            return
        ranges.note_message(message)
        for bursts in attacks.on(strand, use, number):
            read = strand.read(bursts)
            witness = subject.misdecoding(code, message, strand.sent, read)
            if witness is not None:
                witness["errors"] = model.errors_between(strand.sent, read, code.channel, errors)
                if witness["errors"] is None:
                    raise AssertionError(f"the cover's bursts {bursts} are beyond its budget")
            yield message, witness
