"""`replay`: judge a report's witnesses again, and on request prove its obligations again."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from codec.errors import ParameterError
from verifier.errors import InputError
from verifier.helpers.wording import printable
from verifier.replay import judges, scripts
from verifier.replay.frame import checks_of
from verifier.run import Run
from verifier.witnesses.fields import Forged, Json, Unsettled, demand

__all__ = ["Replay", "replay"]


@dataclass(frozen=True)
class Replay:
    """`real` is off if anything is false, and `undecided` is on if anything is left open."""

    lines: tuple[str, ...]
    real: bool
    undecided: bool

    def as_dict(self) -> dict[str, Any]:
        """The result as JSON."""
        return {"real": self.real, "undecided": self.undecided, "lines": list(self.lines)}


def replay(document: Any, *, folder: Path, solver: str | None, run: Run) -> Replay:
    """Replay a report or a suite's report. Its SMT-LIB files are looked for under `folder`."""
    checks = checks_of(document)
    prove = None if solver is None else scripts.prover(solver)
    results = list(_witnesses(document, checks, run))
    if not results:
        results.append(("The report holds no witness, so there is none to replay.", True))
    if prove is not None:
        proofs = [
            _judge(f"{_name(at, check)}, {step['name']}", scripts.reprove, step, folder, prove, run)
            for at, check in enumerate(checks)
            for step in check.get("obligations") or ()
            if (step["method"], step["verdict"]) == ("solver", "certified")
        ]
        results += proofs or [(f"The report holds no solver proof for {solver} to repeat.", True)]
    outcomes = [outcome for _, outcome in results]
    lines = tuple(printable(line) for line, _ in results)
    return Replay(lines, real=False not in outcomes, undecided=None in outcomes)


def _witnesses(document: Json, checks: list[Json], run: Run) -> Iterator[tuple[str, bool | None]]:
    for at, check in enumerate(checks):
        if check["verdict"] == "refuted" or check.get("witness") is not None:
            yield _judge(_name(at, check), _witness, check, run)
    # A suite is refuted too when a task that should have failed did not, which has no witness.
    refuted = any(check["verdict"] == "refuted" for check in checks)
    if "tasks" not in document and refuted != (document["verdict"] == "refuted"):
        finding = "a check is" if refuted else "no check is"
        yield f"Not real: the report says {document['verdict']}, but {finding} refuted.", False


def _witness(check: Json, run: Run) -> str:
    demand(isinstance(check.get("witness"), dict), "the check gives no witness")
    demand(check["verdict"] == "refuted", f"a {check['verdict']} check cannot have a witness")
    if run.expired:
        raise Unsettled("the time limit was reached")
    return f"real: {judges.confirm(check['claim'], check['parameters'], check['witness'], run)}"


def _judge(name: str, test: Callable[..., str], *arguments: Any) -> tuple[str, bool | None]:
    try:
        return f"{name}: {test(*arguments)}.", True
    except Forged as reason:
        return f"{name}: not real: {reason}.", False
    except Unsettled as reason:
        return f"{name}: undecided: {reason}.", None
    except (InputError, ParameterError) as error:
        raise InputError(printable(f"{name}: {error}")) from error


def _name(at: int, check: Json) -> str:
    task = f", task {check['task']}" if check.get("task") else ""
    return f"Check {at + 1} ({check['claim']}{task})"
