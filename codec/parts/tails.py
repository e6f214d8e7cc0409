"""Choosing a classical tail, and its sizes."""

from itertools import count
from math import comb

from codec.parts.numbers import prime_from
from codec.spec.channel import Channel
from codec.spec.errors import ParameterError
from codec.spec.numbers import width
from codec.spec.tails import Compressed, Repetition, Tail, VarshamovTenengolts, most_near

_MAX_SEARCH = 2**27  # symbols that compression may handle for one word


def classical_tail(name: str | None, channel: Channel, q: int, t: int, digits: int) -> Tail:
    """The named tail, or the shortest that applies. Ties go to the simpler one."""
    if name is not None:
        return _BUILDERS[name](channel, q, t, digits)
    tails = []
    for build in _BUILDERS.values():
        try:
            tails.append(build(channel, q, t, digits))
        except ParameterError:
            continue
    return min(tails, key=lambda tail: tail.length)


def search_work(q: int, digits: int, radius: int) -> int:
    """The symbols that compression handles to find one label."""
    reach = min(radius, digits)
    return int(comb(digits, reach) ** 2 * q**reach * digits)


def _deletions(channel: Channel, t: int) -> int:
    return t if channel is Channel.DELETION else 2 * t


def _repetition(channel: Channel, q: int, t: int, digits: int) -> Tail:
    return Repetition(digits=digits, copies=_deletions(channel, t) + 1)


def _vt(channel: Channel, q: int, t: int, digits: int) -> Tail:
    if t != 1:
        raise ParameterError(f"tail='vt' corrects one error, and this tail must correct {t}")
    if channel is Channel.EDIT and q > 2:
        raise ParameterError(f"tail='vt' corrects a substitution only at q=2, and q={q}")
    if channel is Channel.DELETION and q == 2:
        n = next(n for n in count(digits) if n - width(n + 1, 2) >= digits)
        modulus = n + 1
    else:
        n = next(n for n in count(digits + 2) if n - width(n, q) - 1 >= digits)
        modulus = q * n
    return VarshamovTenengolts(
        digits=digits, checks=n - digits, modulus=modulus, differential=q > 2
    )


def _compressed(channel: Channel, q: int, t: int, digits: int) -> Tail:
    radius = _deletions(channel, t)
    if search_work(q, digits, radius) > _MAX_SEARCH:
        raise ParameterError(
            f"tail='compressed' would search more than {_MAX_SEARCH:,} symbols for each word, with "
            f"{digits:,} digits against {radius} deletions; use tail='repetition'"
        )
    # Two payloads' polynomials agree at fewer than `digits` points, so some point tells all apart.
    modulus = prime_from(max(q, most_near(q, digits, radius) * (digits - 1) + 1))
    checks = width(modulus**2, q)
    return Compressed(
        digits=digits, radius=radius, modulus=modulus, checks=checks, copies=radius + 1
    )


_BUILDERS = {"repetition": _repetition, "vt": _vt, "compressed": _compressed}
