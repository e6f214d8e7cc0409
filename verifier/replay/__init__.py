"""`replay`: judge a report's witnesses again, and derive what it certifies from its parameters."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from verifier.checks.effort import FULL, Effort
from verifier.errors import InputError
from verifier.helpers.integers import Disagreement, from_strings
from verifier.helpers.wording import printable
from verifier.replay import agreement, judges, scripts
from verifier.replay.findings import Finding, judged
from verifier.replay.frame import Part, parts_of, require_readable
from verifier.replay.inputs import Inputs
from verifier.run import Run
from verifier.witnesses.fields import Json, Unsettled, demand

__all__ = ["Replay", "replay"]

_NO_WITNESS = "The report holds no witness to replay."
_EARLIER = (
    "is from a release without the directed tests and the claim no-wrong-message: run certify "
    "again for them"
)


@dataclass(frozen=True)
class Replay:
    """`valid` is off if anything is false, and `undecided` is on if anything is left open.

    `confirmed` and `not_confirmed` number the checks that claim something, from 1. `brief` has
    the `lines` without those that only confirm a certificate.
    """

    lines: tuple[str, ...]
    valid: bool
    undecided: bool
    confirmed: tuple[int, ...] = ()
    not_confirmed: tuple[int, ...] = ()
    brief: tuple[str, ...] = ()

    def as_dict(self) -> dict[str, Any]:
        """The result as JSON."""
        return {"valid": self.valid, "undecided": self.undecided} | {
            key: list(vars(self)[key]) for key in ("lines", "confirmed", "not_confirmed")
        }


def replay(
    document: Any,
    *,
    folder: Path | None,
    solver: str | None,
    run: Run,
    effort: Effort = FULL,
    inputs: Sequence[Path] = (),
) -> Replay:
    """Replay a report or a suite's report. Its SMT-LIB files are looked for under `folder`.

    The file of a codebook or a pool is looked for among `inputs`, and then by its name.
    """
    try:
        require_readable(document)  # a broken frame is bad input, whatever its numbers say
        # A count is held exactly only where it has a string, so that one stays.
        document = from_strings(document, keep=("cases_str",))
        require_readable(document)
    except Disagreement as fault:
        return _concluded([Finding(f"Invalid: {fault}.", False)], document["checks"])
    except RecursionError:
        raise InputError("the report is nested more deeply than any that porecert writes") from None
    checks, parts = document["checks"], parts_of(document)
    prove = None if solver is None else scripts.prover(solver)
    findings = list(_witnesses(checks, run))
    findings = findings or [Finding(_NO_WITNESS, True)]
    findings += (at_hand := Inputs(inputs, folder)).findings(parts, run)
    suite = "tasks" in document or document.get("command") == "suite"
    faults = [*agreement.of_suite(document, parts)] if suite else []
    faults += [fault for part in parts for fault in agreement.of_part(part)]
    findings += [Finding(f"Invalid: {fault}.", False) for fault in faults]
    for part in () if faults else parts:
        findings += _certificates(part, at_hand, prove, run, effort)
    if prove is not None and not any(check.get("obligations") for check in checks):
        findings.append(Finding(f"The report holds no solver proof for {solver} to repeat.", True))
    return _concluded(findings, checks)


def _concluded(findings: list[Finding], checks: list[Json]) -> Replay:
    """A check is confirmed if it was examined, and all that was found of it bears it out."""
    doubted = {found.at for found in findings if not (found.outcome and found.repeated)}
    good = {found.at for found in findings} - doubted
    claiming = [at for at, check in enumerate(checks) if check["verdict"] != "undecided"]
    confirmed, rest = ([at for at in claiming if (at in good) == side] for side in (True, False))
    outcomes = [found.outcome for found in findings]
    notable = [found for found in findings if not _is_routine(found, checks)]
    lines, brief = (
        tuple(printable(found.line) for found in shown if found.line)
        for shown in (findings, notable)
    )
    good_ones, others = (tuple(at + 1 for at in side) for side in (confirmed, rest))
    return Replay(lines, False not in outcomes, None in outcomes, good_ones, others, brief)


def _is_routine(found: Finding, checks: list[Json]) -> bool:
    if found.at is None:
        return found.line == _NO_WITNESS
    return bool(found.outcome and found.repeated and checks[found.at]["verdict"] != "refuted")


def _certificates(
    part: Part, inputs: Inputs, prove: scripts.Prover | None, run: Run, effort: Effort
) -> Iterator[Finding]:
    if any(check["verdict"] in ("certified", "passed") for check in part.checks.values()):
        from verifier.replay.certificates import Rederiver  # it brings numba with it

        yield from Rederiver(part, prove, run, effort, inputs).findings()
    earlier = part.command == "certify" and part.verdict == "certified" and not part.has_cover
    if earlier and not part.is_black_box:
        yield Finding(f"Note: {part.name} {_EARLIER}.", True)


def _witnesses(checks: list[Json], run: Run) -> Iterator[Finding]:
    for at, check in enumerate(checks):
        if check["verdict"] == "refuted" or check.get("witness") is not None:
            yield judged(at, check, partial(_witness, check, run))


def _witness(check: Json, run: Run) -> str:
    demand(isinstance(check.get("witness"), dict), "the check gives no witness")
    demand(check["verdict"] == "refuted", f"a {check['verdict']} check cannot have a witness")
    if run.expired:
        raise Unsettled("the time limit was reached")
    return f"valid: {judges.confirm(check['claim'], check['parameters'], check['witness'], run)}"
