"""Saying in a check which workers computed it, by the versions that they have."""

from collections.abc import Iterable
from dataclasses import fields, is_dataclass, replace
from typing import Any

from verifier.helpers.versions import Versions, distinct
from verifier.results import Check


def credited(check: Check, workers: Iterable[Versions]) -> Check:
    """The check with its `worker_versions`, unless no worker had a share in it."""
    found = distinct(workers)
    return replace(check, details={**check.details, "worker_versions": found}) if found else check


def all_credited(result: Any, worker: Versions) -> Any:
    """A task's result, with each check in its dataclasses, tuples and lists credited."""
    if isinstance(result, Check):
        return credited(result, [worker])
    if type(result) in (tuple, list):
        return type(result)(all_credited(item, worker) for item in result)
    if is_dataclass(result) and not isinstance(result, type):
        names = [field.name for field in fields(result) if field.init]
        return replace(result, **{at: all_credited(getattr(result, at), worker) for at in names})
    return result
