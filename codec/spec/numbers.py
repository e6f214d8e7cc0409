"""Primes, and numbers in base q."""

from itertools import count

import flint


def is_prime(number: int) -> bool:
    """Whether a number is prime."""
    return bool(flint.fmpz(number).is_prime())


def width(size: int, q: int) -> int:
    """⌈log_q size⌉, exactly: the digits needed for `size` values.

    >>> width(16, 4), width(17, 4)
    (2, 3)
    """
    return next(digits for digits in count() if q**digits >= size)


def in_base(number: int, q: int, digits: int) -> bytes:
    """The last so many digits of a number in base q, most significant first.

    >>> list(in_base(6, 4, 3))
    [0, 1, 2]
    """
    string = bytearray(digits)
    for place in reversed(range(digits)):
        number, string[place] = divmod(number, q)
    return bytes(string)
