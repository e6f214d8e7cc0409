"""What the families of `codec` share: a specification, and kernels that are checked against it."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import codec
from codec.code import Code
from verifier.checks.effort import Effort
from verifier.checks.family import Family
from verifier.checks.selftests import Untrusted, answers
from verifier.checks.selftests.state import kept_state
from verifier.results import Check
from verifier.run import Run


class BuiltIn(Family):
    """A code from `codec.build`, whose `encode` and `decode` are the shipped ones."""

    code: Code
    checks_answers = True

    @classmethod
    def build(cls, name: str, **parameters: Any) -> Code:
        return codec.build(name, strict=False, **parameters)

    def introduced(self, first: Check) -> Check:
        unmet = (f"Unmet condition: {text}." for text in self.code.unmet)
        return replace(first, notes=(*unmet, *first.notes))

    def self_tests(self, effort: Effort, run: Run) -> Iterator[str]:
        if places := kept_state():
            raise Untrusted(f"codec keeps state between calls at {', '.join(places)}")
        yield (
            "that the proof reads the plain Python specification in codec/spec rightly: encode "
            "gives its word or none"
        )

    def is_as_built(self) -> bool:
        if (built := self.rebuilt()) is None:
            return False
        own, other = (self.sweeps(code, "decoder", 0) for code in (self.code, built))
        return own.identity() == other.identity()

    def rejections(self, effort: Effort) -> list[bool]:
        return answers.rejected(self.code, self.allowance(effort).most(64, 2))
