"""`replay`: judge a report's witnesses again, and derive what it certifies from its parameters."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from verifier.errors import InputError
from verifier.helpers.integers import Disagreement, from_strings
from verifier.helpers.wording import printable
from verifier.replay import agreement, judges, scripts
from verifier.replay.findings import Finding, judged, name_of
from verifier.replay.frame import Part, checks_of, parts_of
from verifier.run import Run
from verifier.witnesses.fields import Json, Unsettled, demand

__all__ = ["Replay", "replay"]

_EARLIER = (
    "is from a release without the cover and the claim no-wrong-message: run certify again for them"
)


@dataclass(frozen=True)
class Replay:
    """`real` is off if anything is false, and `undecided` is on if anything is left open."""

    lines: tuple[str, ...]
    real: bool
    undecided: bool

    def as_dict(self) -> dict[str, Any]:
        """The result as JSON."""
        return {"real": self.real, "undecided": self.undecided, "lines": list(self.lines)}


def replay(document: Any, *, folder: Path | None, solver: str | None, run: Run) -> Replay:
    """Replay a report or a suite's report. Its SMT-LIB files are looked for under `folder`."""
    checks_of(document)  # a broken frame is bad input, whatever its numbers say
    try:
        # A count is held exactly only where it has a string, so that one stays.
        document = from_strings(document, keep=("cases_str",))
    except Disagreement as fault:
        return Replay((printable(f"Not real: {fault}."),), real=False, undecided=False)
    except RecursionError:
        raise InputError("the report is nested more deeply than any that porecert writes") from None
    checks, parts = checks_of(document), parts_of(document)
    prove = None if solver is None else scripts.prover(solver)
    findings = list(_witnesses(checks, run))
    findings = findings or [Finding("The report holds no witness to replay.", True)]
    suite = "tasks" in document or document.get("command") == "suite"
    faults = [*agreement.of_suite(document, parts)] if suite else []
    faults += [fault for part in parts for fault in agreement.of_part(part)]
    findings += [Finding(f"Not real: {fault}.", False) for fault in faults]
    for part in () if faults else parts:
        findings += _certificates(part, folder, prove, run)
    if prove is not None and not any(check.get("obligations") for check in checks):
        findings.append(Finding(f"The report holds no solver proof for {solver} to repeat.", True))
    outcomes = [outcome for _, outcome in findings]
    lines = tuple(printable(line) for line, _ in findings if line)
    return Replay(lines, real=False not in outcomes, undecided=None in outcomes)


def _certificates(
    part: Part, folder: Path | None, prove: scripts.Prover | None, run: Run
) -> Iterator[Finding]:
    if any(check["verdict"] in ("certified", "passed") for check in part.checks.values()):
        from verifier.replay.certificates import Rederiver  # it brings numba with it

        yield from Rederiver(part, folder, prove, run).findings()
    of_a_code = part.command == "certify" and not part.is_black_box
    if of_a_code and part.verdict == "certified" and not part.has_cover:
        yield Finding(f"Note: {part.name} {_EARLIER}.", True)


def _witnesses(checks: list[Json], run: Run) -> Iterator[Finding]:
    for at, check in enumerate(checks):
        if check["verdict"] == "refuted" or check.get("witness") is not None:
            yield judged(name_of(at, check), _witness, check, run)


def _witness(check: Json, run: Run) -> str:
    demand(isinstance(check.get("witness"), dict), "the check gives no witness")
    demand(check["verdict"] == "refuted", f"a {check['verdict']} check cannot have a witness")
    if run.expired:
        raise Unsettled("the time limit was reached")
    return f"real: {judges.confirm(check['claim'], check['parameters'], check['witness'], run)}"
