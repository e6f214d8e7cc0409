"""The frame of a report, around its witnesses. A broken one is bad input."""

from typing import Any

from verifier.errors import InputError
from verifier.results import Verdict
from verifier.witnesses.fields import Json


def checks_of(document: Any) -> list[Json]:
    """The checks of a well-formed report."""
    _require(document, "the report", schema=int, verdict=str, checks=list)
    if document["schema"] != 1:
        raise InputError(f"the report has schema {document['schema']}: only schema 1 is known")
    checks: list[Json] = document["checks"]
    if not checks:
        raise InputError("the report has no checks: it needs at least one")
    for at, check in enumerate(checks, 1):
        _require(check, f"check {at}", claim=str, verdict=str, parameters=dict)
        if not isinstance(steps := check.get("obligations") or [], list):
            raise InputError(f"check {at}: its obligations must be a list")
        for step in steps:
            _require(step, f"an obligation of check {at}", name=str, verdict=str, method=str)
    return checks


def _require(value: Any, what: str, **kinds: type) -> None:
    if not isinstance(value, dict):
        raise InputError(f"{what} must be a JSON object, as porecert writes it")
    for key, kind in kinds.items():
        if type(value.get(key)) is not kind:
            raise InputError(f"{what} has no {key!r} of type {kind.__name__}: porecert writes one")
    if value["verdict"] not in list(Verdict):
        raise InputError(
            f"{what} has the verdict {value['verdict']!r}: it must be one of {', '.join(Verdict)}"
        )
