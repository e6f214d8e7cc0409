"""Small helpers for tests of codes."""

import warnings

import codec

# The redundancy that the two new codes must reach at q=4, k=150 with the ligation adapters.
REDUNDANCY_TARGETS = [
    ("power-sum", "deletion", 9, 2, 10),
    ("power-sum", "deletion", 9, 4, 17),
    ("power-sum", "deletion", 6, 3, 16),
    ("power-sum", "edit", 9, 3, 14),
    ("power-sum", "edit", 6, 2, 11),
    ("pattern-free", "deletion", 9, 4, 1),
    ("pattern-free", "deletion", 6, 3, 2),
    ("pattern-free", "deletion", 6, 5, 70),
    ("pattern-free", "edit", 9, 3, 1),
    ("pattern-free", "edit", 9, 4, 7),
]


def send(code, message):
    with warnings.catch_warnings(action="ignore", category=codec.UnsafeCodeWarning):
        return codec.isi(code.left + code.encode(message) + code.right, code.ell)


def attempt(code, read):
    """The decoded message, or None."""
    try:
        return code.decode(read)
    except codec.DecodeError:
        return None


def label(parameters):
    return "-".join(str(value) for value in parameters.values())
