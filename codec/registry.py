"""The codes by name, and `build`."""

import os
from bisect import bisect_right
from functools import partial
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from codec.code_file import CodeFile, is_code_file
from codec.construction import Construction
from codec.fingerprint import words_hash
from codec.parameters import (
    MAX_K,
    TAILS,
    USUAL_CHECKS,
    Request,
    full_adapters,
    need_overlap,
    one_of,
    request,
)
from codec.spec.errors import ParameterError

if TYPE_CHECKING:
    from codec.code import Code

# Modules load on use, so that importing `codec` costs next to nothing.
_CONSTRUCTIONS = {
    "grs": "grs:GRS",
    "sidon": "sidon:SIDON",
    "sidon-printed": "sidon:PRINTED",
    "classical": "classical:CLASSICAL",
    "doubled": "sidon:DOUBLED",
    "power-sum": "power_sum:POWER_SUM",
    "pattern-free": "pattern_free:PATTERN_FREE",
    "uncoded": "classical:UNCODED",
    "screened": "screened:SCREENED",
}
NAMES = tuple(_CONSTRUCTIONS)


def construction(name: str) -> Construction:
    """A construction by its name."""
    found: Construction = resolve_name(f"codec.codes.{_CONSTRUCTIONS[one_of('code', name, NAMES)]}")
    return found


def build(
    name: str | os.PathLike[str] | CodeFile, *, strict: bool = True, **parameters: Any
) -> "Code":
    """Build a code from channel, q, ell, t, k or n, left, right, pore, kit and its own options.

    Those are tail, weights and modulus, or for `screened` checks, max_run, gc and avoid.
    Outside the construction's regime this raises `ParameterError`, unless `strict` is off. The
    code's `unmet` then lists the broken conditions. `name` may be a code file, as in
    "order/code.toml", and then any parameter must agree with it.

    >>> build("pattern-free", pore="r10.4", t=3, n=150).k
    149
    """
    if isinstance(name, CodeFile):
        return _from_file(name, strict, parameters)
    if isinstance(name, os.PathLike) or is_code_file(name):
        return _from_file(CodeFile.read(name), strict, parameters)
    one_of("code", name, NAMES)
    asked = request(**parameters)  # a bad value is refused before the code's modules load
    need_overlap(asked.setting.ell, f"the built-in code {name}")
    chosen, setting = construction(name), asked.setting
    _check_applies(name, chosen, asked)
    unmet = [f"{name}: {text}" for text in chosen.unmet(setting.channel, setting.ell, asked.t)]
    if strict and unmet:
        raise ParameterError(unmet[0])
    from codec.code import Code

    k = asked.k or _largest_k(name, chosen, asked)
    parts = chosen.parts(asked, k)
    options: dict[str, Any] = {}
    if "tail" in chosen.accepts and parts["tail"].name in TAILS:
        options["tail"] = parts["tail"].name
    if "checks" in chosen.accepts:
        options |= {"checks": USUAL_CHECKS} | asked.screening()
    if asked.weights is not None:
        options |= {"weights": list(asked.weights), "modulus": parts["digest"].modulus}
        unmet += _weight_faults(parts["digest"])
    if strict and unmet:
        raise ParameterError(unmet[0])
    return Code(
        name=name,
        setting=setting,
        t=asked.t,
        k=k,
        options=options,
        unmet=tuple(unmet),
        adapters=full_adapters(setting, **parameters),
        **parts,
    )


def _from_file(file: CodeFile, strict: bool, given: dict[str, Any]) -> "Code":
    if ":" in file.name:
        raise ParameterError(
            f"{file.place}: {file.name} is not a built-in code: load it with verifier.load_code"
        )
    code: Code = file.built(partial(build, strict=strict), words_hash, given)
    return code


def _check_applies(name: str, chosen: Construction, asked: Request) -> None:
    if asked.setting.channel not in chosen.regime:
        raise ParameterError(
            f"channel={asked.setting.channel}: {name} is a code for "
            f"channel={' or '.join(chosen.regime)}"
        )
    given = [option for option in ("tail", "weights") if getattr(asked, option) is not None]
    for option in (*given, *asked.screening()):
        if option not in chosen.accepts:
            takers = [other for other in NAMES if option in construction(other).accepts]
            verb = "do" if len(takers) > 1 else "does"
            raise ParameterError(f"{name} takes no {option}: only {', '.join(takers)} {verb}")


def _weight_faults(digest: Any) -> list[str]:
    from codec.parts.weights import collision

    if (found := collision(digest)) is None:
        return []
    sides = " = ".join(" + ".join(map(str, side)) for side in found)
    return [f"the weights are not a B_{digest.degree} set: {sides} mod {digest.modulus}"]


def _largest_k(name: str, chosen: Construction, asked: Request) -> int:
    """Words grow with k, so gallop down from n, where the answer is usually close."""
    n = asked.n or 0
    if chosen.largest_k is not None and (k := chosen.largest_k(asked, n)):
        return k
    errors: list[ParameterError] = []

    def length(k: int) -> int:
        try:
            parts = chosen.parts(asked, k)
        except ParameterError as error:
            errors.append(error)
            return n + 1
        return int(parts["tail"].length) + (k if "digest" in parts else 0)

    shortest = length(1)
    if errors:
        raise errors[0]
    if shortest > n:
        raise ParameterError(f"n={n} is too short for {name}: the nearest is n={shortest}, at k=1")
    high = min(n, MAX_K)
    low = max(1, high - max(0, length(high) - n))
    while length(low) > n:
        low, high = max(1, low - 2 * (high - low + 1)), low - 1
    return low + bisect_right(range(low + 1, high + 1), n, key=length)
