"""One line of a replay."""

from collections.abc import Callable
from typing import Any, NamedTuple

from codec.errors import ParameterError
from verifier.errors import InputError
from verifier.helpers.wording import printable
from verifier.witnesses.fields import Forged, Json, Unsettled


class Finding(NamedTuple):
    """`outcome` is None where something is left open. An empty line is not shown."""

    line: str
    outcome: bool | None


def judged(name: str, test: Callable[..., str], *arguments: Any) -> Finding:
    """What the test says, or why it rejects."""
    try:
        said = test(*arguments)
    except Forged as reason:
        return Finding(f"{name}: not real: {reason}.", False)
    except Unsettled as reason:
        return Finding(f"{name}: undecided: {reason}.", None)
    except (InputError, ParameterError) as error:
        raise InputError(printable(f"{name}: {error}")) from error
    return Finding(said and f"{name}: {said}.", True)


def name_of(at: int, check: Json) -> str:
    """A check, by its number in the report."""
    task = f", task {check['task']}" if check.get("task") else ""
    return f"Check {at + 1} ({check['claim']}{task})"
