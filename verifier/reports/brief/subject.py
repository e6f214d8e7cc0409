"""The line under the headline: the pore, the sizes, the adapters and the file that were checked."""

from collections.abc import Iterator
from typing import Any

from codec.parameters import PORES, setting
from verifier.helpers.wording import counted, listed, number, shortened
from verifier.reports import scope
from verifier.reports.brief.lines import is_about_words, limits, unit
from verifier.reports.values import text
from verifier.results import Check, Report

_PORES = {ell: name for name, ell in PORES.items()}


def of(report: Report) -> list[str]:
    """In words for a code or a list of words, and as parameters for anything else."""
    if not report.checks:
        return []
    first = report.checks[0]
    if "frontier" in report.details or not (is_about_words(first) or "rows" in report.details):
        parts = [scope.setup(report)]
    else:
        parts = list(_of_words(report, first.parameters))
    return list(filter(None, [*parts, _file(report, first)]))


def _of_words(report: Report, given: dict[str, Any]) -> Iterator[str]:
    if "order" in report.details:
        yield report.details["order"]["code"]
    elif "messages" in given or "rows" in report.details:  # the headline does not name it
        yield given["code"]
    q, ell = given.get("q", 4), given["ell"]
    pore = f"{_PORES[ell]} pore, " if ell in _PORES else ""
    yield f"{pore}ℓ={ell}" if q == 4 else f"q={q}, ℓ={ell}"
    yield _sizes(given)
    yield from limits(given)
    own = {key: given[key] for key in ("weights", "modulus") if given.get(key)}
    for key, value in (own | given.get("set", {})).items():
        yield f"{key}={shortened(text(value), 48)}"
    if ell > 1 and "left" in given:  # at ℓ=1 no ℓ-mer overlaps an adapter
        usual, ends = setting(q=q, ell=ell), (given["left"], given["right"])
        is_usual = ends == (usual.left, usual.right)
        yield "default adapters" if is_usual else "between …{} and {}…".format(*ends)
    if "code" in given and given.get("errors", given.get("t")) != given.get("t"):
        yield f"built for t={given['t']}"
    if "error_rate" in given:
        yield f"{100 * given['error_rate']:g}% base errors"


def _sizes(given: dict[str, Any]) -> str:
    k, n, base = given.get("k"), given.get("n"), unit(given)
    if k is not None:
        return counted(k, f"message {base}") + (f" in {number(n)}" if n else "")
    shortest = f"{number(given['shortest'])} to " if "shortest" in given else ""
    return "" if n is None else f"words of {shortest}{counted(n, base)}"


def _file(report: Report, check: Check) -> str:
    """The files that were read, and which part of them: a wrong column must not go unseen."""
    read, parts = check.details, [each["name"] for each in report.details.get("inputs", ())]
    if columns := read.get("columns"):
        parts.append(f"column{'s' * (len(columns) > 1)} {listed(columns)}")
    if "section" in read:
        parts.append(f"section {read['section']!r}")
    if "group" in read:
        parts.append(f"each {read['group']!r} apart")
    return ", ".join(parts + ["on both strands"] * bool(check.parameters.get("both_strands")))
