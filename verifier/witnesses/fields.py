"""Reading the parameters and the witness of a check that nobody vouches for.

A broken parameter is bad input. Anything wrong inside a witness makes it a forgery.
"""

from typing import Any

from codec.parameters import setting, whole
from codec.spec import alphabet
from codec.spec.channel import Setting
from verifier.errors import InputError
from verifier.results import Method

Json = dict[str, Any]
SETTING_KEYS = ("channel", "q", "ell", "left", "right")


class Forged(Exception):
    """What the report shows is false. The text says how."""


class Unsettled(Exception):
    """It could be neither confirmed nor rejected. The text says why."""

    def __init__(self, reason: str, method: Method = Method.EXHAUSTIVE) -> None:
        super().__init__(reason)
        self.method = method


def demand(condition: object, reason: str) -> None:
    """Reject the witness for `reason` unless the condition holds."""
    if not condition:
        raise Forged(reason)


def setting_of(parameters: Json) -> Setting:
    """The channel that a check states."""
    for key in SETTING_KEYS:
        if parameters.get(key) is None:
            raise InputError(f"the parameter {key} is missing")
    return setting(**{key: parameters[key] for key in SETTING_KEYS})


def count_of(parameters: Json, key: str, low: int = 1, high: int | None = None) -> int:
    """A parameter that is a whole number."""
    return whole(key, parameters.get(key), low, high)


def field(witness: Json, key: str, kind: type) -> Any:
    """A witness's value of exactly this type."""
    demand(type(witness.get(key)) is kind, f"the witness has no {key} of the right kind")
    return witness[key]


def items(witness: Json, key: str, kind: type, size: int | None = None) -> list[Any]:
    """A witness's list of values of one type."""
    values: list[Any] = field(witness, key, list)
    demand(all(type(value) is kind for value in values), f"{key} holds a value of the wrong kind")
    demand(size in (None, len(values)), f"{key} has {len(values)} entries, not {size}")
    return values


def spelled(text: str, q: int, what: str, length: int | None = None) -> str:
    """`text`, which must be over the alphabet and of the given length."""
    demand(alphabet.first_foreign(text, q) is None, f"{what} has a symbol outside the alphabet")
    demand(length in (None, len(text)), f"{what} has {len(text)} symbols, not {length}")
    return text


def adapters_in(parameters: Json, witness: Json) -> tuple[str, str]:
    """A witness's adapters in full, of which the parameters have only ℓ symbols."""
    where = setting_of(parameters)
    left, right = (spelled(a, where.q, "an adapter") for a in items(witness, "adapters", str, 2))
    demand(left.endswith(where.left) and right.startswith(where.right), "it has other adapters")
    return left, right
