"""One line of a short verdict, and the phrases that several of them share."""

from typing import Any, NamedTuple

from verifier.helpers.wording import counted
from verifier.reports.claims import OF_A_CODE
from verifier.results import Check


class Line(NamedTuple):
    """`word` says how the sentence is known, as in "proved". `tone` is a verdict, for colour."""

    word: str
    text: str
    tone: str = ""


def unit(parameters: dict[str, Any]) -> str:
    """What a strand is made of."""
    return "base" if parameters.get("q", 4) == 4 else "symbol"


def errors(count: int, parameters: dict[str, Any]) -> str:
    """A number of errors with their unit, so that nobody takes ℓ-mers for bases.

    >>> errors(2, {"channel": "edit", "ell": 9}), errors(1, {"channel": "deletion", "ell": 1})
    ('2 ℓ-mer edits', '1 base deletion')
    """
    each = unit(parameters) if parameters.get("ell") == 1 else "ℓ-mer"
    return counted(count, f"{each} {parameters['channel']}")


def is_about_words(check: Check) -> bool:
    """Whether the check is of a code or a list of words on a channel, and not of a statement."""
    return check.claim in OF_A_CODE and {"channel", "ell"} <= check.parameters.keys()


def limits(parameters: dict[str, Any]) -> list[str]:
    """A vendor's limits.

    >>> limits({"max_run": 3, "gc": "45-55", "avoid": "GAATTC,GGTCTC"})
    ['runs of at most 3', 'GC 45–55%', 'no GAATTC, GGTCTC']
    """
    run, gc, avoid = (parameters.get(key) for key in ("max_run", "gc", "avoid"))
    return [
        *([f"runs of at most {run}"] if run else []),
        *([f"GC {gc.replace('-', '–')}%"] if gc else []),
        *([f"no {avoid.replace(',', ', ')}"] if avoid else []),
    ]
