"""The proof for `screened`: the ban leaves one burst or two, and neither goes unseen."""

from collections.abc import Iterator
from itertools import product
from typing import Any

import flint

from codec.spec.channel import Channel
from codec.spec.neighbours import LinearCheck
from codec.spec.patterns import Rule
from codec.spec.screened import Screened
from verifier.proof.lemmas import Case, Fact, Lemma, Proof
from verifier.proof.windows import String, any_of, equal, periodic, unknown

Kind = tuple[int, int]
"""The ℓ-mers that a burst has in one word, and in the other."""


def proof(code: Screened, errors: int) -> Proof:
    """Bursts that cost more than two thirds of `errors` leave no room for a third."""
    return Proof(errors, _steps(code, errors))


def _steps(code: Screened, errors: int) -> Iterator[Lemma | Fact]:
    channel, q, ell = code.setting.channel, code.setting.q, code.setting.ell
    check, search = code.tail.screen.check, code.tail.screen.search
    # The search's own level is a hint. Both the ban and the search are checked against this one.
    level = errors if search is None else min(errors, max(search.level, 2 * errors // 3))
    yield Lemma(
        "ban",
        f"the ban forbids each burst that costs at most {level} of the {2 * errors} between two "
        f"confusable words, which leaves them "
        f"{'one burst' if level == errors else 'at most two bursts'}",
        _cheap_bursts_are_banned(code.rule, channel, ell, errors, level),
    )
    if size := min(code.n, window(channel, ell, errors)):
        yield Fact(
            "check",
            f"the check of length {check.size} sees every change within a window of length "
            f"{size}, as one burst makes",
            lambda: _sees_every_window(check, q, size),
        )
    if pairs := set(_open_pairs(channel, ell, errors, level)):
        tried = {(first[:2], second[:2]) for first, second in search.pairs} if search else set()
        yield Fact(
            "rival-range",
            f"the search for neighbours is set to try all {len(pairs):,} pairs of kinds that two "
            "bursts can have",
            lambda: search is not None and search.ell == ell and pairs <= tried,
        )


def kinds(channel: Channel, errors: int) -> list[Kind]:
    """All bursts that fit between two confusable words."""
    every = product(range(2 * errors + 1), repeat=2)
    return [(a, b) for a, b in every if 0 < channel.cost(a, b) <= 2 * errors]


def window(channel: Channel, ell: int, errors: int) -> int:
    """The most symbols in a row within which a lone burst leaves all differences.

    >>> window(Channel.EDIT, 9, 9), window(Channel.DELETION, 9, 12), window(Channel.EDIT, 9, 4)
    (10, 4, 0)
    """
    return max([0, *(a - ell + 1 for a, b in kinds(channel, errors) if a == b)])


def _is_excluded(channel: Channel, ell: int, level: int, kind: Kind) -> bool:
    """Whether the proof sets out to show that no two words have such a burst."""
    return channel.cost(*kind) <= level or kind[0] == kind[1] < ell


def _cheap_bursts_are_banned(
    rule: Rule, channel: Channel, ell: int, errors: int, level: int
) -> list[Case]:
    """Two strings with the same ℓ-mers at their ends are equal, or the longer is banned."""
    cases = []
    for more, fewer in kinds(channel, errors):
        if more >= fewer and _is_excluded(channel, ell, level, (more, fewer)):
            longer, shorter = unknown("x", ell + more + 1), unknown("y", ell + fewer + 1)
            ends = equal(longer[:ell] + longer[-ell:], shorter[:ell] + shorter[-ell:])
            harmless = equal(longer, shorter) if more == fewer else _banned(rule, longer, ell)
            cases.append(Case([ends], harmless))
    return cases


def _banned(rule: Rule, string: String, ell: int) -> Any:
    """A run that starts before the last ℓ-mer and ends after the first lies in no adapter."""
    return any_of(
        [
            periodic(string[start:end], period)
            for period, length in enumerate(rule.thresholds, 1)
            for start in range(len(string) - ell)
            if (end := max(start + length, ell + 1)) <= len(string)
        ]
    )


def _sees_every_window(check: LinearCheck, q: int, size: int) -> bool:
    """Rows that are independent mod each prime of q have no sum that vanishes mod q."""
    rows = check.rows.tolist()
    return (
        check.q == q
        and size <= check.size
        and all(
            flint.nmod_mat(rows[start : start + size], int(prime)).rank() == size
            for prime, _ in flint.fmpz(q).factor()
            for start in range(len(rows) - size + 1)
        )
    )


def _open_pairs(channel: Channel, ell: int, errors: int, level: int) -> Iterator[tuple[Kind, Kind]]:
    """The first and the second of two bursts that the ban leaves between words of one length."""
    left = [kind for kind in kinds(channel, errors) if not _is_excluded(channel, ell, level, kind)]
    left = [kind for kind in left if channel.cost(*kind) + level < 2 * errors]
    for first, second in product(left, repeat=2):
        balanced = first[0] + second[0] == first[1] + second[1]
        if balanced and channel.cost(*first) + channel.cost(*second) <= 2 * errors:
            yield first, second
