"""Whether a task's verdicts fell, or the evidence for any of its claims."""

from collections.abc import Iterator
from typing import Any

from verifier.helpers.wording import counted, number
from verifier.regressions.changes import Change, Kind, by_sign
from verifier.replay.frame import Part
from verifier.reports import claims
from verifier.reports.claims import Stated

_RANK = {"refuted": 0, "not checked": 1, "undecided": 1, "tested": 2, "certified": 3}
_TESTS = {
    "exhaustive": "enumeration at a smaller size",
    "covered": "directed tests",
    "sampled": "random sample",
}
_PROOFS = {"solver": "the solver's proof", "automaton": "the proof by automata"}
_CELL_RANK = {"code-fails": 0, "proved": 2}


def of_verdicts(old: Part, new: Part) -> Iterator[Change]:
    """A task that is meant to be refuted regresses if it no longer is."""
    expected = [part.details.get("expect") for part in (old, new)]
    met = [part.details.get("as_expected") for part in (old, new)]
    is_control = expected == ["refuted", "refuted"]
    if old.verdict != new.verdict:
        text = f"The verdict went from {old.verdict} to {new.verdict}"
        if is_control:
            gain = (new.verdict == "refuted") - (old.verdict == "refuted")
            text += ", where a refutation is expected."
            yield from by_sign(gain, "verdict", text) or [Change(Kind.CHANGE, "verdict", text)]
        else:
            yield _moved(old.verdict, new.verdict, "verdict", f"{text}.")
    if met == [True, False] and old.verdict == new.verdict:
        yield Change(Kind.REGRESSION, "verdict", "The task no longer ends as expected.")
    asked = [(part.details.get("expect"), part.details.get("claim")) for part in (old, new)]
    if asked[0] != asked[1]:
        was, now = (f"{expect}{f' of {claim}' if claim else ''}" for expect, claim in asked)
        yield Change(Kind.CHANGE, "task", f"It expected {was}, and now expects {now}.")
    if not (claims.is_begun(_checks(old)) and claims.is_begun(_checks(new))):
        if claims.is_begun(_checks(old)):
            yield Change(Kind.REGRESSION, "evidence", "Nothing was checked this time.")
        return
    if old.command == "hunt frontier":
        yield from _of_cells(old, new)
    else:
        yield from _of_claims(old, new, is_control)
    weak = [claims.weak_refutation(_checks(p), p.details.get("claim")) for p in (old, new)]
    if is_control and met[0] and weak[1] and not weak[0]:
        yield Change(Kind.REGRESSION, "evidence", f"This time {weak[1]}.")


def _checks(part: Part) -> list[Stated]:
    return list(part.checks.values())


def _moved(was: str, now: str, about: str, text: str) -> Change:
    """To lose a counterexample, and find nothing in its place, is no improvement."""
    gain = _RANK.get(now, 1) - _RANK.get(was, 1)
    if gain < 0 and was != "not checked":
        return Change(Kind.REGRESSION, about, text)
    return Change(
        Kind.IMPROVEMENT if gain > 0 and _RANK.get(now, 1) > 1 else Kind.CHANGE, about, text
    )


def _standing(part: Part, claim: str) -> str:
    """A claim is `tested` if nothing is open or refuted, and yet it is not certified."""
    found = claims.verdict_on(claim, part.command, _checks(part))
    own = {check["verdict"] for check in _checks(part) if check["claim"] == claim}
    if found == "undecided" and "undecided" not in own:
        return "tested"
    return found or "not checked"


def _of_claims(old: Part, new: Part, is_control: bool) -> Iterator[Change]:
    names = dict.fromkeys(check["claim"] for part in (old, new) for check in _checks(part))
    for claim in names:
        was, now = (_standing(part, claim) for part in (old, new))
        if was == now:
            yield from _of_evidence(claim, old, new) if now in ("certified", "tested") else ()
        elif len(names) > 1 or (was, now) != (old.verdict, new.verdict):
            text = f"The {claim} claim went from {was} to {now}."
            change = _moved(
                was, now, "evidence" if "refuted" not in (was, now) else "verdict", text
            )
            if is_control and "refuted" in (was, now) and old.details.get("claim") in (None, claim):
                lost = was == "refuted" or old.details.get("as_expected")
                change = change._replace(kind=Kind.REGRESSION if lost else Kind.CHANGE)
            yield change


def _of_evidence(claim: str, old: Part, new: Part) -> Iterator[Change]:
    """One proof is as good as another, but two are better. Tests count only without a proof."""
    was, now = ([c for c in _checks(part) if c["claim"] == claim] for part in (old, new))
    if _standing(new, claim) == "certified":
        had, has = ({*_PROOFS} & {str(c.get("method")) for c in checks} for checks in (was, now))
        for proof in sorted(had ^ has) if had and has and (had < has or has < had) else ():
            text = f"The {claim} claim has {'gained' if proof in has else 'lost'} {_PROOFS[proof]}."
            yield from by_sign(len(has) - len(had), "evidence", text)
        return
    before, after = ({check.get("method"): check for check in checks} for checks in (was, now))
    for method, name in _TESTS.items():
        if gain := (method in after) - (method in before):
            text = f"The {claim} claim has {'gained the' if gain > 0 else 'lost its'} {name}."
            yield from by_sign(gain, "evidence", text)
        elif method in after and old.first["parameters"] == new.first["parameters"]:
            yield from _of_counts(claim, name, before[method], after[method], _alike(old, new))
    if gain := bool(old.first.get("quick")) - bool(new.first.get("quick")):
        text = f"The {claim} claim is {'no longer' if gain > 0 else 'now'} only briefly tested."
        yield from by_sign(gain, "evidence", f"{text[:-1]} (--quick).")


def _alike(old: Part, new: Part) -> bool:
    """Whether one source made both, with one seed. Otherwise they may choose other tests."""
    sources = [(p.document.get("codec_hash"), p.document.get("verifier_hash")) for p in (old, new)]
    return sources[0] == sources[1] and old.first.get("seed") == new.first.get("seed")


def _of_counts(claim: str, name: str, was: Stated, now: Stated, alike: bool) -> Iterator[Change]:
    """A count that has halved is no accident of the seed."""
    old, new = was.get("cases"), now.get("cases")
    if isinstance(old, int) and isinstance(new, int) and 2 * min(old, new) <= max(old, new):
        text = f"The {claim} claim's {name} went from {number(old)} to {counted(new, 'case')}."
        yield from (
            by_sign(new - old, "evidence", text)
            if alike
            else [Change(Kind.CHANGE, "evidence", text)]
        )


def _of_cells(old: Part, new: Part) -> Iterator[Change]:
    was, now = (_cells(part.details.get("frontier")) for part in (old, new))
    for place in was | now:
        before, after = (cells.get(place, "not mapped") for cells in (was, now))
        if before != after:
            text = f"At ℓ={place[0]}, t={place[1]} the map went from {before} to {after}."
            gain = _CELL_RANK.get(after, 1) - _CELL_RANK.get(before, 1)
            counts = (gain < 0 and place in was) or after == "proved"
            yield from (
                by_sign(gain, "verdict", text) if counts else [Change(Kind.CHANGE, "verdict", text)]
            )


def _cells(frontier: Any) -> dict[tuple[int, int], str]:
    return {(cell["ell"], cell["t"]): cell["status"] for cell in frontier["cells"]}
