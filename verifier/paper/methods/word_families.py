"""The strings that enumerations and searches go through."""

import random
from collections.abc import Iterator
from dataclasses import replace
from itertools import count, product
from typing import NamedTuple

from codec.spec.alphabet import symbols
from codec.spec.channel import Setting
from verifier.run import Run
from verifier.witnesses.fields import Unsettled


class Family(NamedTuple):
    """All words over `letters` up to a length, between the adapters of `setting`."""

    setting: Setting
    letters: str
    longest: int

    def __str__(self) -> str:
        return (
            f"up to length {self.longest} over {self.letters} "
            f"between {self.setting.left} and {self.setting.right}"
        )


def families(setting: Setting, most: int) -> list[Family]:
    """The asked adapters, and constant ones, which put even short words beside a periodic stretch.

    No length has more than `most` words.
    """
    letters = symbols(setting.q)
    constant = replace(setting, left=letters[0] * setting.ell, right=letters[0] * setting.ell)
    return [
        Family(where, used, next(n for n in count(1) if len(used) ** (n + 1) > most))
        for where, used in ((setting, letters), (constant, letters[:2]))
    ]


def by_length(chosen: list[Family]) -> Iterator[tuple[Setting, list[str]]]:
    """Each family's words of each length, the shortest first."""
    for length in range(1, max(family.longest for family in chosen) + 1):
        for setting, letters, longest in chosen:
            if length <= longest:
                yield setting, ["".join(word) for word in product(letters, repeat=length)]


def described(chosen: list[Family]) -> str:
    """The families in words."""
    return ", and ".join(map(str, chosen))


def packed(rng: random.Random, letters: str, length: int, reach: int, ell: int) -> str:
    """A random string made of stretches with periods up to `reach`, which often overlap."""
    string = rng.choices(letters, k=reach)
    while len(string) < reach + length:
        period = rng.randint(1, reach)
        for _ in range(rng.randint(0, max(1, ell - reach))):
            string.append(string[-period])
        string += rng.choices(letters, k=rng.randint(0, 2))
    return "".join(string[reach : reach + length])


def keep_time(run: Run) -> None:
    """Give up once the time is over."""
    if run.expired:
        raise Unsettled("the time limit was reached")
