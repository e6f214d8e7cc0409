"""Strings that exercise a format: random messages hold almost no patterns."""

from tests.support.reference.setting import letters


def periodic(rng, q, length, longest):
    """Stretches of periods 1 to 4, each of at most `longest` symbols.

    It draws through `random()` alone, which gives the same numbers in every Python release.
    """
    text = ""
    while len(text) < length:
        period, size = 1 + int(4 * rng.random()), 1 + int(longest * rng.random())
        unit = "".join(letters(q)[int(q * rng.random())] for _ in range(period))
        text += (unit * size)[:size]
    return text[:length]


def messages(rng, q, k):
    """Many short stretches, fewer long ones, and the greatest message."""
    return [periodic(rng, q, k, 9), periodic(rng, q, k, 18), letters(q)[-1] * k]
