"""Running a suite's tasks, here or on a cluster."""

import hashlib
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from codec.spec.errors import ParameterError
from verifier.commands.suite.loading import Task
from verifier.engines.cluster import map_tasks
from verifier.engines.progress import heartbeat, say
from verifier.errors import InputError
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.results import Check, Method, Report, Verdict
from verifier.run import Run


def run_suite(tasks: list[Task], run: Run) -> tuple[SuiteReport, list[str]]:
    """The report, and a message for each task that was refused only once it had started.

    Such a task is undecided in the report, so that the work of the others is kept.
    """
    _check_checkpoint(tasks, run)
    remote = run.scheduler is not None
    each = replace(run, scheduler=None, progress=run.progress and not remote)
    with heartbeat(f"{len(tasks)} tasks on the cluster", run) if remote else nullcontext():
        outcomes = map_tasks(partial(_run_task, each), tasks, run)
    results = tuple(result for result, _ in outcomes)
    return SuiteReport(results), [refusal for _, refusal in outcomes if refusal is not None]


def _check_checkpoint(tasks: list[Task], run: Run) -> None:
    if run.checkpoint is None:
        return
    if run.scheduler is not None:
        raise InputError(
            "--checkpoint with --scheduler: a suite's tasks run whole on the workers, where they "
            "keep no checkpoint. Leave one out, or certify the long task on its own"
        )
    if not any(task.resumable for task in tasks):
        raise InputError(
            '--checkpoint is for enumeration, and no task has method = "exhaustive", '
            "count or messages"
        )


def _run_task(run: Run, task: Task) -> tuple[TaskResult, str | None]:
    say(f"task {task.name}", run)
    refusal = None
    try:
        if run.expired:
            report = _unfinished(task, "the suite's time limit was reached before this task began")
        else:
            own = replace(run.within(task.timeout), timeout=min(run.timeout, task.timeout))
            report = task.call(_with_own_checkpoint(own, task))
    except (InputError, ParameterError) as error:
        refusal = f"task {task.name!r}: {error}"
        report = _unfinished(task, f"it was refused: {error}")
    return TaskResult(task.name, task.expect, report), refusal


def _with_own_checkpoint(run: Run, task: Task) -> Run:
    """A checkpoint is bound to one set of parameters. Named by the task, it survives reordering."""
    if run.checkpoint is None or not task.resumable:
        return replace(run, checkpoint=None)
    tag = hashlib.sha256(task.name.encode()).hexdigest()[:12]
    return replace(run, checkpoint=run.checkpoint.parent / f"{run.checkpoint.name}.{tag}")


def _unfinished(task: Task, reason: str) -> Report:
    summary = f"Nothing was checked: {reason}."
    return Report(
        task.kind, (Check("task", Verdict.UNDECIDED, Method.EXHAUSTIVE, 0, 0, {}, summary),)
    )
