"""The claims that each command makes, and how a report's checks settle one of them.

A check is taken as the mapping that a JSON report has, so that stored reports are judged alike.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from verifier.files import without_folders
from verifier.helpers.wording import counted, shortened
from verifier.results import Check, Method, Report, Verdict, verdict_of

OF_A_CODE = ("code", "decoder", "no-wrong-message")
CLAIMS = {
    "certify": OF_A_CODE,
    "codebook": ("code", "limits"),
    "hunt pair": ("code", "no-shorter-pair"),
    "hunt collision": ("distinct-sums",),
    "hunt frontier": ("code", "pump-lemma"),
    "store": ("code", "limits", "round-trip"),
    "simulate": ("yield",),
}
"""Those of `lemmas` and `bounds` are known where they are checked."""
NO_CLAIM = "task"
NOT_SEARCHED = "not_searched"
"""The key of a check whose proof failed, and that never came to look for a counterexample."""

Stated = Mapping[str, Any]


def stated(report: Report) -> list[Stated]:
    """The report's checks as mappings."""
    return [
        check.details | vars(check) | {"obligations": list(map(vars, check.obligations))}
        for check in report.checks
    ]


def not_begun(command: str, reason: str, claim: str = NO_CLAIM, **parameters: Any) -> Report:
    """The report of a task that checked nothing."""
    summary, details = f"Nothing was checked: {without_folders(reason)}.", {"not_begun": True}
    nothing = Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0
    return Report(command, (Check(claim, *nothing, parameters, summary, details=details),))


def out_of_time(command: str, doing: str, /, **parameters: Any) -> Report:
    """The report of a command whose time ran out before its first check."""
    claim = CLAIMS.get(command, [NO_CLAIM])[0]
    return not_begun(command, f"the time ran out while {doing}", claim, **parameters)


def is_begun(checks: Sequence[Stated]) -> bool:
    """Whether anything was checked."""
    return any(check["claim"] != NO_CLAIM and not check.get("not_begun") for check in checks)


def is_searched(claim: str | None, checks: Sequence[Stated]) -> bool:
    """Whether a counterexample had any chance to show: some case of the claim was finished.

    Without a claim, that is the one asked about, or the decoder's, which a pair would fail too.
    """
    claims = [claim] if claim else ["decoder", *(first["claim"] for first in checks[:1])]
    return any(_has_a_finished_case(check) for check in checks if check["claim"] in claims)


def _has_a_finished_case(check: Stated) -> bool:
    if check["verdict"] != Verdict.UNDECIDED:
        return True
    if check.get(NOT_SEARCHED) or check["claim"] == "no-shorter-pair":  # its cases are a length
        return False
    open_ = sum(step["verdict"] == Verdict.UNDECIDED for step in check.get("obligations") or ())
    return isinstance(cases := check.get("cases"), int) and cases > open_


def is_at_full_size(check: Stated, first: Stated) -> bool:
    """Whether a check of `certify` is of the very code that was asked, and no smaller form."""
    return {**check["parameters"], "messages": 0} == {**first["parameters"], "messages": 0}


def verdict_on(claim: str | None, command: str | None, checks: Sequence[Stated]) -> Verdict | None:
    """The verdict on one claim, or on all. None if it was not checked.

    A decoder that was enumerated only at a smaller size is not certified.
    """
    own = [check for check in checks if claim in (None, check["claim"])]
    if not is_begun(own):
        return None
    verdicts = [Verdict(check["verdict"]) for check in own]
    if claim is not None and command == "certify":
        full = (check["verdict"] for check in own if is_at_full_size(check, checks[0]))
        verdicts.insert(0, Verdict.CERTIFIED if Verdict.CERTIFIED in full else Verdict.PASSED)
    return verdict_of(verdicts)


def refuted_claims(checks: Sequence[Stated]) -> list[str]:
    """Once each."""
    return list(dict.fromkeys(c["claim"] for c in checks if c["verdict"] == Verdict.REFUTED))


def weak_refutation(checks: Sequence[Stated], claim: str | None) -> str | None:
    """Why a refutation shows less than it seems to, if that holds for each one of the claim."""
    refuted = (c for c in checks if c["verdict"] == Verdict.REFUTED and claim in (None, c["claim"]))
    reasons = [_weakness(check, named=claim is not None) for check in refuted]
    return reasons[0] if reasons and all(reasons) else None


def _weakness(check: Stated, *, named: bool) -> str | None:
    witness, parameters = check.get("witness"), check["parameters"]
    if not isinstance(witness, Mapping) or "message" not in witness:
        return None
    error = shortened(str(witness.get("error", "")), 200)
    if error and "read" not in witness:
        return f"it was refuted only by a crash: {error}"
    if error and not error.startswith("DecodeError"):
        return f"it was refuted only by a crash of the decoder: {error}"
    errors, t = witness.get("errors", parameters.get("errors")), parameters.get("t")
    if not named and isinstance(errors, int) and isinstance(t, int) and errors > t:
        return (
            f"only the decoder was refuted, with {counted(errors, 'error')}, which is beyond its "
            f't={t}: to expect two confusable codewords, give claim = "code"'
        )
    return None
