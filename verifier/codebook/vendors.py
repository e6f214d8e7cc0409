"""The warning about words that a vendor would likely refuse to synthesise.

The thresholds are rules of thumb: each vendor has its own.
"""

from collections.abc import Callable, Sequence
from itertools import groupby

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


def warning(words: Sequence[str], place: Callable[[int], str], advice: str) -> str | None:
    """One line on DNA words, if any is bad. `place` names one by its index."""
    count, firsts = 0, []
    lengths = np.fromiter(map(len, words), np.int64, len(words))
    order = np.argsort(lengths, kind="stable")
    for alike in np.split(order, np.flatnonzero(np.diff(lengths[order])) + 1) if words else ():
        step = max(8, _SYMBOLS_AT_ONCE // int(lengths[alike[0]]))
        for low in range(0, len(alike), step):
            faults = _faults([words[at] for at in alike[low : low + step].tolist()])
            bad = np.flatnonzero(faults.any(axis=0))
            firsts += [(int(alike[low + at]), int(faults[:, at].argmax())) for at in bad[:1]]
            count += len(bad)
    if not count:
        return None
    at, fault = min(firsts)
    first = f"{place(at)}, has {_described(words[at])[fault]}"
    return (
        f"a vendor would likely refuse {number(count)} of {counted(len(words), 'word')}. The "
        f"first, for {first}. {advice}"
    )


def how_to_limit(*, screened: bool) -> str:
    """The advice for words that an encoder made."""
    code = "" if screened else "--code screened with "
    return f"To limit the words, use {code}--max-run, --gc and --avoid"


def _described(word: str) -> tuple[str, str, str]:
    gc = 100 * (word.count("G") + word.count("C")) / len(word)
    run, base = max((len(list(same)), base) for base, same in groupby(word))
    return (
        f"{gc:.3g}% GC, outside {_GC[0]} to {_GC[1]}%",
        f"a run of {run} {base}",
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
