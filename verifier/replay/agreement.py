"""Whether a report agrees with itself. Each fault is a sentence."""

import re
from collections.abc import Iterator
from typing import Any

from verifier.replay.codes import SCREENING_KEYS
from verifier.replay.frame import Part
from verifier.replay.maps import of_a_map
from verifier.results import Method, Verdict, verdict_of
from verifier.witnesses.fields import Json

_OWN_TO_A_SIZE = ("k", "n", "tail")
_OWN_TO_A_SCALE = ("ell", "t", "errors", "left", "right", *SCREENING_KEYS)
_CLAIMS = {
    "certify": ("code", "decoder", "no-wrong-message"),
    "codebook": ("code",),
    "hunt pair": ("code",),
    "hunt collision": ("distinct-sums",),
    "hunt frontier": ("code", "pump-lemma"),
}
_OF_THE_PAPER = ("lemmas", "bounds")  # their claims are known where they are derived


def of_suite(document: Json, parts: list[Part]) -> Iterator[str]:
    """The suite's verdict against its tasks'."""
    if document.get("command") != "suite" or "tasks" not in document:
        yield "a report has tasks if its command is suite, and only then"
        return
    failed = []
    for task in document["tasks"]:
        if task.get("expect") not in ("certified", "refuted"):
            yield f"task {task['name']} expects neither a certificate nor a refutation"
        if task.get("as_expected") != (expected := task["verdict"] == task.get("expect")):
            yield f"task {task['name']} is {task['verdict']}, and is not marked as that requires"
        failed += [] if expected else [task["verdict"]]
    due = "certified" if parts and not failed else "undecided"
    due = "refuted" if set(failed) - {"undecided"} else due
    if document["verdict"] != due:
        yield f"the suite says {document['verdict']}, but its tasks make it {due}"
    if sorted(at for part in parts for at in part.checks) != list(range(len(document["checks"]))):
        yield "its checks and its tasks do not match one to one"


def of_part(part: Part) -> Iterator[str]:
    """A verdict against its checks, and those against each other."""
    checks = list(part.checks.values())
    if part.verdict != (due := verdict_of([Verdict(check["verdict"]) for check in checks])):
        yield f"{part.name} says {part.verdict}, but its checks make it {due}"
    for at, check in part.checks.items():
        yield from (f"check {at + 1} {fault}" for fault in _of_check(check))
        if check["verdict"] in ("certified", "passed") and not _can_write(part.command, check):
            yield f"check {at + 1} is not one that command={part.command!r} makes"
    if [(check["claim"], check["verdict"]) for check in checks] == [("task", "undecided")]:
        return  # a suite did not run it
    if part.command == "certify" and checks:
        yield from (f"{part.name} {fault}" for fault in _of_one_code(part, checks))
    if part.command == "hunt frontier":
        faults = of_a_map(part.details.get("frontier"), checks)
        yield from (f"{part.name} {fault}" for fault in faults)


def _can_write(command: object, check: Json) -> bool:
    if command in _OF_THE_PAPER:
        return not any(check["claim"] in claims for claims in _CLAIMS.values())
    stated = check["parameters"]
    return (
        check["claim"] in _CLAIMS.get(str(command), ())
        and (command == "codebook") == ("words" in stated)
        and not (command == "codebook" and "code" in stated)
        and (command == "certify" or not (check.get("black_box") or "messages" in stated))
    )


def _of_check(check: Json) -> Iterator[str]:
    verdict, method, steps = check["verdict"], check.get("method"), check.get("obligations") or ()
    if verdict == "certified" and method not in (Method.EXHAUSTIVE, Method.SOLVER):
        yield f"is certified by method={method!r}, which certifies nothing"
    if verdict == "passed" and method not in (Method.SAMPLED, Method.COVERED):
        yield f"has passed by method={method!r}: only a sample or a cover passes"
    if verdict in ("certified", "passed") and not _is_positive(check.get("cases")):
        yield f"is {verdict} with no case"
    if verdict == "certified" and any(step["verdict"] != verdict for step in steps):
        yield "is certified with an open obligation"
    if verdict == "certified" and check.get("confusable_pairs"):
        yield "is certified with confusable pairs"


def _is_positive(value: Any) -> bool:
    return type(value) in (int, float) and value > 0


def _of_one_code(part: Part, checks: list[Json]) -> Iterator[str]:
    first, *rest = checks
    asked = first["parameters"]
    if first["claim"] != "code":
        yield "does not start with the code claim"
    if bool(re.fullmatch("[0-9a-f]{64}", str(first.get("pool_sha256")))) != ("messages" in asked):
        yield "has a pool's hash or its number of messages, and not both"
    for check in rest:
        smaller = (check["claim"], check.get("method")) == ("decoder", Method.EXHAUSTIVE)
        stated, free = check["parameters"], list[str]()
        if smaller and first.get("method") != Method.EXHAUSTIVE:
            free += _OWN_TO_A_SIZE + _OWN_TO_A_SCALE * _is_scaled_down(stated, asked)
        if keys := [k for k in asked | stated if k not in free and asked.get(k) != stated.get(k)]:
            yield f"has checks that differ in {', '.join(keys)}"
        if type(stated.get("k")) is type(asked.get("k")) is int and stated["k"] > asked["k"]:
            yield "has a check at a larger k than was asked"
    if part.verdict == "certified":
        held = [
            f"{c.get('method')} decoder" if c["claim"] == "decoder" else c["claim"] for c in rest
        ]
        lacking = (name for name in _planned(part, checks) if name not in held)
        yield from (f"is certified without its {name} check" for name in lacking)


def _is_scaled_down(stated: Json, asked: Json) -> bool:
    """`screened` is enumerated at a smaller ℓ and t, against all the errors that those allow."""
    sizes = [[each.get(key) for key in ("ell", "t", "errors")] for each in (stated, asked)]
    if asked.get("code") != "screened" or any(type(n) is not int for row in sizes for n in row):
        return False
    ell, t, errors = stated["ell"], stated["t"], stated["errors"]
    return bool(ell <= asked["ell"] and t <= asked["t"] and errors == min(t, asked["errors"]))


def _planned(part: Part, checks: list[Json]) -> Iterator[str]:
    if part.has_cover or not any(map(left_out, checks)):
        yield "exhaustive decoder"
    if checks[0].get("method") == Method.SOLVER:
        yield "sampled decoder"
    if part.has_cover and not part.is_black_box:
        yield from () if part.is_of_a_pool else ("covered decoder",)
        yield "no-wrong-message"


def left_out(check: Json) -> bool:
    """Whether the check admits what c7636b0 let pass: a decoder enumerated at no k."""
    return check.get("notes") == ["The decoder was not enumerated at any k."]
