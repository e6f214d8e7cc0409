"""Classical tails: codes that protect a few digits against t deletions or edits of symbols."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import accumulate, count
from math import comb
from operator import mul
from typing import Any, ClassVar, NamedTuple

import numpy as np

from codec.alphabet import to_digits
from codec.errors import ParameterError
from codec.kernels import layout
from codec.parameters import Channel, Setting
from codec.parts.numbers import in_base, prime_from, width
from codec.parts.rules import Rule

_MAX_SEARCH = 2**27  # symbols that compression may handle for one word


class Place(NamedTuple):
    """Where a tail stands: the alphabet, the code's rule, and the strand on either side."""

    q: int
    rule: Rule
    before: bytes
    after: bytes

    @classmethod
    def of_word(cls, setting: Setting, rule: Rule) -> "Place":
        """That of a tail which is the whole word, and so stands between the adapters."""
        q = setting.q
        return cls(q, rule, to_digits(setting.left, q), to_digits(setting.right, q))


@dataclass(frozen=True, kw_only=True)
class Tail(ABC):
    """A code for a payload of `digits` symbols."""

    name: ClassVar[str]
    digits: int

    @property
    @abstractmethod
    def length(self) -> int:
        """The symbols that it adds to a word."""

    @abstractmethod
    def write(self, payload: bytes, place: Place) -> bytes:
        """The tail's symbols for a payload."""

    @abstractmethod
    def fields(self) -> dict[str, Any]:
        """This part of the kernels' specification."""

    def table(self) -> layout.Table:
        """The kernels' table, which only a clean tail needs."""
        return np.zeros(1, np.int32)


@dataclass(frozen=True, kw_only=True)
class Repetition(Tail):
    """Each digit `copies` times."""

    name = "repetition"
    copies: int

    @property
    def length(self) -> int:
        return self.digits * self.copies

    def write(self, payload: bytes, place: Place) -> bytes:
        return _repeated(payload, self.copies)

    def fields(self) -> dict[str, Any]:
        return {"tail": layout.REPETITION, "copies": self.copies}


@dataclass(frozen=True, kw_only=True)
class VarshamovTenengolts(Tail):
    """The words with Σ i·y_i ≡ 0, where y is the word, or its differences if `differential`."""

    name = "vt"
    checks: int
    modulus: int
    differential: bool

    @property
    def length(self) -> int:
        return self.digits + self.checks

    def write(self, payload: bytes, place: Place) -> bytes:
        q, n = place.q, self.length
        y, powers = list(payload), [q**j for j in range(width(n + 1, q))]
        for power in powers:
            y.insert(power - 1, 0)
        y += [0] * (n - len(y))
        missing = -sum(map(mul, y, count(1))) % self.modulus
        if self.modulus == q * n:
            y[-1], missing = divmod(missing, n)
        for power in powers:
            y[power - 1] += missing // power % q
        if self.differential:
            return bytes(total % q for total in accumulate(reversed(y)))[::-1]
        return bytes(y)

    def fields(self) -> dict[str, Any]:
        return {"tail": layout.VT, **vars(self)}


@dataclass(frozen=True, kw_only=True)
class Compressed(Tail):
    """Syndrome compression against `radius` deletions, with a repeated label of `checks` digits."""

    name = "compressed"
    radius: int
    modulus: int
    checks: int
    copies: int

    @property
    def length(self) -> int:
        return self.digits + self.checks * self.copies

    def write(self, payload: bytes, place: Place) -> bytes:
        q, p = place.q, self.modulus
        strings = b"".join([payload, *_near(payload, q, min(self.radius, self.digits))])
        columns = np.frombuffer(strings, np.uint8).reshape(-1, self.digits).T
        for point in (x % p for x in range(q, q + p)):
            values = np.zeros(columns.shape[1], np.int64)
            for column in columns:
                values = (values * point + column) % p
            if values[0] not in values[1:]:
                break
        return payload + _repeated(in_base(point * p + int(values[0]), q, self.checks), self.copies)

    def fields(self) -> dict[str, Any]:
        return {"tail": layout.COMPRESSED, **vars(self)}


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


def rivals(q: int, digits: int, radius: int) -> int:
    """A bound on the strings that share with a given one all but `radius` of their digits."""
    radius = min(radius, digits)
    supersequences = sum(comb(digits, i) * (q - 1) ** i for i in range(radius + 1))
    return int(comb(digits, radius) * supersequences)


def search_work(q: int, digits: int, radius: int) -> int:
    """The symbols that compression handles to find one label."""
    reach = min(radius, digits)
    return int(comb(digits, reach) ** 2 * q**reach * digits)


def _near(string: bytes, q: int, radius: int) -> set[bytes]:
    """The other strings of its length that share with it all but `radius` of their digits."""
    near, letters = {string}, [bytes([digit]) for digit in range(q)]
    for _ in range(radius):
        near = {s[:i] + s[i + 1 :] for s in near for i in range(len(s))}
    for _ in range(radius):
        near = {s[:i] + new + s[i:] for s in near for i in range(len(s) + 1) for new in letters}
    return near - {string}


def _repeated(digits: bytes, copies: int) -> bytes:
    return np.frombuffer(digits, np.uint8).repeat(copies).tobytes()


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
    # A rival's polynomial agrees at fewer than `digits` points, so some point tells all apart.
    modulus = prime_from(max(q, rivals(q, digits, radius) * (digits - 1) + 1))
    checks = width(modulus**2, q)
    return Compressed(
        digits=digits, radius=radius, modulus=modulus, checks=checks, copies=radius + 1
    )


_BUILDERS = {"repetition": _repetition, "vt": _vt, "compressed": _compressed}
