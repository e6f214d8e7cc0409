"""One line of a replay."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from codec.spec.errors import ParameterError
from verifier.engines.preparing import in_time
from verifier.errors import InputError
from verifier.helpers.wording import printable
from verifier.run import Run
from verifier.witnesses.fields import Forged, Json, Unsettled

Result = TypeVar("Result")


class NotRepeated(Exception):
    """The check is taken as it stands. The text says why."""


class Finding(NamedTuple):
    """`outcome` is None where something is left open. An empty line is not shown.

    `at` is the index of the check that it is about. One that is not `repeated` confirms nothing.
    """

    line: str
    outcome: bool | None
    at: int | None = None
    repeated: bool = True


def judged(at: int, check: Json, test: Callable[[], str], part: str = "") -> Finding:
    """What the test says of a check, or of a part of it, or why it rejects."""
    task = f", task {check['task']}" if check.get("task") else ""
    name = f"Check {at + 1} ({check['claim']}{task}){part and f', {part}'}"
    try:
        said = test()
    except Forged as reason:
        return Finding(f"{name}: invalid: {reason}.", False, at)
    except Unsettled as reason:
        return Finding(f"{name}: undecided: {reason}.", None, at)
    except NotRepeated as reason:
        return Finding(f"{name}: not repeated: {reason}.", True, at, repeated=False)
    except (InputError, ParameterError) as error:
        raise InputError(printable(f"{name}: {error}")) from error
    return Finding(said and f"{name}: {said}.", True, at)


def within_the_limit(work: Callable[[], Result], doing: str, run: Run) -> Result:
    """Build a code or read a file, neither of which looks at the clock."""
    for result in () if run.expired else in_time(work, doing, run):
        return result
    raise Unsettled("the time limit was reached")
