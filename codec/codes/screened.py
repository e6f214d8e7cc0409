"""`screened`: a ban that leaves one burst between two words, or two, and a check that sees them."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from codec.construction import Bound, Construction, Regime
from codec.parameters import USUAL_CHECKS, Request
from codec.parts.lengths import Lengths
from codec.parts.neighbours import neighbour_search
from codec.parts.remedies import NoCode
from codec.parts.rules import burst_rule
from codec.spec.channel import Channel
from codec.spec.errors import ParameterError
from codec.spec.limits import LIMIT_KEYS

_MOST_FILLINGS = 2**20  # of one burst, which the decoder tries in turn

_REGIME: Regime = {Channel.DELETION: (Bound(-2, factor=2),), Channel.EDIT: (Bound(0),)}


def level(channel: Channel, ell: int, t: int) -> int:
    """The cost up to which bursts are banned. Below t, neighbours are searched.

    A ban that forbade three equal symbols in a row would cost more than the search's check symbols.

    >>> [level(Channel.EDIT, 9, t) for t in (4, 6, 9)]
    [4, 6, 6]
    """
    mild = ell - 3 if channel is Channel.EDIT else 2 * ell - 6
    return max(2 * t // 3, min(t, max(1, mild)))


def window(channel: Channel, ell: int, t: int) -> int:
    """The symbols that one burst can change, and so the fewest check symbols."""
    return max(0, (2 * t if channel is Channel.EDIT else t) - ell + 1)


def _lengths(asked: Request) -> Lengths:
    where, t = asked.setting, asked.t
    channel, ell = where.channel, where.ell
    banned = level(channel, ell, t)
    search = neighbour_search(channel, ell, banned, t)
    free = max([t - ell + 1, *(map(search.free, search.shapes) if search else ())])
    if where.q**free > _MOST_FILLINGS:
        raise ParameterError(
            f"a burst can hide {free} symbols, and the limit is {_MOST_FILLINGS:,} ways to fill it"
        )
    checks = max(USUAL_CHECKS if asked.checks is None else asked.checks, window(channel, ell, t))
    return Lengths(where, burst_rule(channel, ell, banned), search, checks, asked.limits)


def _parts(asked: Request, k: int) -> dict[str, Any]:
    with _explained(asked):
        lengths = _lengths(asked)
        return {"rule": lengths.rule, "tail": lengths.shortest(k)}


def _largest_k(asked: Request, n: int) -> int:
    with _explained(asked):
        return _lengths(asked).largest_k(n)


@contextmanager
def _explained(asked: Request) -> Iterator[None]:
    try:
        yield
    except ParameterError as error:
        raise NoCode(asked, error, _works) from None


def _works(asked: Request) -> bool:
    try:
        k = asked.k or _largest_k(asked, asked.n or 0)
        return bool(k and _parts(asked, k))
    except ParameterError:
        return False


SCREENED = Construction(_REGIME, _parts, ("checks", *LIMIT_KEYS), _largest_k)
