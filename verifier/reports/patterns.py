"""Which periodic runs to mark in a drawing."""

from typing import Any, NamedTuple

from codec.parts.rules import paper_rule, sharp_rule
from codec.spec.channel import Channel
from verifier import model
from verifier.reports.claims import OF_A_CODE

_PAPER_CODES = ("grs", "sidon", "sidon-printed", "doubled")


class Marking(NamedTuple):
    """A run of period T is marked from length `thresholds[T - 1]` on."""

    name: str
    thresholds: tuple[int, ...]

    def find(self, string: str) -> list[tuple[int, int, int]]:
        """Start, exclusive end and least period of each marked run, in order."""
        periods: dict[tuple[int, int], int] = {}
        for period, shortest in enumerate(self.thresholds, 1):
            for start, end in model.stretches(string, period):
                if end - start >= shortest:
                    periods.setdefault((start, end), period)
        return [(*span, period) for span, period in sorted(periods.items())]


def marking(claim: str, parameters: dict[str, Any]) -> Marking:
    """A code's own check patterns, or for other words the runs that errors can lengthen or cut."""
    name, ell, t = (parameters.get(key) for key in ("code", "ell", "t"))
    channel = Channel(parameters.get("channel", "deletion"))
    paper = name in _PAPER_CODES or claim not in OF_A_CODE
    errors = parameters.get("errors", t)
    sharp = name == "power-sum" and errors == t
    t = t if paper else errors
    if not ell or not t or t * (2 if channel is Channel.EDIT else 1) > ell - 2:
        return Marking("", ())  # with so many errors everything is a pattern
    if paper:
        return Marking("check pattern", paper_rule(channel, ell, t).thresholds)
    kind = "sharp check pattern" if sharp else "repeat whose length errors can change"
    return Marking(kind, sharp_rule(channel, ell, t).thresholds)
