"""Anyone's codec, of which nothing is known but what its `encode` and `decode` answer."""

from dataclasses import replace
from typing import Any, Self

from codec.code import Code
from codec.parameters import one_of
from codec.registry import NAMES
from codec.spec.limits import LIMIT_KEYS
from verifier.checks.earlier_calls import without_memory
from verifier.checks.family import Family
from verifier.helpers import factories
from verifier.plugin import Plugin, load_plugin
from verifier.results import Check
from verifier.run import Run
from verifier.subjects import subject
from verifier.subjects.messages import Messages

_SETTING = ("channel", "q", "ell", "t", "left", "right")


class BlackBox(Family):
    """A plug-in from `module:factory`, or any object in memory that has a codec's members."""

    code: Plugin
    options = (*factories.EXTRAS, "set", "checks", *LIMIT_KEYS)
    has_proof = False

    @classmethod
    def of(cls, code: Any) -> Self:
        if isinstance(code, Plugin):
            return cls(code)
        form, k, n = factories.shape("the code", code, getattr(code, "q", 4), _SETTING)
        name, where = str(getattr(code, "name", type(code).__qualname__)), subject.setting_of(code)
        return cls(Plugin(name, where, code.t, k, n, sender=code, receiver=code, form=form))

    @classmethod
    def build(cls, name: str, **parameters: Any) -> Any:
        if ":" not in name:
            one_of("code", name, NAMES)
        return load_plugin(name, **parameters)

    def introduced(self, first: Check) -> Check:
        made = self.code.receiver
        unmet = (
            [f"Unmet condition: {text}." for text in made.unmet] if isinstance(made, Code) else []
        )
        both = not self.code.form.strands and callable(getattr(made, "decode_strand", None))
        notes = ["The codec has decode and decode_strand: only decode is checked."] * both
        details = {**first.details, "black_box": True}
        return replace(first, notes=(*unmet, *first.notes, *notes), details=details)

    def borne_out(self, enumerated: Check, messages: Messages, seed: int, run: Run) -> Check:
        return without_memory(self.code, messages, enumerated, seed, run)
