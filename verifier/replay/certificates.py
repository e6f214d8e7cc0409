"""Comparing each check that certifies, or that passed, with what its parameters give today."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from codec.spec.errors import ParameterError
from verifier.checks.effort import Effort
from verifier.checks.proving import PROOFS
from verifier.engines.compiling import announcing
from verifier.engines.progress import heartbeat
from verifier.errors import InputError
from verifier.helpers.integers import may_stand_for
from verifier.helpers.wording import counted, number
from verifier.replay import derivation, scripts
from verifier.replay.agreement import left_out
from verifier.replay.claims import Otherwise
from verifier.replay.findings import Finding, judged
from verifier.replay.frame import Part
from verifier.replay.inputs import Inputs
from verifier.reports.document import MOST_CASES
from verifier.results import Check, Method, Verdict
from verifier.run import Run
from verifier.witnesses.fields import Forged, Json, Unsettled, demand


@dataclass(frozen=True)
class Rederiver:
    """`prove` is the second solver, if any."""

    part: Part
    prove: scripts.Prover | None
    run: Run
    effort: Effort
    inputs: Inputs

    def findings(self) -> Iterator[Finding]:
        """A line for each such check, and one for each script that there is more to say about."""
        confirmed: list[Check] = []
        for at, check in self.part.checks.items():
            if check["verdict"] not in ("certified", "passed"):
                continue
            yield (finding := judged(at, check, partial(self._again, check, confirmed)))
            if not finding.outcome and self.part.command == "certify":
                return  # the later checks rest on this one
            derived = confirmed[-1].obligations if finding.outcome and finding.repeated else ()
            for stored, step in zip(_steps(check), derived, strict=False):
                if step.smt2 is not None:
                    script = stored, step.smt2, self.inputs.folder, self.part.is_todays
                    test = partial(scripts.hold, *script, self.prove, self.run)
                    yield judged(at, check, test, step.name)

    def _again(self, check: Json, confirmed: list[Check]) -> str:
        if left_out(check):
            raise Unsettled("the decoder was enumerated at no k, so run certify again")
        try:
            if (due := derivation.cases_due(check)) is not None:
                _hold_cases(check, due)
            if check["method"] not in PROOFS:
                demand(not _steps(check), "such a check has no obligations")
            with announcing(self.run), heartbeat(f"deriving {check['claim']} again", self.run):
                today = derivation.derive(
                    check, self.part, confirmed, self.run, self.effort, self.inputs
                )
        except (InputError, ParameterError) as error:
            raise Forged(f"its parameters break a rule: {error}") from error
        if isinstance(today, Otherwise):
            stands = Verdict.CERTIFIED, Method.EXHAUSTIVE, due or 1, 0.0, check["parameters"], ""
            confirmed.append(Check(check["claim"], *stands))
            return f"derived in another way: {today.check.summary.rstrip('.')}"
        self._compare(check, today)
        confirmed.append(today)
        steps = today.obligations
        said = "derived again" + (f", with {counted(len(steps), 'obligation')}" if steps else "")
        reworded = check.get("summary") != today.summary
        return said + f". In today's words: {today.summary.rstrip('.')}" * reworded

    def _compare(self, check: Json, today: Check) -> None:
        failed = any(step.verdict is Verdict.REFUTED for step in today.obligations)
        if today.verdict is Verdict.UNDECIDED and not failed and self.run.expired:
            raise Unsettled("the time limit was reached")
        finding = f"at its parameters it is {today.verdict}. {today.summary.rstrip('.')}"
        demand(today.verdict == check["verdict"], finding)
        demand(today.method == check["method"], f"its method is {today.method}")
        demand(today.parameters == check["parameters"], "it rests on a check of other parameters")
        self._compare_obligations(_steps(check), today)
        # Another release may choose other reads, and count a proof's cases in another way.
        if self.part.is_todays or today.method is Method.EXHAUSTIVE:
            _hold_cases(check, today.cases)
        if today.verdict is Verdict.CERTIFIED or self.part.is_todays:
            summary = f"its parameters give another summary: {today.summary.rstrip('.')}"
            demand(self._agree(check.get("summary"), today.summary), summary)
        if self.part.is_todays and today.method is Method.COVERED:
            demand(check.get("ranges") == today.details["ranges"], "its tests reach other ranges")
        for key in ("words", "redundancy_at_most") if today.details.get("construction") else ():
            stated, due = check.get(key), today.details[key]
            demand(stated in (due, isinstance(due, int) and number(due)), f"it misstates `{key}`")
        for key in ("trusted", "reductions") if self.part.is_todays else ():
            listed = check[key] if isinstance(check.get(key), list) else []
            left = [item for item in getattr(today, key) if item not in listed]
            demand(not left, f"its list `{key}` leaves out: {'; '.join(left)}")

    def _compare_obligations(self, steps: list[Json], today: Check) -> None:
        stored, due = [step["name"] for step in steps], [step.name for step in today.obligations]
        if stored == [*due, "whole-strand"] and today.notes:
            raise Unsettled("the query on the whole strand did not finish")
        lacking = [name for name in due if name not in stored]
        demand(not lacking, f"it lacks the obligation {', '.join(lacking)}")
        demand(stored == due, f"its parameters give the obligations {', '.join(due) or 'none'}")
        for step, own in zip(steps, today.obligations, strict=True):
            other = f"its parameters give another {own.name}: {own.statement}"
            demand(step["method"] == own.method, other)
            demand(self._agree(step.get("statement"), own.statement), other)

    def _agree(self, stated: object, due: str) -> bool:
        """Another release may word a sentence in another way, but not with other numbers."""
        if self.part.is_todays or not isinstance(stated, str):
            return stated == due
        return re.findall(r"\d+", stated) == re.findall(r"\d+", due)


def _steps(check: Json) -> list[Json]:
    return check.get("obligations") or []


def _hold_cases(check: Json, due: int) -> None:
    """A count without its string, as release 0.1.0 wrote it, may have been rounded since."""
    stated, due = check["cases"], min(due, MOST_CASES)
    same = stated == due or ("cases_str" not in check and may_stand_for(stated, due))
    demand(same, "it counts other cases than its parameters give")
