"""The channel of Xie and Chen in plain Python, written from their definitions alone.

Witnesses are replayed here, so this module imports nothing from `codec`, the kernels or the solver
encodings. `sent`, `read`, `a` and `b` are sequences of ℓ-mers, the two adapters included, and
`channel` is "deletion" or "edit".
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise, product

Read = tuple[str, ...]


def lmers(string: str, ell: int) -> list[str]:
    """The ISI channel: every window of ℓ symbols.

    >>> lmers("ATGCA", 4)
    ['ATGC', 'TGCA']
    """
    return [string[i : i + ell] for i in range(len(string) - ell + 1)]


def smallest_gap(first: str, second: str) -> int:
    """The least shift from 1 to ℓ at which two ℓ-mers agree where they overlap."""
    return next(gap for gap in range(1, len(first) + 1) if second.startswith(first[gap:]))


def psi(read: Sequence[str]) -> str:
    """The output string: neighbours joined at their smallest gap.

    >>> psi(["ACTT", "TTTG"])
    'ACTTTG'
    """
    return read[0] + "".join(new[-smallest_gap(old, new) :] for old, new in pairwise(read))


def has_period(string: str, period: int) -> bool:
    """Definition 1, under which a period is shorter than its string."""
    return 0 < period < len(string) and string[period:] == string[:-period]


def least_period(string: str) -> int:
    """The least period, or the length of a string that has none."""
    return next((p for p in range(1, len(string)) if has_period(string, p)), len(string))


def stretches(string: str, period: int) -> Iterator[tuple[int, int]]:
    """Start and exclusive end of each maximal periodic pattern with this period."""
    start = 0
    for i in range(len(string) - period + 1):
        if i + period == len(string) or string[i] != string[i + period]:
            if i > start:
                yield start, i + period
            start = i + 1


def check_patterns(string: str, ell: int, t: int, channel: str) -> list[tuple[int, int, int]]:
    """Definitions 2 and 3: start, exclusive end and least period of each pattern, in order.

    >>> check_patterns("aacac", 7, 3, "deletion")
    [(0, 4, 3), (1, 5, 2)]
    """
    reach = 2 * t if _is_edit(channel) else t
    spans = {
        (start, end)
        for period in range(1, reach + 1)
        for start, end in stretches(string, period)
        if end - start >= ell - reach
    }
    return [(start, end, least_period(string[start:end])) for start, end in sorted(spans)]


def errors_between(
    sent: Sequence[str], read: Sequence[str], channel: str, limit: int | None = None
) -> int | None:
    """The fewest anchored errors that turn `sent` into `read`.

    None if no number does, or none up to `limit`. The time is the length times the errors.
    """
    if not _anchored(sent, read) or any(len(lmer) != len(sent[0]) for lmer in read):
        return None
    if _is_edit(channel):
        return distance(sent[1:-1], read[1:-1], limit)
    lost, rest = len(sent) - len(read), iter(sent[1:-1])
    affordable = limit is None or lost <= limit
    return lost if affordable and all(lmer in rest for lmer in read[1:-1]) else None


def confusable(a: Sequence[str], b: Sequence[str], channel: str, errors: int) -> bool:
    """Whether one read lies within `errors` of both. The lengths may differ."""
    if not _anchored(a, b):
        return False
    edit = _is_edit(channel)
    # With deletions the longer side spends its whole budget, and the shorter that much less.
    budget = 2 * errors - (0 if edit else abs(len(a) - len(b)))
    return distance(a[1:-1], b[1:-1], budget, substitutions=edit) is not None


def reads(sent: Sequence[str], channel: str, errors: int, alphabet: str) -> set[Read]:
    """Every read within budget, `sent` among them."""
    spellings = product(alphabet, repeat=len(sent[0])) if _is_edit(channel) else ()
    foreign = ["".join(symbols) for symbols in spellings]
    found = newest = {tuple(sent)}
    for _ in range(errors):
        newest = {after for before in newest for after in _one_error(before, foreign)} - found
        found = found | newest
    return found


def distance(
    a: Sequence[str], b: Sequence[str], limit: int | None = None, *, substitutions: bool = True
) -> int | None:
    """The edit distance, or None above `limit`, by Ukkonen's furthest-reaching diagonals.

    >>> distance("kitten", "sitting"), distance("kitten", "sitting", substitutions=False)
    (3, 5)
    """
    step = 1 if substitutions else 0
    furthest = {0: 0}  # on the diagonal j − i, the most of `a` that this cost uses up
    for cost in range(len(a) + len(b) + 1 if limit is None else limit + 1):
        following: dict[int, int] = {}
        for diagonal, i in furthest.items():
            j = i + diagonal
            while i < len(a) and j < len(b) and a[i] == b[j]:
                i, j = i + 1, j + 1
            if (i, j) == (len(a), len(b)):
                return cost
            for x, y in ((i, j), (i + 1, j), (i, j + 1), (i + step, j + step)):
                if x <= len(a) and y <= len(b):
                    following[y - x] = max(x, following.get(y - x, 0))
        furthest = following
    return None


def _one_error(read: Read, foreign: Sequence[str]) -> Iterator[Read]:
    for i in range(1, len(read)):
        yield from ((*read[:i], lmer, *read[i:]) for lmer in foreign)
        if i < len(read) - 1:
            yield read[:i] + read[i + 1 :]
            yield from ((*read[:i], lmer, *read[i + 1 :]) for lmer in foreign)


def _anchored(a: Sequence[str], b: Sequence[str]) -> bool:
    return min(len(a), len(b)) >= 2 and a[0] == b[0] and a[-1] == b[-1]


def _is_edit(channel: str) -> bool:
    if channel not in ("deletion", "edit"):
        raise ValueError(f"channel={channel!r}: it must be deletion or edit")
    return channel == "edit"
