"""What one wrong, lost or extra base does, which is what a user of a sequencer wants to know.

Such a base inside the word changes at most ℓ of the ℓ-mers. So words that correct e edits correct
⌊e/ℓ⌋ such bases, and a claim about deletions says nothing of them.
"""

from collections.abc import Iterator
from typing import Any

from verifier.helpers.wording import counted, number
from verifier.reports.brief.lines import Line, errors, is_about_words, unit
from verifier.results import Check, Report, Verdict


def corrected(check: Check) -> int:
    """The errors that a certified `code` check corrects: a codebook's may exceed those asked."""
    return int(max(check.parameters["errors"], check.details.get("corrects") or 0))


def survived(check: Check) -> int:
    """How many wrong, lost or extra bases a certified `code` check is sure to correct."""
    on_edits = check.parameters["channel"] == "edit"
    return corrected(check) // int(check.parameters["ell"]) if on_edits else 0


def promise(check: Check) -> str:
    """What a certified `code` check corrects, to follow that verb."""
    stated, most, count = check.parameters, corrected(check), survived(check)
    budget, base = f"up to {errors(most, stated)}", unit(stated)
    if not most:
        return "no errors, though its words all differ"
    if count:
        some = f"wrong, lost or extra {base}"
        some = f"any one {some}" if count == 1 else f"any {counted(count, some)}"
        if stated["ell"] == 1:
            return some
        return f"{some} ({budget})" if most == count * stated["ell"] else f"{some}, or {budget}"
    if _is_out_of_reach(check):
        return f"{budget}, but NOT a wrong{', lost or extra' * (stated['ell'] > 1)} {base}"
    return f"{budget}; a wrong {base} is not certified"


def caution(report: Report) -> Iterator[Line]:
    """How bases and ℓ-mers relate, and for a certificate where its promise ends."""
    if "rows" in report.details:
        yield Line("note", _in_a_simulation(report.checks[0].parameters))
        return
    if "frontier" in report.details or not report.checks or not is_about_words(report.checks[0]):
        return
    first = report.checks[0]
    ell, base = first.parameters["ell"], unit(first.parameters)
    if ell == 1:
        return
    window = f"The pore reads {ell} {base}s at a time (an ℓ-mer)"
    if report.verdict is Verdict.CERTIFIED and (count := survived(first)):
        more = "two" if count == 1 else number(count + 1)
        yield Line(
            "caution",
            f"{window}, so one wrong {base} is up to {ell} edits. With {more} in a read, or one in "
            "an adapter, the read may be lost or mistaken for another.",
        )
        return
    cost = f"wrong, lost or extra {base} is up to {ell} edits."
    if first.parameters["channel"] == "edit":
        cost = f"{window}, so one {cost}"
    else:
        cost = f"{window}, and a deletion skips one ℓ-mer. One {cost}"
    if report.verdict is Verdict.CERTIFIED:
        yield Line("caution", f"{cost} {_unprotected(report)}", Verdict.UNDECIDED)
    else:
        yield Line("note", cost)


def _in_a_simulation(stated: dict[str, Any]) -> str:
    base = f"wrong, lost or extra {unit(stated)}"
    if _is_built_for_a_base(stated):
        return f"This code is built to correct one {base} in a read. More take several reads."
    return f"This code is not built to correct a {base}, which may give a wrong message."


def _unprotected(report: Report) -> str:
    first = report.checks[0]
    flags = f"--channel edit -t {first.parameters['ell']}"
    if "k" not in first.parameters:  # a list of words or a construction, with no decoder
        unasked = report.command == "codebook" and not (
            first.parameters["channel"] == "edit" and "corrects" in first.details
        )
        return "That may make one word look like another." + f" To check, use {flags}." * unasked
    fate = "Such a read may decode to a wrong message."
    return fate + f" For a code that corrects it, use --code screened {flags}." * (
        _is_out_of_reach(first)
    )


def _is_out_of_reach(check: Check) -> bool:
    """A built-in decoder gives no word that is more than its t from the read."""
    stated = check.parameters
    built_in = "k" in stated and not check.details.get("black_box")
    return built_in and not _is_built_for_a_base(stated)


def _is_built_for_a_base(stated: dict[str, Any]) -> bool:
    return bool(stated["channel"] == "edit" and stated["t"] >= stated["ell"])
