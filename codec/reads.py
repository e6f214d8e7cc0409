"""Checking a read before it is decoded, and saying why it could not be."""

from collections.abc import Sequence

from codec.spec import alphabet
from codec.spec.channel import Channel, Setting
from codec.spec.errors import DecodeError


def to_digits(read: Sequence[str], setting: Setting) -> bytes:
    """The read's ℓ-mers one after another, or a `DecodeError` if it is not well formed."""
    q, ell = setting.q, setting.ell
    if isinstance(read, str):
        raise DecodeError("the read is one string: it must be a list of ℓ-mers, as codec.isi gives")
    if len(read) < 2:
        raise DecodeError(f"the read has {len(read)} ℓ-mers: it needs at least the two adapters")
    if set(map(len, read)) != {ell}:
        at = next(i for i, lmer in enumerate(read) if len(lmer) != ell)
        raise DecodeError(
            f"ℓ-mer {at + 1}, {read[at]!r}, has {len(read[at])} symbols: it must have ell={ell}"
        )
    text = alphabet.fold("".join(read), q)
    foreign = alphabet.first_foreign(text, q)
    if foreign is not None:
        raise DecodeError(
            f"ℓ-mer {foreign // ell + 1} has {text[foreign]!r} at position {foreign % ell + 1}: "
            f"at q={q} the symbols are {alphabet.symbols(q)}"
        )
    for end, found, side in (("starts", text[:ell], "left"), ("ends", text[-ell:], "right")):
        if found != getattr(setting, side):
            raise DecodeError(
                f"the read {end} with {found}, not with the {side} adapter {getattr(setting, side)}"
            )
    return alphabet.to_digits(text, q)


def diagnose(count: int, setting: Setting, n: int, t: int) -> str:
    """Why a well-formed read of `count` ℓ-mers has no message."""
    sent = n + setting.ell + 1
    most = sent + t if setting.channel is Channel.EDIT else sent
    errors = f"t={t} {setting.channel}{'s' if t > 1 else ''}"
    if not sent - t <= count <= most:
        return f"the read has {count} ℓ-mers: within {errors} it has {max(2, sent - t)} to {most}"
    return f"no codeword was found within {errors} of the read"
