"""Numbers, times and other people's text, as they are put before a reader."""

import math
from collections.abc import Sequence

_UNITS = (("years", 31_557_600), ("days", 86_400), ("h", 3600), ("min", 60))


class Detail(str):
    """A sentence on how a check went about its work, which the short verdict leaves out.

    A note that limits what a verdict means is a plain string, and is always shown.
    """

    __slots__ = ()


def printable(text: object) -> str:
    r"""`text` with control characters spelled out, so that it cannot steer a terminal or break XML.

    >>> print(printable("BC\x1b[2J\n01 ℓ"))
    BC\x1b[2J\n01 ℓ
    """
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in str(text))


def number(value: int) -> str:
    """In full up to 15 digits, else rounded. Counts of cases may be too large for a float.

    >>> number(1234567), number(4**150), number(10**400 - 1)
    ('1,234,567', '2.0 × 10^90', '1.0 × 10^400')
    """
    if abs(value) < 10**15:
        return f"{value:,}"
    exponent, fraction = divmod(math.log10(abs(value)), 1)
    mantissa, carry = f"{10**fraction:.1e}".split("e")
    return f"{'-' * (value < 0)}{mantissa} × 10^{int(exponent) + int(carry)}"


def counted(value: int, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "case"), counted(2000, "case")
    ('1 case', '2,000 cases')
    """
    return f"{number(value)} {noun}{'s' * (value != 1)}"


def percent(share: float) -> str:
    """To a tenth, but never as all or none unless it is.

    >>> percent(0.8472), percent(0.99996), percent(1)
    ('84.7%', '99.9%', '100.0%')
    """
    return f"{share if share in (0, 1) else min(max(share, 0.001), 0.999):.1%}"


def listed(names: Sequence[str], most: int = 10) -> str:
    """Other people's names, in quotes.

    >>> listed(["i7", "i5"]), listed(["a", "b", "c"], 2)
    ("'i7', 'i5'", "'a', 'b' and 1 more")
    """
    more = f" and {number(len(names) - most)} more" * (len(names) > most)
    return ", ".join(map(repr, names[:most])) + more


def duration(seconds: float) -> str:
    """A time in the largest unit of which it holds two.

    >>> duration(0.42), duration(95), duration(7300)
    ('0.4 s', '95 s', '2 h')
    """
    for unit, length in _UNITS:
        if seconds >= 2 * length:
            return f"{number(round(seconds / length))} {unit}"
    return f"{seconds:.1f} s" if seconds < 10 else f"{seconds:.0f} s"


def shortened(text: str, most: int) -> str:
    """`text`, without its middle if it is longer than `most`.

    >>> shortened("ACGTACGTACGT", 9)
    'ACG … CGT'
    """
    keep = (most - 3) // 2
    return text if len(text) <= most else f"{text[:keep]} … {text[-keep:]}"
