"""Symbols as people write them, and as the digits 0..q-1 that kernels use."""

from codec.spec.errors import ParameterError

DIGITS = "0123456789abcdefghijklmnopqrstuvwxyz"
BASES = "ACGT"


def symbols(q: int) -> str:
    """The alphabet of size q, in order.

    >>> symbols(4), symbols(3)
    ('ACGT', '012')
    """
    return BASES if q == 4 else DIGITS[:q]


def fold(text: str, q: int) -> str:
    """Bring letters to the alphabet's case, and read U as T."""
    return text.translate(_TO_BASES if q == 4 else _TO_DIGITS)


def tidy(text: str, q: int) -> str:
    """Drop white space, fold case and read U as T. Foreign symbols stay, for the caller to name.

    >>> tidy(" acg u", 4)
    'ACGT'
    """
    return fold("".join(text.split()), q)


def first_foreign(text: str, q: int) -> int | None:
    """The index of the first symbol outside the alphabet, if there is one."""
    if text.isascii() and not text.encode().translate(None, symbols(q).encode()):
        return None
    return len(text) - len(text.lstrip(symbols(q)))


def checked(text: str, q: int, what: str) -> str:
    """`text` tidied, or a `ParameterError` that names `what` and its first foreign symbol."""
    if not isinstance(text, str):
        raise ParameterError(f"{what} is {text!r}: it must be a string of symbols")
    text = tidy(text, q)
    at = first_foreign(text, q)
    if at is not None:
        raise ParameterError(
            f"{what} has {text[at]!r} at position {at + 1}: at q={q} the symbols are {symbols(q)}"
        )
    return text


def to_digits(text: str, q: int) -> bytes:
    """One byte a symbol, for text that is already checked."""
    return text.encode().translate(bytes.maketrans(symbols(q).encode(), bytes(range(q))))


def from_digits(digits: bytes, q: int) -> str:
    """The inverse of `to_digits`."""
    return digits.translate(bytes.maketrans(bytes(range(q)), symbols(q).encode())).decode()


_TO_BASES = str.maketrans("acgtuU", "ACGTTT")
_TO_DIGITS = str.maketrans(DIGITS.upper(), DIGITS)
