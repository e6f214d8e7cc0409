"""The parameters that all codes share: their defaults, presets and limits.

Nothing here imports numpy or numba, so a bad value is refused at once.
"""

import os
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from numbers import Real
from operator import index
from typing import Any

from codec.spec import alphabet
from codec.spec.channel import Channel, Setting
from codec.spec.errors import ParameterError
from codec.spec.limits import IUPAC, Limits

MAX_Q = 36
MAX_ELL = 16
MAX_T = 32
MAX_K = 1_000_000
MAX_CHECKS = 64
MAX_JOBS = 1024
USUAL_CHECKS = 6

PORES = {"r9.4": 6, "r10.4": 9}
TAILS = ("repetition", "vt", "compressed")
LIGATION_ADAPTERS = ("CCTGTACTTCGTTCAGTTACGTATTGC", "AGCAATACGTAACTGAAC")
KITS = {"ligation": (LIGATION_ADAPTERS[0] + "T", LIGATION_ADAPTERS[1])}
"""Adapters as real reads show them. Ligation leaves a T before the insert."""
_PER_CENT = re.compile(r"\s*(\d{1,3})\s*%?\s*[-–]\s*(\d{1,3})\s*%?\s*", re.ASCII)
_DIGIT_ADAPTERS = ("1001011100110100", "1001110010110001")


@dataclass(frozen=True)
class Request:
    """What a user asks of a construction. Exactly one of `k` and `n` is set."""

    setting: Setting
    t: int
    k: int | None
    n: int | None = None
    tail: str | None = None
    weights: tuple[int, ...] | None = None
    modulus: int | None = None
    checks: int | None = None
    limits: Limits = Limits()  # noqa: RUF009  (it is frozen)

    def screening(self) -> dict[str, Any]:
        """Those of the options of `screened` that were given."""
        return ({} if self.checks is None else {"checks": self.checks}) | self.limits.as_dict()


def whole(name: str, value: Any, low: int, high: int | None = None) -> int:
    """`value` as an integer within its limits, or an error that gives the nearest that works."""
    if isinstance(value, bool) or not hasattr(value, "__index__"):
        raise ParameterError(f"{name}={value!r}: it must be a whole number")
    number = index(value)
    if number < low or (high is not None and number > high):
        rule = f"at least {low}" if high is None else f"from {low} to {high:,}"
        nearest = low if number < low else high
        raise ParameterError(f"{name}={number}: it must be {rule}; the nearest is {name}={nearest}")
    return number


def is_number(value: Any) -> bool:
    """Whether it is a real number, as numpy's are too, and no Boolean."""
    return isinstance(value, Real) and not isinstance(value, bool)


def cores(jobs: int | None) -> int:
    """The cores to use: all that this process may, unless `jobs` says."""
    if jobs is not None:
        return whole("jobs", jobs, 1, MAX_JOBS)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def one_of(name: str, value: Any, choices: Iterable[str]) -> str:
    """`value` if it is a choice, or an error that lists them and suggests the near one."""
    known = [str(choice) for choice in choices]
    if value in known:
        return str(value)
    near = get_close_matches(str(value).lower(), known, n=1)
    hint = f"; did you mean {near[0]!r}?" if near else ""
    raise ParameterError(f"{name}={value!r}: it must be one of {', '.join(known)}{hint}")


def setting(
    *,
    channel: str = "deletion",
    q: int | None = None,
    ell: int | None = None,
    left: str | None = None,
    right: str | None = None,
    pore: str | None = None,
    kit: str | None = None,
) -> Setting:
    """Fill in defaults and presets, and keep the ℓ adapter symbols next to the word.

    >>> setting(pore="r9.4").left, setting(pore="r9.4", kit="ligation").left
    ('TATTGC', 'ATTGCT')
    """
    if pore is not None:
        q, ell = _preset(pore, q, ell)
    if ell is None:
        raise ParameterError(f"ell is missing: give --ell, or --pore {' or '.join(PORES)}")
    q = whole("q", 4 if q is None else q, 2, MAX_Q)
    ell = whole("ell", ell, 1, MAX_ELL)
    defaults = LIGATION_ADAPTERS if q == 4 else _DIGIT_ADAPTERS
    if kit is not None:
        defaults = kit_adapters(kit)
        for name, given, fixed in (("q", q, 4), ("left", left, None), ("right", right, None)):
            if given != fixed:
                raise ParameterError(
                    f"{name}={given} conflicts with kit {kit}, which sets both adapters at q=4"
                )
    return Setting(
        Channel(one_of("channel", channel, Channel)),
        q,
        ell,
        _adapter("left", defaults[0] if left is None else left, q, ell)[-ell:],
        _adapter("right", defaults[1] if right is None else right, q, ell)[:ell],
    )


def need_overlap(ell: int, subject: str) -> None:
    """Refuse ℓ=1, the classical channel, for a built-in code or a statement of the paper."""
    if ell < 2:
        raise ParameterError(
            f"ell={ell}: it must be at least 2 for {subject}, since ℓ-mers of one symbol do not "
            "overlap; the nearest is ell=2"
        )


def kit_adapters(kit: str) -> tuple[str, str]:
    """A kit's left and right adapters, in full."""
    return KITS[one_of("kit", kit.lower() if isinstance(kit, str) else kit, KITS)]


def full_adapters(
    where: Setting,
    *,
    left: str | None = None,
    right: str | None = None,
    kit: str | None = None,
    **_: Any,
) -> tuple[str, str]:
    """The adapters as they were given to `setting`, which kept only ℓ symbols of each."""
    if kit is not None:
        return kit_adapters(kit)
    usual = LIGATION_ADAPTERS if where.q == 4 else (where.left, where.right)
    return (
        usual[0] if left is None else alphabet.tidy(left, where.q),
        usual[1] if right is None else alphabet.tidy(right, where.q),
    )


def request(
    *,
    t: int | None = None,
    k: int | None = None,
    n: int | None = None,
    tail: str | None = None,
    weights: Sequence[int] | None = None,
    modulus: int | None = None,
    checks: int | None = None,
    max_run: int | None = None,
    gc: str | Sequence[int] | None = None,
    avoid: str | Sequence[str] | None = None,
    **channel: Any,
) -> Request:
    """Check a construction's parameters. Further keywords are those of `setting`."""
    where = setting(**channel)
    if t is None:
        raise ParameterError("t is missing: give the number of errors that the code is built for")
    if k is None and n is None:
        raise ParameterError("the length is missing: give k (message) or n (strand)")
    if k is not None and n is not None:
        raise ParameterError(f"k={k} and n={n}: give the message or the strand length, not both")
    if modulus is not None and weights is None:
        raise ParameterError(f"modulus={modulus}: a modulus goes with your own weights")
    for name, value in (("gc", gc), ("avoid", avoid)):
        if value is not None and where.q != 4:
            raise ParameterError(f"{name}={value!r} is about bases: it needs q=4, not q={where.q}")
    return Request(
        where,
        whole("t", t, 1, MAX_T),
        None if k is None else whole("k", k, 1, MAX_K),
        None if n is None else whole("n", n, 1, 2 * MAX_K),
        None if tail is None else one_of("tail", tail, TAILS),
        None if weights is None else tuple(whole("weight", weight, 0) for weight in weights),
        None if modulus is None else whole("modulus", modulus, 1),
        None if checks is None else whole("checks", checks, 0, MAX_CHECKS),
        Limits(
            None if max_run is None else whole("max_run", max_run, 1, MAX_K),
            None if gc is None else gc_range(gc),
            () if avoid is None else motifs(avoid),
        ),
    )


def _preset(pore: str, q: int | None, ell: int | None) -> tuple[int, int]:
    window = PORES[one_of("pore", pore.lower() if isinstance(pore, str) else pore, PORES)]
    for name, given, fixed in (("q", q, 4), ("ell", ell, window)):
        if given is not None and given != fixed:
            raise ParameterError(
                f"{name}={given} conflicts with pore {pore}, which has {name}={fixed}"
            )
    return 4, window


def _adapter(side: str, text: str, q: int, ell: int) -> str:
    adapter = alphabet.checked(text, q, f"the {side} adapter")
    if len(adapter) < ell:
        raise ParameterError(
            f"the {side} adapter {adapter!r} has {len(adapter)} symbols: "
            f"it needs at least ell={ell}. Add the bases that lie beyond the flank, on the "
            f"side away from the word: {ell - len(adapter)} more on its {side}"
        )
    return adapter


def gc_range(value: Any) -> tuple[int, int]:
    """The least and most per cent, from "40-60" or (40, 60)."""
    text = "-".join(map(str, value)) if isinstance(value, tuple | list) else value
    match = _PER_CENT.fullmatch(text) if isinstance(text, str) else None
    if match is None or not int(match[1]) <= int(match[2]) <= 100:
        raise ParameterError(
            f"gc={value!r}: it must be two whole numbers of per cent, the lower first, as in 40-60"
        )
    return int(match[1]), int(match[2])


def motifs(value: Any) -> tuple[str, ...]:
    """The motifs of "GAATTC,GGTCTC" or of a list, in order and once each.

    >>> motifs("ggtctc, GAATTC,ggucuc")
    ('GAATTC', 'GGTCTC')
    """
    parts = [value] if isinstance(value, str) else value
    if not isinstance(parts, tuple | list) or not all(isinstance(part, str) for part in parts):
        raise ParameterError(f"avoid={value!r}: it must be motifs, as in GAATTC,GGTCTC")
    found = [motif.strip() for part in parts for motif in part.split(",")]
    for motif in found:
        if not motif or not set(motif.upper()) <= {*IUPAC, "U"}:
            raise ParameterError(
                f"avoid={value!r} has the motif {motif!r}: motifs are parted by commas, and each "
                f"is one or more of the IUPAC letters {''.join(IUPAC)}"
            )
    return tuple(sorted({motif.upper().replace("U", "T") for motif in found}))
