"""The H and D of `screened`."""

from hashlib import shake_256


def hashed(text, size):
    return shake_256(text.encode("ascii")).digest(size)


def drawn(text, size):
    return int.from_bytes(hashed(text, size + 8), "big")
