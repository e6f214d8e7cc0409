"""Whether a report agrees with itself. Each fault is a sentence."""

import re
from collections.abc import Iterator
from typing import TYPE_CHECKING

from codec.spec.limits import LIMIT_KEYS
from verifier.replay.frame import Part, unsound
from verifier.replay.maps import of_a_map
from verifier.reports.claims import CLAIMS, is_begun, verdict_on
from verifier.reports.suite import EXPECTED, contribution, suite_verdict
from verifier.results import Method, Verdict, verdict_of
from verifier.witnesses.fields import SETTING_KEYS, Json

if TYPE_CHECKING:
    from verifier.checks.plan import Step

_OF_THE_PAPER = ("lemmas", "bounds")  # their claims are known where they are derived


def of_suite(document: Json, parts: list[Part]) -> Iterator[str]:
    """The suite's verdict against its tasks'."""
    if document.get("command") != "suite" or "tasks" not in document:
        yield "a report has tasks if its command is suite, and only then"
        return
    added = []
    for part in parts:
        task, checks = part.details, list(part.checks.values())
        expect, claim = task.get("expect"), task.get("claim")
        if not (isinstance(expect, str) and expect in EXPECTED):
            yield f"{part.name} expects none of {', '.join(EXPECTED)}"
            continue
        found = verdict_on(claim, part.command, checks)
        marks = task.get("as_expected"), task.get("claim_verdict")
        added.append(contribution(expect, claim, part.command, checks))
        if marks != (added[-1] is Verdict.CERTIFIED, claim and found):
            yield f"{part.name} is {found or 'not checked'}, and is not marked as that requires"
    due = suite_verdict(added)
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
        yield from (f"check {at + 1} {fault}" for fault in unsound(check))
        if check["verdict"] in ("certified", "passed") and not _can_write(part.command, check):
            yield f"check {at + 1} is not one that command={part.command!r} makes"
    if [check["verdict"] for check in checks] == ["undecided"] and not is_begun(checks):
        return
    if part.command == "certify" and checks:
        yield from (f"{part.name} {fault}" for fault in _of_one_code(part, checks))
    if part.command == "hunt pair" and checks:
        asked = [{**c["parameters"], "k": 0, "n": 0, "tail": 0} for c in checks]
        if checks[0]["claim"] != "code" or any(each != asked[0] for each in asked):
            yield f"{part.name} is not about the code claim of one code"
        size = checks[0]["parameters"].get("k", checks[0]["parameters"].get("n"))
        if any(check.get("cases") != size for check in checks[1:]):
            yield f"{part.name} rules out shorter pairs below another length than its first check's"
    if part.command == "store" and part.verdict == "certified" and checks:
        faults = _of_an_order(part.details.get("order"), checks)
        yield from (f"{part.name} {fault}" for fault in faults)
    if part.command == "hunt frontier":
        faults = of_a_map(part.details.get("frontier"), checks)
        yield from (f"{part.name} {fault}" for fault in faults)


def is_of_words(command: object, check: Json) -> bool:
    """Whether a check is about a list of words, which the report does not hold."""
    return command in ("codebook", "store") and check["claim"] == "code"


def _of_an_order(order: object, checks: list[Json]) -> Iterator[str]:
    stated = checks[-1]["parameters"]
    limited = any(stated.get(key) for key in LIMIT_KEYS)
    if [check["claim"] for check in checks] != ["code", *["limits"] * limited, "round-trip"]:
        yield "is certified without all the checks of an order"
    counts = [checks[0]["parameters"].get("words"), *(check.get("cases") for check in checks[1:])]
    if not isinstance(order, dict) or any(count != order.get("strands") for count in counts):
        yield "has checks of another number of strands than its order"
    if any(
        checks[0]["parameters"].get(key) != stated.get(key) for key in (*SETTING_KEYS, "t", "n")
    ):
        yield "has checks of different codes"


def _can_write(command: object, check: Json) -> bool:
    if command in _OF_THE_PAPER:
        return not any(check["claim"] in claims for claims in CLAIMS.values())
    stated, of_words = check["parameters"], is_of_words(command, check)
    return (
        check["claim"] in CLAIMS.get(str(command), ())
        and of_words == ("words" in stated)
        and not (of_words and "code" in stated)
        and (command == "simulate") <= (check["verdict"] == "passed")
        and (command == "certify" or not (check.get("black_box") or "messages" in stated))
    )


def _of_one_code(part: Part, checks: list[Json]) -> Iterator[str]:
    first, *rest = checks
    asked = first["parameters"]
    if first["claim"] != "code":
        yield "does not start with the code claim"
    if bool(re.fullmatch("[0-9a-f]{64}", str(first.get("pool_sha256")))) != ("messages" in asked):
        yield "has a pool's hash or its number of messages, and not both"
    for check in rest:
        stated, step, free = check["parameters"], part.step_of(check), list[str]()
        if step is not None and step.of_all:
            free += ["messages"] * ("messages" not in stated)
            free += part.family.may_differ(stated, asked) * (step.method is Method.EXHAUSTIVE)
        if keys := [k for k in asked | stated if k not in free and asked.get(k) != stated.get(k)]:
            yield f"has checks that differ in {', '.join(keys)}"
        if type(stated.get("k")) is type(asked.get("k")) is int and stated["k"] > asked["k"]:
            yield "has a check at a larger k than was asked"
    if part.verdict == "certified":
        held = [part.step_of(check) for check in checks]
        held += part.plan[:1] * (first.get("method") == Method.AUTOMATON)  # either proof serves
        due = (step for step in part.plan if not (step.optional or _excused(part, step)))
        lacking = (step for step in due if step not in held)
        yield from (f"is certified without its {step.name} check" for step in lacking)


def _excused(part: Part, step: "Step") -> bool:
    """Whether release 0.1.0 wrote the report, and could do without this step."""
    if part.has_cover or step.claim == "code" or step.method is Method.SAMPLED:
        return False
    return step.method is not Method.EXHAUSTIVE or any(map(left_out, part.checks.values()))


def left_out(check: Json) -> bool:
    """Whether the check admits what release 0.1.0 let pass: a decoder enumerated at no k."""
    return check.get("notes") == ["The decoder was not enumerated at any k."]
