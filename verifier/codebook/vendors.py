"""The warning about words that a vendor would likely refuse to synthesise.

The thresholds are rules of thumb: each vendor has its own.
"""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import NDArray

from verifier.helpers.wording import counted, number

_GC = (25, 75)
_GC_FROM = 40
_RUN = 10
_REPEAT = 30
_LONGEST_UNIT = 100
_SYMBOLS_AT_ONCE = 1 << 21

Bits = NDArray[np.uint8]
Flags = NDArray[np.bool_]


def warning(words: Sequence[str], place: Callable[[int], str], *, screened: bool) -> str | None:
    """One line on DNA words of one length, if any is bad. `place` names one by its index."""
    count, first = 0, ""
    step = max(8, _SYMBOLS_AT_ONCE // len(words[0])) if words else 1
    for low in range(0, len(words), step):
        faults = _faults(words[low : low + step])
        bad = np.flatnonzero(faults.any(axis=0))
        if len(bad) and not count:
            at, fault = low + int(bad[0]), int(faults[:, bad[0]].argmax())
            first = f"{place(at)}, has {_described(words[at])[fault]}"
        count += len(bad)
    if not count:
        return None
    return (
        f"a vendor would likely refuse {number(count)} of {counted(len(words), 'word')}. The "
        f"first, for {first}. To limit the words, use {'' if screened else '--code screened with '}"
        "--max-run, --gc and --avoid"
    )


def _described(word: str) -> tuple[str, str, str]:
    gc = 100 * (word.count("G") + word.count("C")) / len(word)
    return (
        f"{gc:.3g}% GC, outside {_GC[0]} to {_GC[1]}%",
        f"a run of {_RUN} or more equal bases",
        f"a tandem repeat of {_REPEAT} or more bases",
    )


def _faults(words: Sequence[str]) -> Flags:
    """A row for each fault of `_described`, and a column for each word."""
    n = len(words[0])
    bases = np.frombuffer("".join(words).encode(), np.uint8).reshape(-1, n).T.copy()
    strong = (bases == ord("G")) | (bases == ord("C"))
    gc = 100 * strong.sum(axis=0)
    skewed = ((gc < _GC[0] * n) | (gc > _GC[1] * n)) & (n >= _GC_FROM)
    # Two bits tell the bases apart, and a byte holds one of them for eight words.
    planes = np.packbits([strong, bases < ord("G")], axis=2)
    runs, repeats = _periodic(planes, 1, _RUN), np.zeros_like(planes[0, 0])
    for unit in range(1, min(n // 2, _LONGEST_UNIT) + 1):
        repeats |= _periodic(planes, unit, max(_REPEAT, 2 * unit))
    found = np.unpackbits(np.stack([runs, repeats]), axis=1, count=len(words)).astype(bool)
    return np.vstack([skewed, found])


def _periodic(planes: Bits, unit: int, length: int) -> Bits:
    """A bit for each word: whether it has a stretch of this length that repeats every `unit`."""
    differs = planes[:, unit:] ^ planes[:, :-unit]
    same, span = ~(differs[0] | differs[1]), 1
    while (shift := min(span, length - unit - span)) > 0:
        same, span = same[shift:] & same[:-shift], span + shift
    found: Bits = np.bitwise_or.reduce(same, axis=0)
    return found
