"""The paper's constructions in plain Python, with the choices that it leaves open as fields.

The tail code is repetition after a fixed `marker`. A constant prefix keeps a code's distance, so
every marker is admissible. Outside the regime, patterns past the paper's m are left out.
"""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import lru_cache

from codec.parameters import MAX_K
from codec.parts.numbers import prime_from
from codec.spec.alphabet import symbols
from codec.spec.channel import Channel, Setting
from codec.spec.numbers import width
from verifier import model
from verifier.paper.printed.weights import bose_chowla, is_bose_chowla
from verifier.witnesses.fields import Json, count_of, demand, items, setting_of, spelled

_patterns = lru_cache(maxsize=2**14)(model.check_patterns)


@dataclass(frozen=True)
class Printed(ABC):
    """A message, then its digest in a classical code."""

    setting: Setting
    t: int
    k: int

    @property
    def reach(self) -> int:
        """The largest period of a check pattern, and the deletions that the tail corrects."""
        return 2 * self.t if self.setting.channel is Channel.EDIT else self.t

    @property
    def m(self) -> int:
        """The paper's bound on the number of check patterns."""
        return self.k + self.reach + 1

    def patterns(self, string: str) -> list[tuple[int, int, int]]:
        """The check patterns of this code's channel."""
        return _patterns(string, self.setting.ell, self.t, self.setting.channel)

    def lengths(self, string: str) -> list[int]:
        """φ, without its padding."""
        return [end - start for start, end, _ in self.patterns(string)]

    @abstractmethod
    def tail(self, prefix: str) -> str:
        """R of the left adapter and the message."""

    def encode(self, message: str) -> str:
        """The codeword."""
        return message + self.tail(self.setting.left + message)

    def sent(self, message: str) -> list[str]:
        """The codeword's ℓ-mers."""
        strand = self.setting.left + self.encode(message) + self.setting.right
        return model.lmers(strand, self.setting.ell)

    def parameters(self) -> Json:
        """What `read` needs to rebuild the code."""
        n = len(self.encode(symbols(self.setting.q)[0] * self.k))
        return {**self.setting.as_dict(), "t": self.t, "k": self.k, "n": n}

    @classmethod
    @abstractmethod
    def standard(cls, setting: Setting, t: int, k: int) -> "Printed":
        """The code with the smallest prime, and every free choice made plainly."""

    @classmethod
    def read(cls, parameters: Json) -> "Printed":
        """The code that a check describes."""
        k = count_of(parameters, "k", 1, MAX_K)
        return cls.standard(setting_of(parameters), parameters["t"], k)

    def _protected(self, value: int, size: int) -> str:
        q = self.setting.q
        digits = (value // q**place % q for place in reversed(range(width(size, q))))
        return "".join(symbols(q)[digit] * (self.reach + 1) for digit in digits)


@dataclass(frozen=True)
class Grs(Printed):
    """The construction of Theorem 13, with the parity checks Σ j^i·f(φ_j) for i < 2t."""

    p: int

    @classmethod
    def standard(cls, setting: Setting, t: int, k: int) -> "Grs":
        return cls(setting, t, k, prime_from(k + t + 2))

    def tail(self, prefix: str) -> str:
        shift = self.setting.ell - self.reach - 1
        vector = list(enumerate(self.lengths(prefix)[: self.m], 1))
        syndrome = (sum(j**i * (size - shift) for j, size in vector) for i in range(2 * self.t))
        return "".join(self._protected(entry % self.p, self.p) for entry in syndrome)


@dataclass(frozen=True)
class Sidon(Printed):
    """The construction of Theorems 15 and 19. Any m Bose–Chowla weights serve, in any order."""

    p: int
    weights: tuple[int, ...]
    marker: str = ""

    @classmethod
    def standard(cls, setting: Setting, t: int, k: int) -> "Sidon":
        m = cls(setting, t, k, 0, ()).m
        p = prime_from(m + (t == 1))  # as Proposition 14 needs
        return cls(setting, t, k, p, bose_chowla(p, t)[:m])

    @classmethod
    def read(cls, parameters: Json) -> "Sidon":
        setting, t, marker = setting_of(parameters), parameters["t"], parameters.get("marker", "")
        k, p = count_of(parameters, "k", 1, MAX_K), count_of(parameters, "p", 2, 2 * MAX_K)
        demand(isinstance(marker, str), "the marker is not a string")
        weights = tuple(items(parameters, "weights", int))
        code = cls(setting, t, k, p, weights, spelled(marker, setting.q, "the marker"))
        demand(len(weights) >= code.m, f"the construction needs {code.m} weights")
        demand(parameters.get("modulus") == code.modulus, "the modulus is not p^t − 1")
        demand(is_bose_chowla(weights, p, t), "the weights are not from a Bose–Chowla set")
        return code

    @property
    def modulus(self) -> int:
        """The order of the group's first factor."""
        return int(self.p**self.t - 1)

    def assigned(self, string: str) -> list[int]:
        """The symbols assigned to each pattern: an overlap goes to the later one."""
        found = self.patterns(string)
        limits = [start for start, _, _ in found[1:]] + [len(string)]
        return [
            min(end, limit) - start for (start, end, _), limit in zip(found, limits, strict=False)
        ]

    def digest(self, string: str) -> tuple[int, int, int]:
        """σ and the two coordinates of h: the count of terms, then the sum."""
        sizes = self.assigned(string)
        total = sum(size * weight for size, weight in zip(sizes, self.weights, strict=False))
        return len(sizes) % 2, sum(sizes) % (self.t + 1), total % self.modulus

    def tail(self, prefix: str) -> str:
        parity, terms, total = self.digest(prefix)
        value = (parity * (self.t + 1) + terms) * self.modulus + total
        return self.marker + self._protected(value, 2 * (self.t + 1) * self.modulus)

    def parameters(self) -> Json:
        choices = {"p": self.p, "weights": list(self.weights), "modulus": self.modulus}
        return super().parameters() | choices | ({"marker": self.marker} if self.marker else {})
