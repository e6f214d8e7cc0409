"""A line for each claim of a report, which says how far it is established."""

import re
from collections.abc import Iterator, Sequence

from verifier.helpers.wording import Detail, counted, number
from verifier.reports import tables
from verifier.reports.brief import bases
from verifier.reports.brief.lines import Line, errors, is_about_words, limits, unit
from verifier.reports.claims import is_at_full_size, is_begun, stated
from verifier.results import Check, Method, Report, Verdict

_OPEN = {
    "code": "This run did not settle whether two words can give the same read.",
    "decoder": "This run did not settle whether the decoder always gives the message.",
    "no-wrong-message": "This run did not settle whether a read can decode to a wrong message.",
}
_REFUSED_MESSAGES = re.compile(r"encode refuses about (one message in 10\^\d+)")
_REUSED = "--trust-checkpoint"
_EVEN = "Every strand is equally likely to be read here. Uneven synthesis or PCR loses more."
_ORDER = ("refuted", "undecided", "proved", "checked", "tested")
_MOST_STATEMENTS = 3  # that are each given in full where they hold


def of(report: Report) -> Iterator[Line]:
    """A map's checks are its cells, so it has a line only for the one that is drawn."""
    if not is_begun(stated(report)):
        return
    if "frontier" in report.details:
        for check in refutations(report)[:1]:
            where = "ℓ={ell}, t={t}".format(**check.parameters)
            yield Line("refuted", f"For example at {where}. {check.summary}", check.verdict)
    elif "rows" in report.details:
        yield Line("estimated", report.checks[0].summary, Verdict.PASSED)
        yield Line("caution", _EVEN)
    elif is_about_words(report.checks[0]) or "order" in report.details:
        claims = dict.fromkeys(check.claim for check in report.checks)
        lines = (line for claim in claims for line in _of_a_claim(report, claim))
        yield from sorted(lines, key=_rank)
        yield from _left_out(report)
    else:
        yield from sorted(_of_statements(report.checks), key=_rank)
    # What every certificate assumes can wait for --verbose. Work that this run skipped cannot.
    for item in dict.fromkeys(item for check in report.checks for item in check.trusted):
        if _REUSED in item:
            yield Line("assumed", f"{item[0].upper()}{item[1:]}.", Verdict.UNDECIDED)


def refutations(report: Report) -> list[Check]:
    """The refuted checks. On a map, those at an ℓ and t that the code claims come first."""
    refuted = [check for check in report.checks if check.witness]
    if (frontier := tables.frontier(report)) is not None:
        refuted.sort(key=lambda check: not frontier.claims(check.parameters))
    return refuted


def notes(report: Report) -> Iterator[Line]:
    """Every note, unless it is marked as a detail of the evidence."""
    checks = () if "frontier" in report.details else report.checks
    shown = (note for check in checks for note in check.notes if not isinstance(note, Detail))
    yield from (Line("note", note) for note in dict.fromkeys(shown))
    if outside := [check.claim for check in checks if check.details.get("in_regime") is False]:
        yield Line(
            "note",
            f"The paper does not claim {', '.join(outside)} at this ℓ and t, so a failure there is "
            "no fault of the paper.",
        )


def _rank(line: Line) -> int:
    return _ORDER.index(line.word)


def _of_a_claim(report: Report, claim: str) -> Iterator[Line]:
    """A check of a smaller code can refute a claim, and never establishes it."""
    first, checks = report.checks[0], [check for check in report.checks if check.claim == claim]
    if refuted := [check for check in checks if check.witness]:
        yield Line("refuted", _refutation(refuted[0], first), Verdict.REFUTED)
        return
    own = [c for c in checks if c.claim != "decoder" or is_at_full_size(vars(c), vars(first))]
    if certified := [check for check in own if check.verdict is Verdict.CERTIFIED]:
        yield Line("proved", _proof(report, certified[0]), Verdict.CERTIFIED)
    elif reads := sum(check.cases for check in own if check.verdict is Verdict.PASSED):
        yield Line("tested", _tests(report, reads), Verdict.PASSED)
    for check in [check for check in checks if check.verdict is Verdict.UNDECIDED][:1]:
        reason = "" if isinstance(check.summary, Detail) else check.summary
        yield Line("undecided", f"{_OPEN.get(check.claim, '')} {reason}".strip(), check.verdict)


def _tests(report: Report, reads: int) -> str:
    """Once a wrong message is ruled out, all that the tests leave open is a refusal."""
    tried = f"{number(reads)} test reads"
    tried += ", a short test (--quick)" * bool(report.checks[0].details.get("quick"))
    if any((c.claim, c.verdict) == ("no-wrong-message", Verdict.CERTIFIED) for c in report.checks):
        return f"The decoder refused none of {tried}. That it never refuses is not proved."
    return f"The decoder gave the right message for {tried}. This is not a proof."


def _proof(report: Report, check: Check) -> str:
    given = check.parameters
    if check.claim == "limits":
        return f"Every word keeps the limits: {', '.join(limits(given))}."
    if check.claim == "code" and "order" in report.details:
        base = f", or with one wrong, lost or extra {unit(given)}" * bool(bases.survived(check))
        budget = errors(given["errors"], given)
        return f"No two of the oligos can give the same read with up to {budget}{base}."
    if check.claim not in _OPEN or "k" not in given:  # a list of words, or a construction
        return check.summary
    budget = f"up to {counted(given['errors'], given['channel'])}"
    whose = " of the pool" * ("messages" in given)
    if check.claim == "no-wrong-message":
        return f"No read{whose} with {budget} decodes to a wrong message."
    if check.claim == "decoder":
        return f"The decoder gives the right message for every read{whose} with {budget}."
    how = " Every pair was checked." * (check.method is Method.EXHAUSTIVE)
    return f"No two codewords{whose} can give the same read with {budget}.{how}"


def _refutation(check: Check, first: Check) -> str:
    witness, given = check.witness or {}, check.parameters
    if check.claim not in _OPEN or "k" not in given or "read" not in witness:
        return check.summary
    budget = counted(witness.get("errors", given["errors"]), given["channel"])
    if check.claim == "code":
        return f"Two codewords can give the same read with {budget}, so no decoder can serve both."
    fault = "refuses" if witness.get("decoded") is None else "gives a wrong message for"
    if not str(witness.get("error", "DecodeError")).startswith("DecodeError"):
        fault = "crashes on"
    where = " in a new process, so it leans on earlier calls" * ("new_process" in witness)
    if not is_at_full_size(vars(check), vars(first)):
        where += ", in a smaller code of this kind with ℓ={ell}, t={t} and k={k}".format(**given)
    return f"The decoder {fault} a read with {budget}{where}."


def _left_out(report: Report) -> Iterator[Line]:
    """What a certificate does not prove, where no check of its own says so."""
    first = report.checks[0]
    if first.verdict is not Verdict.CERTIFIED or "code" not in first.parameters:
        return
    for found in filter(None, map(_REFUSED_MESSAGES.search, first.trusted)):
        text = f"About {found[1]} has no codeword, and encode would say so."
        yield Line("estimated", text, Verdict.PASSED)
    if "messages" in first.parameters:
        yield Line("unchecked", "Any other message. The certificate is for this pool alone.")
    if first.details.get("construction"):
        yield Line(
            "unchecked", "An encoder and a decoder: a construction only says which words to use."
        )
    elif all(check.claim != "decoder" for check in report.checks):
        yield Line("unchecked", "The decoder. porecert certify checks it.")


def _of_statements(checks: Sequence[Check]) -> Iterator[Line]:
    """An enumeration shows a statement of the paper only for the sizes that it reached."""
    held: dict[str, list[Check]] = {"proved": [], "checked": []}
    for check in checks:
        text = check.summary if len(checks) == 1 else f"{check.claim}: {check.summary}"
        if check.verdict is not Verdict.CERTIFIED:
            word = "tested" if check.verdict is Verdict.PASSED else check.verdict.value
            yield Line(word, text, check.verdict)
            continue
        whole = check.method is not Method.EXHAUSTIVE or check.claim == "distinct-sums"
        word = "proved" if whole else "checked"
        if len(checks) > _MOST_STATEMENTS:
            held[word].append(check)
        else:
            yield Line(word, text, check.verdict)
    extents = {
        "proved": "These hold by the solver, at this ℓ and t",
        "checked": "These hold in every small case, which is not a proof",
    }
    for word, those in held.items():
        if those:
            names = ", ".join(check.claim for check in those)
            yield Line(word, f"{extents[word]}: {names}.", Verdict.CERTIFIED)
