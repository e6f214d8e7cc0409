"""How many patterns of errors an enumeration covers."""

from math import comb

from codec.spec.channel import Channel, Setting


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
