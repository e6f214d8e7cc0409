"""Running a suite's tasks, here or on a cluster."""

import hashlib
import warnings
from contextlib import nullcontext
from dataclasses import replace
from functools import partial

from codec.spec.errors import ParameterError
from verifier.commands.suite.loading import NOT_REACHED, Suite, Task
from verifier.engines.cluster import map_tasks
from verifier.engines.progress import heartbeat, say
from verifier.errors import CheckWarning, InputError
from verifier.reports.bounds_table import write_table
from verifier.reports.claims import not_begun
from verifier.reports.suite import SuiteReport, TaskResult
from verifier.run import Run


def run_suite(suite: Suite, run: Run, *, fail_fast: bool = False) -> tuple[SuiteReport, list[str]]:
    """The report, and a message for each task that was refused only once it had started.

    Such a task is undecided in the report, so that the work of the others is kept.
    """
    tasks = suite.tasks
    _check_checkpoint(tasks, run)
    remote = run.scheduler is not None
    each = replace(run, scheduler=None, progress=run.progress and not remote)
    with heartbeat(f"{len(tasks)} tasks on the cluster", run) if remote else nullcontext():
        outcomes = map_tasks(
            partial(_run_task, each), tasks, run, lambda done: fail_fast and not done[0].as_expected
        )
    results = [result for result, _ in outcomes]
    for task in tasks[len(results) :]:
        report = not_begun(task.kind, "an earlier task failed, and the rest were skipped")
        results.append(TaskResult(task.name, task.expect, report, task.claim, skipped=True))
    for result in results:
        if result.warning:
            warnings.warn(f"task {result.name!r}: {result.warning}", CheckWarning, stacklevel=3)
    refusals = [refusal for _, refusal in outcomes if refusal is not None]
    for task, result in zip(tasks, results, strict=True):
        try:
            if task.table is not None:
                write_table(result.report, task.table, task.output)
        except InputError as error:
            refusals.append(f"task {task.name!r}: {error}")
    return SuiteReport(tuple(results), suite.details), refusals


def _check_checkpoint(tasks: list[Task], run: Run) -> None:
    if run.checkpoint is None:
        return
    if run.scheduler is not None:
        raise InputError(
            "--checkpoint with --scheduler: a suite's tasks run whole on the workers, where they "
            "keep no checkpoint. Leave one out, or certify the long task on its own"
        )
    if not any(task.resumable or task.call is None for task in tasks):
        raise InputError(
            '--checkpoint is for enumeration, and no task has method = "exhaustive", '
            "count or messages"
        )


def _run_task(run: Run, task: Task) -> tuple[TaskResult, str | None]:
    say(f"task {task.name}", run)
    refusal = None
    try:
        if task.call is None or run.expired:
            report = not_begun(task.kind, NOT_REACHED if task.call else task.late)
        else:
            own = replace(run.within(task.timeout), timeout=min(run.timeout, task.timeout))
            report = task.call(_with_own_checkpoint(own, task))
    except (InputError, ParameterError) as error:
        refusal = f"task {task.name!r}: {error}"
        report = not_begun(task.kind, f"it was refused: {error}")
    return TaskResult(task.name, task.expect, report, task.claim), refusal


def _with_own_checkpoint(run: Run, task: Task) -> Run:
    """A checkpoint is bound to one set of parameters. Named by the task, it survives reordering."""
    if run.checkpoint is None or not task.resumable:
        return replace(run, checkpoint=None)
    tag = hashlib.sha256(task.name.encode()).hexdigest()[:12]
    return replace(run, checkpoint=run.checkpoint.parent / f"{run.checkpoint.name}.{tag}")
