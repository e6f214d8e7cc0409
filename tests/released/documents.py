"""Whether today's JSON holds all that the release's did. Keys and checks may be added."""

import math

# Prose, times and provenance keep their key and their type, and nothing else.
_FREE = {
    *("seconds", "summary", "notes", "reductions", "trusted", "statement", "note", "lines"),
    *("error", "reason", "example", "codec_hash", "sha256", "file"),
}


def losses(old, new):
    """Each place at which a program that reads `old` would find something else in `new`."""
    if "checks" not in old:
        return list(_compare("", old, new))
    old = {**old, "checks": [_lasting(check) for check in old["checks"] if _is_kept(check, old)]}
    old["versions"] = dict.fromkeys(old["versions"], str)
    first = _compare("the first check", old["checks"][0], new.get("checks", [None])[0])
    return [*first, *_compare("", old, new)]


def _is_kept(check, report):
    """Beside a proof, the size at which the decoder is tried is the program's own choice."""
    return check["claim"] != "decoder" or report["checks"][0]["method"] == "exhaustive"


def _lasting(check):
    """Only an enumeration promises its count and its witness."""
    if check["method"] == "exhaustive" and check["claim"] in ("code", "decoder"):
        return check
    witness = check["witness"] and dict.fromkeys(check["witness"], object)
    return {**check, "cases": int, "witness": witness}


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
