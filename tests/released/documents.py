"""Whether today's JSON holds all that a release's did. Later ones may add to it."""

import math

# Prose, times and provenance keep their key and their type, and nothing else.
_FREE = {
    *("seconds", "summary", "notes", "reductions", "trusted", "statement", "note", "lines"),
    *("error", "reason", "example", "codec_hash", "verifier_hash", "sha256", "file"),
}
_SIZES = ("ell", "left", "right", "t", "k", "n", "errors")
_RANGE = {"name": str, "reached": int, "of": object}


def losses(old, new):
    """Each place at which a program that reads `old` would find something else in `new`."""
    if "checks" not in old:
        return list(_compare("", old, new))
    old = {**old, "checks": [_lasting(check, old) for check in old["checks"]]}
    old["versions"] = dict.fromkeys(old["versions"], str)
    first = _compare("the first check", old["checks"][0], new.get("checks", [None])[0])
    return [*first, *_compare("", old, new)]


def _lasting(check, report):
    """What a check promises. Only an enumeration that was asked for keeps its count and witness."""
    check = {**check, "obligations": check["obligations"] or list}
    claim, enumerated = check["claim"], check["method"] == "exhaustive"
    first = next(other for other in report["checks"] if other.get("task") == check.get("task"))
    if enumerated and claim == "code":
        return check
    if enumerated and claim == "decoder" and first["method"] == "exhaustive":
        return check
    if enumerated and claim == "decoder":  # beside a proof, the program chooses the size
        same = {key: check["parameters"][key] for key in ("code", "channel", "q")}
        check["parameters"] = {**same, **{key: type(check["parameters"][key]) for key in _SIZES}}
    if enumerated and claim == "no-wrong-message" and first["method"] == "solver":
        check["method"] = str  # it is proved, unless the size that was chosen is the asked one
    return _with_other_reads(check)


def _with_other_reads(check):
    """They give another count and other ranges, and a decoder may fail on them in another way."""
    check = {key: value for key, value in check.items() if key not in ("cases_str", "cases_log10")}
    if "ranges" in check:
        check["ranges"] = [_RANGE] if check["ranges"] else list
    if check["witness"]:
        either = ("decoded", "error") if "read" in check["witness"] else ()
        keys = [key for key in check["witness"] if check["claim"] != "decoder" or key not in either]
        check["witness"] = dict.fromkeys(keys, object)
    return {**check, "cases": int}


def _compare(place, old, new):
    if isinstance(old, type):
        same = isinstance(new, old)
    elif isinstance(old, dict) and isinstance(new, dict):
        for key, value in old.items():
            if key not in new:
                yield f"{place}/{key} is gone"
            else:
                yield from _compare(f"{place}/{key}", _loose(key, value), new[key])
        return
    elif isinstance(old, list) and isinstance(new, list) and old and isinstance(old[0], dict):
        yield from _in_order(place, old, new)
        return
    elif isinstance(old, float) and isinstance(new, float):
        same = math.isclose(old, new)
    else:
        same = type(old) is type(new) and old == new
    if not same:
        yield f"{place} was {old!r:.200} and is {new!r:.200}"


def _loose(key, value):
    if key == "seconds":
        return object
    return type(value) if key in _FREE and not isinstance(value, type) else value


def _in_order(place, old, new):
    start = 0
    for at, entry in enumerate(old):
        tried = [list(_compare(f"{place}/{at}", entry, other)) for other in new[start:]]
        if [] in tried:
            start += tried.index([]) + 1
        else:
            yield from min(tried, key=len, default=[f"{place}/{at} is gone"])
