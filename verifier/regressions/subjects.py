"""Whether a task is still about the same thing: its parameters, its words, and what they cost."""

from collections.abc import Iterator
from typing import Any

from codec.parameters import gc_range, motifs
from codec.registry import NAMES
from codec.spec.limits import IUPAC, LIMIT_KEYS
from codec.strands import reverse_complement
from verifier.helpers.entries import new_pairings
from verifier.helpers.wording import counted, shortened
from verifier.regressions.changes import Change, Kind, by_sign
from verifier.replay.frame import Part
from verifier.reports.values import text

_OF_THE_CHANNEL = ("q", "ell", "left", "right")
_SIZES = ("k", "n", "shortest", "words")
_OF_A_CLAIM = ("channel", "errors", "messages", "both_strands", "pairs", "groups")
_OF_A_MARGIN = (*_OF_THE_CHANNEL, "channel", "both_strands", "pairs", "groups")
_WITH_WORDS = ("certify", "hunt pair")


def of_subjects(old: Part, new: Part) -> Iterator[Change]:
    """Both must have begun their checks."""
    if old.command in _WITH_WORDS:
        yield from _of_redundancy(old, new)
        yield from _of_a_codes_words(old, new)
    if old.command in ("codebook", "store"):
        yield from _of_listed_words(old, new)
    if old.command != "hunt frontier":  # each of its cells has parameters of its own
        yield from _of_parameters(old, new)
    yield from _of_inputs(old, new)


def _of_parameters(old: Part, new: Part) -> Iterator[Change]:
    """A certificate is lost if the new one is for less, or for something else."""
    was, now = (_stated(part) for part in (old, new))
    for key in was | now:
        if was.get(key) == now.get(key) or (key == "t" and _follows_errors(was, now)):
            continue
        before, after = (shortened(text(stated.get(key)), 60) for stated in (was, now))
        said = f"The parameter {key} went from {before} to {after}."
        gain = _gain(key, was.get(key), now.get(key), old.command)
        if gain and _was_certified(old, key) and (gain < 0 or _was_certified(new, key)):
            yield from by_sign(gain, "parameters", said)
        else:
            yield Change(Kind.CHANGE, "parameters", said)


def _stated(part: Part) -> dict[str, Any]:
    """A codebook's limits are parameters of a check of their own."""
    limits = (check["parameters"] for check in part.checks.values() if check["claim"] == "limits")
    kept = {key: stated[key] for stated in limits for key in LIMIT_KEYS if key in stated}
    return {key: v for key, v in (part.first["parameters"] | kept).items() if key[-4:] != "_str"}


def _follows_errors(was: dict[str, Any], now: dict[str, Any]) -> bool:
    return all(stated.get("t") == stated.get("errors") for stated in (was, now))


def _was_certified(part: Part, key: str) -> bool:
    """Whether the check that has this parameter is a certificate."""
    own = (check for check in part.checks.values() if key in check["parameters"])
    return bool(next(own, part.first)["verdict"] == "certified")


def _gain(key: str, was: Any, now: Any, command: str | None) -> int:
    """Above 0 if the new claim implies the old, and 0 for what the words' own rules judge."""
    if command == "simulate" or (key in _SIZES and command not in ("lemmas", "bounds")):
        return 0
    if key in LIMIT_KEYS:
        return 1 if _is_as_strict(key, was, now) else -1
    if key in _OF_A_CLAIM:
        return _gain_of_a_claim(key, was, now)
    if command in _WITH_WORDS and key not in _OF_THE_CHANNEL:
        return 0
    if key == "weights" and isinstance(was, list) and isinstance(now, list):
        return 1 if {*was} <= {*now} else -1
    return now - was if key in ("t", "n") and was and now else -1


def _gain_of_a_claim(key: str, was: Any, now: Any) -> int:
    if key == "errors":
        return int((now or 0) - (was or 0))
    if key in ("channel", "both_strands"):
        return 1 if now in ("edit", True) else -1
    return (now is None) - (was is None)  # each of the others narrows the claim


def _is_as_strict(key: str, was: Any, now: Any) -> bool:
    if was is None or now is None:
        return was is None
    if key == "gc":
        (low, high), (new_low, new_high) = gc_range(was), gc_range(now)
        return low <= new_low and new_high <= high
    if key == "max_run":
        return bool(now <= was)
    return all(any(_bans(new, old) for new in motifs(now)) for old in motifs(was))


def _bans(motif: str, other: str) -> bool:
    """Whether a word without the motif on either strand is also without the other."""
    places = [IUPAC[letter] for letter in other]
    return any(
        all({*side[start + at]} <= {*IUPAC[letter]} for at, letter in enumerate(motif))
        for side in (places, list(map(reverse_complement, reversed(places))))
        for start in range(len(other) - len(motif) + 1)
    )


def _of_redundancy(old: Part, new: Part) -> Iterator[Change]:
    """With --shortest, the length is that of the pair, and not the code's."""
    was, now = (_redundancy(part) for part in (old, new))
    claims = {check["claim"] for part in (old, new) for check in part.checks.values()}
    if was is not None and now is not None and "no-shorter-pair" not in claims:
        said = (
            f"The redundancy {'grew' if now > was else 'shrank'} from {was:g} to {now:g} symbols."
        )
        yield from by_sign(was - now, "redundancy", said)


def _redundancy(part: Part) -> float | None:
    stated = part.first["parameters"]
    if stated.get("k") is not None and stated.get("n") is not None:
        return float(stated["n"] - stated["k"])
    found: float | None = part.first.get("redundancy_at_most")
    return found


def _of_a_codes_words(old: Part, new: Part) -> Iterator[Change]:
    """A release without fingerprints leaves only the parameters, which fix a built-in code."""
    was, now = (part.first.get("words_sha256") for part in (old, new))
    if was and now:
        changed = was != now
        if old.first["parameters"].get("n") == new.first["parameters"].get("n"):
            changed |= old.first.get("words") != new.first.get("words")  # of a construction
    else:
        first, second = (_identity(part) for part in (old, new))
        changed = first != second
        if was and "words_sha256" in new.first and new.verdict == "certified":
            yield Change(
                Kind.REGRESSION, "words", "There was no time to take the words' fingerprint."
            )
        elif not changed and first.get("code") not in NAMES:
            yield Change(
                Kind.CHANGE, "words", "The words are not compared: a report has no fingerprint."
            )
    if changed or _have_other_words(old, new):
        said = "The code's words changed, so strands of the old code may no longer decode."
        yield Change(Kind.REGRESSION, "words", said)
    pools = [part.first.get("pool_sha256") for part in (old, new)]
    if all(pools) and pools[0] != pools[1]:
        yield Change(Kind.CHANGE, "words", "The pool has other messages.")
    if was and now and "entries_sha256" in new.first and not _are_comparable(old, new):
        said = "Only the fingerprint is compared, since the old report's other words are unknown."
        yield Change(Kind.CHANGE, "words", said)


def _are_comparable(old: Part, new: Part) -> bool:
    """Whether both reports tie to their words the same messages, or each single one."""
    same_messages = old.first.get("pool_sha256") == new.first.get("pool_sha256")
    return _both_have("entries", old, new) or (
        same_messages and _both_have("entries_sha256", old, new)
    )


def _have_other_words(old: Part, new: Part) -> bool:
    """Whether some message that both runs encoded has changed its word."""
    if not _are_comparable(old, new):
        return False
    if _both_have("entries", old, new):
        return new_pairings(old.first["entries"], new.first["entries"], of_known_words=False) > 0
    return bool(old.first["entries_sha256"] != new.first["entries_sha256"])


def _both_have(key: str, old: Part, new: Part) -> bool:
    return key in old.first and key in new.first


def _identity(part: Part) -> dict[str, Any]:
    """Release 0.1.0 did not state what a plug-in's factory was asked for."""
    others = ("errors", "messages", "n_asked", "own_length")
    return {key: value for key, value in _stated(part).items() if key not in others}


def _of_listed_words(old: Part, new: Part) -> Iterator[Change]:
    """A kit may gain or change words, as long as it keeps its margin."""
    hashes = [part.first.get("words_sha256") for part in (old, new)]
    if all(hashes) and hashes[0] != hashes[1]:
        yield Change(Kind.CHANGE, "words", "The list has other words.")
    for key in ("columns", "section", "group"):
        before, after = (part.first.get(key) for part in (old, new))
        if before and after and before != after:
            said = f"The words' {key} went from {text(before)} to {text(after)}."
            yield Change(Kind.CHANGE, "input", said)
    same_words = all(hashes) and hashes[0] == hashes[1]
    yield from _of_names(old, new, same_words=same_words)
    yield from _of_margins(old, new, same_words=same_words)


def _of_names(old: Part, new: Part, *, same_words: bool) -> Iterator[Change]:
    """Reads of a word that has gone to another's name would be given to the wrong sample."""
    was, now = (part.first.get("entries_sha256") for part in (old, new))
    if was == now:
        return
    if _both_have("entries", old, new):
        if moved := new_pairings(old.first["entries"], new.first["entries"], of_known_words=True):
            said = f"{counted(moved, 'word')} went to a name that had another word before."
            yield Change(Kind.REGRESSION, "words", said)
    elif was and now and same_words:
        yield Change(Kind.REGRESSION, "words", "The words are the same, but their names are not.")
    else:
        said = "The names are not compared: a report has none, or too many to list."
        yield Change(Kind.CHANGE, "words", said)


def _of_margins(old: Part, new: Part, *, same_words: bool) -> Iterator[Change]:
    """A margin that is measured in another way may be smaller, though the words are no worse."""
    was, now = (_margin(part) for part in (old, new))
    ways = [{**_stated(part), "groups": "groups" in _stated(part)} for part in (old, new)]
    alike = all(ways[0].get(key) == ways[1].get(key) for key in _OF_A_MARGIN)
    doubt = Kind.CHANGE if same_words else Kind.REGRESSION
    if was is None:
        if not same_words and old.command == "codebook":
            yield Change(
                Kind.CHANGE, "margin", "The margin is not compared: the old report has none."
            )
    elif now is None:
        yield Change(doubt, "margin", "The margin is no longer measured, as with --quick.")
    elif was != now:
        before, after = (
            counted(margin, way["channel"]) if margin >= 0 else "a repeated word"
            for margin, way in zip((was, now), ways, strict=True)
        )
        said = f"The margin {'grew' if now > was else 'shrank'} from {before} to {after}"
        if alike:
            yield from by_sign(now - was, "margin", f"{said}.")
        else:
            kind = doubt if now < was else Kind.CHANGE
            yield Change(kind, "margin", f"{said}, and is measured in another way.")


def _margin(part: Part) -> int | None:
    """The most errors that the words correct, and -1 if one is repeated."""
    if "corrects" not in part.first:
        return None
    return -1 if part.first["corrects"] is None else int(part.first["corrects"])


def _of_inputs(old: Part, new: Part) -> Iterator[Change]:
    """By their hashes, since a name depends on the folder that the command ran in."""
    known = {each["sha256"] for each in old.details.get("inputs", ())}
    for each in new.details.get("inputs", ()) if known else ():
        if each["sha256"] not in known:
            yield Change(Kind.CHANGE, "input", f"The file {each['name']} has changed.")
