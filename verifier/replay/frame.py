"""The frame of a report, around its witnesses and proofs. A broken one is bad input."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

from codec import NAMES
from verifier.errors import InputError
from verifier.helpers.sources import sources
from verifier.helpers.versions import versions
from verifier.results import Verdict
from verifier.witnesses.fields import Json


@dataclass(frozen=True)
class Part:
    """One command's share of a report: all of it, or a suite's task. `details` has its keys."""

    name: str
    details: Json
    checks: dict[int, Json]
    document: Json

    @property
    def verdict(self) -> str:
        """As it is stated."""
        return str(self.details["verdict"])

    @property
    def command(self) -> str | None:
        """A bare witness, as one may write by hand, has none."""
        return self.details.get("command")

    @cached_property
    def is_todays(self) -> bool:
        """Whether this very source and z3 wrote it, so that they must write the same again."""
        stated, z3 = [self.document.get("versions")], versions()["z3-solver"]
        for check in self.checks.values():
            stated += check.get("worker_versions", []) if check.get("obligations") else []
        same = all(self.document.get(f"{name}_hash") == own for name, own in sources().items())
        return same and all(
            isinstance(each, dict) and each.get("z3-solver") == z3 for each in stated
        )

    @property
    def has_cover(self) -> bool:
        """Whether its release ran the cover. Only c7636b0 did not, and it names one hash."""
        document = self.document
        return "verifier_hash" in document or document.get("codec_hash") == sources()["codec"]

    @property
    def is_proved(self) -> bool:
        """Whether a solver has a share in it."""
        return any(check.get("method") == "solver" for check in self.checks.values())

    @property
    def is_of_a_pool(self) -> bool:
        """Whether it is about some messages of a code alone."""
        pooled = any("messages" in check["parameters"] for check in self.checks.values())
        return self.command == "certify" and pooled

    @property
    def is_black_box(self) -> bool:
        """Whether the code is not porecert's own."""
        first = list(self.checks.values())[:1]
        foreign = any(check["parameters"].get("code") not in NAMES for check in first)
        return self.command == "certify" and (self.is_marked or (foreign and not self.has_cover))

    @property
    def is_marked(self) -> bool:
        """Whether it says that it is of a black box."""
        return any(check.get("black_box") for check in list(self.checks.values())[:1])


def parts_of(document: Json) -> list[Part]:
    """The parts of a report whose checks are well formed."""
    numbered, parts = dict(enumerate(document["checks"])), []
    if "tasks" not in document:
        return [Part("the report", document, numbered, document)]
    if not isinstance(document["tasks"], list):
        raise InputError("the report's tasks must be a list")
    for task in document["tasks"]:
        _require(task, "a task", name=str, verdict=str)
        own = {at: check for at, check in numbered.items() if check.get("task") == task["name"]}
        parts.append(Part(f"task {task['name']}", task, own, document))
    return parts


def checks_of(document: Any) -> list[Json]:
    """The checks of a well-formed report."""
    _require(document, "the report", schema=int, verdict=str, checks=list)
    if document["schema"] != 1:
        raise InputError(f"the report has schema {document['schema']}: only schema 1 is known")
    checks: list[Json] = document["checks"]
    # A map has none if no cell has a code.
    if not checks and document.get("command") not in ("hunt frontier", "suite"):
        raise InputError("the report has no checks: it needs at least one")
    for at, check in enumerate(checks, 1):
        _require(check, f"check {at}", claim=str, verdict=str, parameters=dict)
        if not isinstance(steps := check.get("obligations") or [], list):
            raise InputError(f"check {at}: its obligations must be a list")
        if not isinstance(check.get("worker_versions", []), list):
            raise InputError(f"check {at}: its worker_versions must be a list")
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
