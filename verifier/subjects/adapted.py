"""A codec in memory whose messages are bytes, or whose decoder takes a strand."""

from collections.abc import Sequence
from typing import Any

from verifier.errors import InputError
from verifier.helpers.forms import Form
from verifier.plugin import Plugin

_SETTING = ("channel", "q", "ell", "t", "left", "right")


class Adapted:
    """It has the usual `k`, `encode` and `decode`, and the codec's own parameters."""

    def __init__(self, made: Any, form: Form) -> None:
        self.made, self.form, self.k = made, form, form.k(made)
        self.name = getattr(made, "name", type(made).__qualname__)
        vars(self).update({key: getattr(made, key) for key in (*_SETTING, "n")})

    def encode(self, message: str) -> Any:
        """Whatever the codec's encoder returns."""
        return self.form.encode(self.made, message)

    def decode(self, read: Sequence[str]) -> Any:
        """Whatever its decoder returns, with bytes as symbols."""
        return self.form.decode(self.made, read)


def usual(code: Any) -> Any:
    """The code as the checks call it, or an error that says what it lacks."""
    form = Form.of(code, getattr(code, "q", 4), "the code")
    if lacking := [name for name in _SETTING if not hasattr(code, name)] + form.lacking(code):
        raise InputError(
            f"the code has no {', '.join(lacking)}: it needs {', '.join(_SETTING)}, k or "
            "message_bytes, n, encode, and decode or decode_strand"
        )
    return Adapted(code, form) if form.strands or form.message_bytes else code


def passed_over(code: Any) -> tuple[str, ...]:
    """A note if the codec has two decoders, since only one is checked."""
    made = code.receiver if isinstance(code, Plugin) else code
    made = made.made if isinstance(made, Adapted) else made
    both = not form_of(code).strands and callable(getattr(made, "decode_strand", None))
    return ("The codec has decode and decode_strand: only decode is checked.",) * both


def form_of(code: Any) -> Form:
    """How the codec behind a code is written."""
    return code.form if isinstance(code, Plugin | Adapted) else Form()
