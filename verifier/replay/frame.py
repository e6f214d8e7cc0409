"""The frame of a report, around its witnesses and proofs. A broken one is bad input."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any

from jsonschema import Draft202012Validator, ValidationError

from codec.registry import NAMES
from verifier.errors import InputError
from verifier.helpers.sources import sources
from verifier.helpers.versions import versions
from verifier.helpers.wording import shortened
from verifier.reports.document import SCHEMA, schema
from verifier.witnesses.fields import Json

if TYPE_CHECKING:
    from verifier.checks.family import Family
    from verifier.checks.plan import Step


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
        """Whether its release ran the directed tests. Only 0.1.0 did not, and it names one hash."""
        document = self.document
        return "verifier_hash" in document or document.get("codec_hash") == sources()["codec"]

    @property
    def is_proved(self) -> bool:
        """Whether a solver or a graph has a share in it."""
        return any(check.get("method") in ("solver", "automaton") for check in self.checks.values())

    @property
    def is_of_a_pool(self) -> bool:
        """Whether it is about some messages of a code alone."""
        pooled = any("messages" in check["parameters"] for check in self.checks.values())
        return self.command == "certify" and pooled

    @property
    def is_black_box(self) -> bool:
        """Whether it says that the code is not porecert's own. Release 0.1.0 had no such mark."""
        unmarked = not self.has_cover and self.first["parameters"].get("code") not in NAMES
        return self.command == "certify" and bool(self.first.get("black_box") or unmarked)

    @property
    def is_of_a_construction(self) -> bool:
        """Whether it says that the code is someone's finite machine."""
        return bool(self.checks and self.first.get("construction"))

    @property
    def first(self) -> Json:
        """The check of the claim that was asked about."""
        return next(iter(self.checks.values()))

    @cached_property
    def family(self) -> "type[Family]":
        """That of the code, in a report of `certify`."""
        from verifier.families import family_named  # it brings numba and z3 with it

        return family_named(None if self.is_black_box else self.first["parameters"].get("code"))

    @cached_property
    def plan(self) -> "list[Step]":
        """The steps of the route that the report says it took."""
        from verifier.checks.plan import Route, plan

        if self.is_of_a_construction:
            return plan(self.family, Route.GRAPH, all_messages=True)
        whole, methods = not self.is_of_a_pool, [c.get("method") for c in self.checks.values()]
        tested = methods[0] != "exhaustive" if whole else "covered" in methods
        route = Route.QUICK if self.first.get("quick") else Route.TESTED if tested else None
        route = route if route and self.family.has_proof else Route.ENUMERATED
        return plan(self.family, route, all_messages=whole)

    def step_of(self, check: Json) -> "Step | None":
        """The step of the plan that makes such a check."""
        for step in self.plan:
            if step.claim == check["claim"] and step.method in (None, check.get("method")):
                return step
        return None


def parts_of(document: Json) -> list[Part]:
    """The parts of a report that is readable."""
    numbered, parts = dict(enumerate(document["checks"])), []
    if "tasks" not in document:
        return [Part("the report", document, numbered, document)]
    for task in document["tasks"]:
        own = {at: check for at, check in numbered.items() if check.get("task") == task["name"]}
        parts.append(Part(f"task {task['name']}", task, own, document))
    return parts


def require_readable(document: Any) -> None:
    """Refuse what lacks the frame of a report."""
    for error in violations(document, "readable"):
        place = error.json_path.removeprefix("$").removeprefix(".")
        raise InputError(
            f"the report{f' at {place}' * bool(place)} is not as porecert writes it, in schema "
            f"{SCHEMA}: {shortened(error.message, 200)}"
        )


def violations(value: Any, definition: str) -> Iterator[ValidationError]:
    """Where a value breaks one definition of the shipped schema."""
    whole = _validator()
    yield from whole.evolve(schema=whole.schema["$defs"][definition]).iter_errors(value)


def unsound(check: Json) -> list[str]:
    """The rules that a check breaks, each as the end of a sentence about it."""
    rules = _validator().schema["$defs"]["sound_check"]["allOf"]
    broken = (error.schema_path[1] for error in violations(check, "sound_check"))
    return [rules[at]["description"] for at in dict.fromkeys(broken)]


@cache
def _validator() -> Any:
    return Draft202012Validator(schema())
