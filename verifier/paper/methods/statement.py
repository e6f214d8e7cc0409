"""What a statement of the paper consists of: its words, its regime, a check and a judge."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from codec.spec.channel import Channel, Setting
from verifier.results import Method, Obligation
from verifier.run import Run
from verifier.witnesses.fields import Json


class Outcome(NamedTuple):
    """One case: whether it meets the hypothesis and, if it breaks the conclusion, how."""

    met: bool
    fault: str = ""


UNMET = Outcome(False)


def outcome(holds: bool, fault: str) -> Outcome:
    """A case that meets the hypothesis."""
    return Outcome(True, "" if holds else fault)


@dataclass(frozen=True)
class Result:
    """Of `cases`, `met` meet the hypothesis. `scope` says what they cover, in words."""

    method: Method
    parameters: Json
    cases: int
    met: int
    scope: str = ""
    witness: Json | None = None
    example: Json | None = None
    trusted: tuple[str, ...] = ()
    obligations: tuple[Obligation, ...] = ()
    details: dict[str, Any] = field(default_factory=dict)


class Regime(NamedTuple):
    """The condition on ℓ and t that the paper assumes."""

    text: str
    holds: Callable[[int, int], bool]


ALWAYS = Regime("nothing", lambda ell, t: True)
SHORT_GAPS = Regime("t ≤ ℓ−1", lambda ell, t: t <= ell - 1)
DELETIONS = Regime("t ≤ min((ℓ−1)/2, (ℓ+2)/3)", lambda ell, t: ell >= max(2 * t + 1, 3 * t - 2))
EDITS = Regime("t ≤ min((ℓ−1)/4, (ℓ+2)/6)", lambda ell, t: DELETIONS.holds(ell, 2 * t))


@dataclass(frozen=True)
class Statement:
    """`search` may use any engine, and raises `Unsettled` where it cannot finish.

    `judge` takes a check's parameters and one case. It is plain Python on the independent model,
    and has the last word on every witness.
    """

    name: str
    text: str
    search: Callable[[Setting, int, Run], Result]
    judge: Callable[[Json, Json], Outcome]
    regime: Regime = ALWAYS
    channel: Channel = Channel.DELETION
