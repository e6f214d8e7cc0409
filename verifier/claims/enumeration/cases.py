"""Messages by number, and how many cases an enumeration covers."""

from math import comb
from typing import Any

from codec.alphabet import symbols
from codec.parameters import Channel, Setting
from verifier.subjects.pool import Pool


def message_at(index: int, q: int, k: int) -> str:
    """Message number `index`, in lexicographic order.

    >>> message_at(6, 4, 3)
    'ACG'
    """
    letters, alphabet = [], symbols(q)
    while index:
        index, digit = divmod(index, q)
        letters.append(alphabet[digit])
    return "".join(reversed(letters)).rjust(k, alphabet[0])


def message_in(pool: Pool | None, index: int, q: int, k: int) -> str:
    """Message number `index` of a pool, or else of all."""
    return message_at(index, q, k) if pool is None else pool.messages[index]


def binding(pool: Pool | None) -> dict[str, Any]:
    """What ties a checkpoint to a pool."""
    return {} if pool is None else {"messages": pool.size, "pool_sha256": pool.sha256}


def patterns(setting: Setting, n: int, errors: int) -> int:
    """The patterns of exactly so many errors on one word.

    An edit pattern deletes or substitutes some inner ℓ-mers (q^ℓ ways each), and inserts foreign
    ℓ-mers between any two.
    """
    inner = n + setting.ell - 1
    if setting.channel is Channel.DELETION:
        return comb(inner, errors)
    places = sum(comb(inner, errors - i) * comb(inner + i, i) for i in range(errors + 1))
    return int(places * setting.q ** (setting.ell * errors))


def patterns_up_to(setting: Setting, n: int, errors: int) -> int:
    """The patterns of at most so many errors on one word."""
    return sum(patterns(setting, n, count) for count in range(errors + 1))
