"""A witness as a person should see it: its facts, and a drawing of the cause."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from rapidfuzz.distance import Prefix

from verifier.helpers.wording import counted, shortened
from verifier.reports.alignment import Track, align
from verifier.reports.panels import Panel, panel, visible, windows
from verifier.reports.patterns import Marking, marking
from verifier.reports.values import labelled, plain, text
from verifier.results import Check

_MOST_PANELS = 6
_WHOLE_READ = 40
_CONTEXT = 4
_IN_THE_PICTURE = ("read", "errors", "string", "duplicated", "thresholds")


@dataclass
class Exhibit:
    """`legend` says how to read the panels."""

    facts: list[tuple[str, str]]
    panels: list[Panel] = field(default_factory=list)
    legend: str = ""

    @property
    def essentials(self) -> list[tuple[str, str]]:
        """Without what the picture shows as well, and without a message that is its own word."""
        values, hidden = dict(self.facts), _IN_THE_PICTURE if self.panels else ()
        return [
            (label, value)
            for label, value in self.facts
            if label not in hidden
            and not (label.startswith("message") and values.get(f"word{label[7:]}") == value)
        ]


def exhibit(check: Check) -> Exhibit:
    """Draw words with a read, or a statement's strings. Any other key is listed as it is."""
    witness, parameters = dict(check.witness or {}), check.parameters
    marks = marking(check.claim, parameters)
    if strands := _strands(witness, parameters):
        return _with_read(strands, witness, parameters, marks)
    if check.claim == "distinct-sums" and "sides" in witness:
        witness = {"equal sums": _equation(witness.pop("sides"), parameters), **witness}
    if witness.get("adapters") == ["", ""]:
        del witness["adapters"]
    shown = Exhibit(list(labelled(witness)))
    if "thresholds" in witness:
        marks = Marking("pattern", tuple(witness["thresholds"]))
    texts = [(key, witness.get(key)) for key in ("string", "pumped")]
    tracks = [Track(plain(k), v, range(len(v))) for k, v in texts if isinstance(v, str) and v]
    if tracks and marks.thresholds:
        window = windows(max(len(track.symbols) for track in tracks), [], 0)[0]
        shown.panels, shown.legend = [panel(tracks, None, window, marks, 0)], _periods(marks)
    return shown


def _strands(witness: dict[str, Any], parameters: dict[str, Any]) -> list[tuple[str, str]]:
    """The named words with their adapters, if the witness has words and a read of them."""
    left, right, read = parameters.get("left"), parameters.get("right"), witness.get("read")
    words = witness.get("words") or [witness.get("word")]
    if not isinstance(read, list | tuple) or len(read) < 2 or (read[0], read[-1]) != (left, right):
        return []
    if not all(isinstance(word, str) for word in words):
        return []
    names = ["sent"] if len(words) == 1 else [f"word {i + 1}" for i in range(len(words))]
    return [(name, f"{left}{word}{right}") for name, word in zip(names, words, strict=True)]


def _with_read(
    strands: list[tuple[str, str]],
    witness: dict[str, Any],
    parameters: dict[str, Any],
    marks: Marking,
) -> Exhibit:
    read, ell = witness["read"], len(witness["read"][0])
    tracks, received = align(strands, read, parameters.get("channel", "deletion"))
    points = [error.columns[-1] for track in tracks for error in track.errors]
    spans = windows(received.columns[-1] + 1, points, ell)
    panels = [panel(tracks, received, span, marks, ell) for span in spans[:_MOST_PANELS]]
    near = [visible(received, range(point)).stop - ell + 1 for point in points]
    facts = [*_facts(witness), ("read", _excerpt(read, near))]
    legend = "Strands include their adapters. A column is one ℓ-mer, shown by its last symbol."
    if any(row.label.strip() == "period" for each in panels for row in each.rows):
        legend += f" {_periods(marks)}"
    if len(spans) > _MOST_PANELS:
        legend += f" Not drawn: {counted(len(spans) - _MOST_PANELS, 'further place')} with errors."
    return Exhibit(facts, panels, legend)


def _facts(witness: dict[str, Any]) -> list[tuple[str, str]]:
    values: dict[str, Any] = {}
    for key, value in witness.items():
        if key in ("words", "messages", "names"):
            values |= {f"{key[:-1]} {i + 1}": item for i, item in enumerate(value)}
        elif key == "reversed":
            values[key] = f"word {value} is the reverse complement of the file's"
        elif key == "second_column":
            values |= {f"second {label}": shown for label, shown in _facts(value)}
        elif key != "read":
            values[key] = value
    sent, decoded = witness.get("message"), witness.get("decoded")
    if isinstance(sent, str) and isinstance(decoded, str) and sent != decoded:
        values["first wrong symbol"] = Prefix.similarity(sent, decoded) + 1
    elif "decoded" in witness and decoded is None:
        values["decoded"] = "no message"
    return list(labelled(values))


def _excerpt(read: Sequence[str], near: list[int]) -> str:
    """The read's ℓ-mers: all of a short one, else its ends and those around each error."""
    kept = {i + step for i in near for step in range(-_CONTEXT, _CONTEXT)} | {0, len(read) - 1}
    parts = []
    for i, lmer in enumerate(read):
        if i in kept or len(read) <= _WHOLE_READ:
            parts.append(lmer)
        elif i - 1 in kept:
            parts.append("…")
    return f"{shortened(' '.join(parts), 800)} ({counted(len(read), 'ℓ-mer')})"


def _periods(marks: Marking) -> str:
    return f"Digits mark each {marks.name}, and give its period: 1 for AAAA, 2 for ACAC."


def _equation(sides: Sequence[Sequence[int]], parameters: dict[str, Any]) -> str:
    sums = [" + ".join(map(text, side)) or "0" for side in sides]
    modulus = parameters.get("modulus")
    return f"{' ≡ '.join(sums)} (mod {text(modulus)})" if modulus else " = ".join(sums)
