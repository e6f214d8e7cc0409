"""How long a separator must be to serve between every head and every clean tail.

It is a game. A separator is spoilt if some pattern holds one of its symbols, and each way to
spoil it is a set of equalities among the symbols around it. An adversary tries to pick one way
for every separator at once. If that always forces two different letters to be equal, or puts a
pattern into the clean tail, then some separator always serves.
"""

from functools import lru_cache
from itertools import product

from codec.spec.clean import Separator
from codec.spec.patterns import Rule

_LONGEST = 6
_MAX_SEPARATORS = 256
_MAX_PERIODS = 5  # with more, and both sides free, the game outgrows its limit of work
_MAX_WORK = 1_000_000  # beyond it a length counts as unproved

Equalities = tuple[tuple[int, int], ...]


@lru_cache(maxsize=64)
def shortest_separator(rule: Rule, q: int, head: bytes | None = None) -> Separator | None:
    """The shortest that is proved to serve after `head`, or after any head."""
    if head is None and len(rule.thresholds) > _MAX_PERIODS:
        return None
    for length in range(1, _LONGEST + 1):
        letters = q if length == 1 else min(q, 5 if length == 2 else 4)
        if letters**length > _MAX_SEPARATORS:
            break
        if not _Game(rule, q, head).can_spoil_all(Separator(length, letters)):
            return Separator(length, letters)
    return None


class _Game:
    """Cells 0..q-1 are the letters, and further cells the unknown symbols on either side.

    A position gives each cell the least cell that it is known to equal.
    """

    def __init__(self, rule: Rule, q: int, head: bytes | None) -> None:
        self.rule, self.q, self.work = rule, q, 0
        span = max(rule.thresholds)
        self.tail = list(range(q, q + span))
        self.head = list(range(q + span, q + 2 * span) if head is None else head)
        self.opening = bytes(range(q + 2 * span))
        self.unclean = self._patterns(self.tail, 0, 1)
        self.lost: set[bytes] = set()

    def can_spoil_all(self, separator: Separator) -> bool:
        start = len(self.head)
        ways = [
            self._patterns([*self.head, *letters, *self.tail], start, start + separator.length)
            for letters in product(range(separator.letters), repeat=separator.length)
        ]
        return self._wins(self.opening, ways)

    def _patterns(self, cells: list[int], low: int, high: int) -> list[Equalities]:
        """The ways for a pattern to hold one of cells[low:high]."""
        return [
            tuple((cells[i], cells[i + period]) for i in range(start, start + length - period))
            for period, length in enumerate(self.rule.thresholds, 1)
            for start in range(max(0, low - length + 1), min(high, len(cells) - length + 1))
        ]

    def _wins(self, position: bytes, ways: list[list[Equalities]]) -> bool:
        if self.work > _MAX_WORK:
            return True
        if position in self.lost or any(self._play(position, w) == position for w in self.unclean):
            return False
        self.lost.add(position)  # a win ends the whole search, so a second visit follows a loss
        unspoilt = []
        for options in ways:
            outcomes = {self._play(position, way): way for way in options}
            outcomes.pop(b"", None)
            if not outcomes:
                return False
            if position not in outcomes:
                unspoilt.append(outcomes)
        if not unspoilt:
            return True
        unspoilt.sort(key=len)
        rest = [list(outcomes.values()) for outcomes in unspoilt[1:]]
        return any(self._wins(following, rest) for following in unspoilt[0])

    def _play(self, position: bytes, way: Equalities) -> bytes:
        """The position with these equalities added, or nothing if they equate two letters."""
        self.work += 1
        for i, j in way:
            low, high = position[i], position[j]
            if low != high:
                if low > high:
                    low, high = high, low
                if high < self.q:
                    return b""
                position = position.replace(
                    self.opening[high : high + 1], self.opening[low : low + 1]
                )
        return position
