"""What to try after an undecided result."""

import re
from collections.abc import Iterator

from verifier.reports.brief.lines import Line, is_about_words
from verifier.reports.claims import is_begun, stated
from verifier.results import Check, Method, Report, Verdict

_LATE = re.compile(r"time (ran out|limit)|in time")
_LONGER = "Run it again with a longer --timeout, or with none."
_OURS = "This is a fault of porecert and not of your code. Please report it, with this command."
_OF_A_COMMAND = {
    "codebook": "With -t and --quick, the verdict does not need the distance of every pair.",
    "lemmas": "Try a smaller ℓ or t, or one statement with --only.",
    "bounds": "Try a smaller -n.",
    "hunt collision": "Try the other search, with --method sort or --method solver.",
    "hunt frontier": "Try a smaller map, with --max-ell or --max-t.",
}


def of(report: Report) -> Iterator[Line]:
    """One line for an undecided report. A simulation has no verdict to settle."""
    if report.verdict is not Verdict.UNDECIDED or not report.checks or "rows" in report.details:
        return
    open_ = [check for check in report.checks if check.verdict is Verdict.UNDECIDED]
    reasons = " ".join(check.summary for check in open_)
    if "porecert itself failed" in reasons:
        yield Line("next", _OURS, "bold")
        return
    late = bool(_LATE.search(reasons))
    steps = [_LONGER] * late
    if open_ and is_begun(stated(report)):
        steps.append(_another_way(report, open_[0], late=late))
    if text := " ".join(filter(None, steps)):
        yield Line("next", text, "bold")


def _another_way(report: Report, check: Check, *, late: bool) -> str:
    first = report.checks[0]
    if report.command in _OF_A_COMMAND:
        return _OF_A_COMMAND[report.command]
    if "order" in report.details or not is_about_words(first):
        return ""
    if first.details.get("construction"):
        return "Try a smaller t, ℓ or n, or a machine with fewer states."
    if "messages" in first.parameters and not first.details.get("quick"):
        return "Try a smaller pool, or fewer errors."
    if first.details.get("black_box"):
        if first.details.get("quick"):
            return "Leave out --quick: only trying every case certifies your own codec."
        return (
            "Your own codec is certified only by trying every case. Certify just the messages "
            "that you will order, with --messages FILE, or try a smaller -k (at q=4, at most 8)."
        )
    if check is first and check.method is Method.EXHAUSTIVE:
        return "--method solver proves the code at any length, and --checkpoint FILE resumes a run."
    if late:
        return "--quick runs the proofs with only a short test." * (not first.details.get("quick"))
    return (
        "porecert plan lists the codes that are proved for these parameters. At a small -k, "
        "--method exhaustive settles this one either way."
    )
