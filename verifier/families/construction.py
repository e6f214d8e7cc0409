"""Anyone's construction: a finite machine, which stands for all the codes that it defines."""

from typing import Any, Self

from verifier.checks.family import Family
from verifier.construction import Construction, is_machine
from verifier.errors import InputError
from verifier.families.black_box import BlackBox

_NEEDS = ("channel", "q", "ell", "t", "n", "left", "right")


class Machine(Family):
    """From `module:factory`, from `Construction.of`, or a machine with a channel of its own."""

    has_decoder = False

    @classmethod
    def of(cls, code: Any) -> Self | None:
        if isinstance(code, Construction):
            return cls(code)
        if not is_machine(code):
            return None
        if lacking := [key for key in _NEEDS if not hasattr(code, key)]:
            raise InputError(
                f"this construction has no {', '.join(lacking)}: give them with "
                "verifier.Construction.of(machine, pore='r9.4', t=1, n=150)"
            )
        return cls(Construction.of(code, **{key: getattr(code, key) for key in _NEEDS}))

    @classmethod
    def build(cls, name: str, **parameters: Any) -> Any:
        return BlackBox.build(name, **parameters)


FAMILY = Machine
