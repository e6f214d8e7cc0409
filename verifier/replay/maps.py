"""Whether a frontier's cells say what its checks show."""

from collections.abc import Iterator
from typing import Any

from codec.registry import NAMES, construction
from codec.spec.channel import Channel
from verifier.replay.frame import violations
from verifier.witnesses.fields import Json

_SHOWN_BY = {"proved": ("code", "certified"), "code-fails": ("code", "refuted")}


def of_a_map(frontier: Any, checks: list[Json]) -> Iterator[str]:
    """Each fault, as the end of a sentence about the report."""
    if not _is_map(frontier):
        yield "has no map"
        return
    cells = [frontier | cell | {"errors": cell["t"]} for cell in frontier["cells"]]
    for status, finding in _SHOWN_BY.items():
        if _marked(cells, status) != _shown(checks, finding):
            yield f"marks other cells as {status} than its checks show"
    broken = _shown(checks, ("pump-lemma", "refuted"))
    if any(place not in broken for place in _marked(cells, "lemma-fails")):
        yield "marks a cell as lemma-fails without a witness"
    name, channel = frontier["code"], Channel(frontier["channel"])
    for cell in cells:
        claimed = name in NAMES and not any(
            construction(name).unmet(channel, cell["ell"], cell["t"])
        )
        if cell.get("claimed") != claimed:
            yield f"mistakes whether ell={cell['ell']}, t={cell['t']} is in the claimed regime"


def _is_map(frontier: Any) -> bool:
    if any(violations(frontier, "frontier")):
        return False
    if (name := frontier["code"]) in NAMES:
        return frontier["channel"] in list(construction(name).regime)
    return isinstance(name, str) and ":" in name and frontier["channel"] in list(Channel)


def _marked(cells: list[Json], status: str) -> list[list[Any]]:
    return [_place(cell) for cell in cells if cell.get("status") == status]


def _shown(checks: list[Json], finding: tuple[str, str]) -> list[list[Any]]:
    return [_place(c["parameters"]) for c in checks if (c["claim"], c["verdict"]) == finding]


def _place(values: Json) -> list[Any]:
    return [values.get(key) for key in ("code", "channel", "ell", "t", "errors")]
