"""The strings that the tests want a word to be: each drives one counter through its range."""

from collections.abc import Iterator
from itertools import cycle

from codec.code import Code
from codec.spec.alphabet import to_digits
from codec.spec.clean import Clean
from verifier.checks.directed.spread import Allowance, spread
from verifier.checks.directed.strings import Pieces, Text

Strings = Iterator[bytes]


def compositions(total: int, most: int) -> list[tuple[int, ...]]:
    """The lists of positive numbers with this sum.

    >>> compositions(3, 10)
    [(3,), (2, 1), (1, 2), (1, 1, 1)]
    """
    cuts = spread(*[("", " ")] * (total - 1), most=most)
    texts = ("." + "".join(f"{cut}." for cut in each) for each in cuts)
    return [tuple(map(len, text.split())) for text in texts] if total else []


class Shapes:
    """Strings of `size` symbols: messages where a word starts with its message, else words."""

    def __init__(self, code: Code, errors: int, size: int, allowance: Allowance) -> None:
        self.code, self.errors, self.size = code, max(1, errors), size
        self.pieces, self.allowance = Pieces(code, size), allowance
        self.thresholds = self.pieces.rule.thresholds
        self.periods = range(1, min(len(self.thresholds), code.ell) + 1)
        self.banned = code.digest is None and isinstance(code.tail, Clean)
        self.leads = [0, *self.pieces.births] if code.digest else range(0, size, code.ell)

    def periodic(self) -> Strings:
        """Constant strings, those of one longer period, and one of all the letters."""
        q = self.code.q
        for (letter,) in spread(range(q), most=self._most(q)):
            yield bytes([letter]) * self.size
        for period, turn in spread(range(2, 2 * self.code.t + 2), range(2), most=self._most(16)):
            yield self.pieces.text(turn=turn).stretch(period, self.size).done()
        yield bytes(i % q for i in range(self.size))

    def counts(self) -> Strings:
        """Every number of patterns up to the largest, at the start and at the end."""
        for lead, late in spread(self.leads, (True, False), most=self._most(400)):
            yield self.pieces.text().plain(late * (self.size - lead)).crowd(lead).done()

    def indices(self) -> Strings:
        """Every index with every period: a stretch to pump behind so many patterns.

        It overlaps the last of them or not, and is followed by none, by more, or by nothing.
        """
        cases = spread(self.leads, self.periods, (False, True), range(3), most=self._most(2400))
        for turn, (lead, period, overlapping, rest) in enumerate(cases):
            text = self._lead(lead, turn)
            length = text.room if rest == 2 and not self.banned else self._pumpable(period)
            text = text.keep(period, length) if overlapping else text.stretch(period, length)
            yield text.crowd(text.room * (rest == 1)).done()

    def lengths(self) -> Strings:
        """Every length of a stretch, at the start, in the middle and at the end."""
        lengths = range(2, 1 + (max(self.thresholds) if self.banned else self.size))
        cases = spread(lengths, self.periods, range(3), most=self._most(2400))
        for turn, (length, period, place) in enumerate(cases):
            start = (self.size - length) * place // 2
            yield self.pieces.text(turn=turn).plain(start).stretch(period, length).done()

    def starts(self) -> Strings:
        """Every start of a stretch that can be pumped."""
        cases = spread(range(self.size), self.periods, most=self._most(1200))
        for turn, (start, period) in enumerate(cases):
            text = self.pieces.text(turn=turn).plain(start)
            yield text.stretch(period, self._pumpable(period)).done()

    def edges(self) -> Strings:
        """Stretches that go on from the left adapter, and that may go on past the string's end."""
        right, lengths = to_digits(self.code.right, self.code.q), range(1, self._pumpable(1) + 3)
        for length, period in spread(lengths, self.periods, most=self._most(200)):
            yield self.pieces.text().keep(period, length).done()
            if not self.code.head:
                ending = (right[:period] * length)[-length:]
                yield (self.pieces.text().done() + ending)[-self.size :]
        cases = spread(lengths, self.periods, range(3), range(4), most=self._most(1200))
        for length, period, short, turn in cases:
            text = self.pieces.text(turn=turn)
            if turn % 2:  # a change further left gives the tail other symbols
                text.plain(length).stretch(1, self._pumpable(1))
            yield text.plain(text.room - length - short).stretch(period, length).done()

    def adapters(self) -> Strings:
        """A copy of an adapter, or of both, at the start, at the end and between."""
        left, right = (to_digits(side, self.code.q) for side in (self.code.left, self.code.right))
        for turn, own in enumerate((left, right, right + left)):
            for (start,) in spread(range(self.size - len(own) + 1), most=self._most(40)):
                yield self.pieces.text(turn=turn).plain(start).spell(own).done()

    def vectors(self) -> Strings:
        """Stretches whose periods add up to the budget, so that all can be pumped at once.

        They stand side by side, far apart, with patterns between them, or at both ends.
        """
        periods = compositions(min(self.errors, len(self.periods)), 32)
        cases = spread(self.leads, periods, range(4), most=self.allowance.some(700, 3))
        for turn, (lead, own, layout) in enumerate(cases):
            needed = sum(map(self._pumpable, own))
            text = self._lead(min(lead, max(0, self.size - needed)), turn)
            gap = (text.room - needed) // max(1, len(own) - 1)
            for at, period in enumerate(own):
                if layout == 3 and at == len(own) - 1:
                    text.plain(text.room - self._pumpable(period) + turn % 3)
                elif at and layout in (1, 2):
                    text = text.plain(gap) if layout == 1 else text.crowd(gap - turn % 5)
                text.stretch(period, self._pumpable(period))
            yield text.done()

    def tiles(self) -> Strings:
        """As many stretches to pump as fit, of one period or of each in turn."""
        kinds = [*((period,) for period in self.periods), tuple(self.periods)]
        cases = spread(range(self.errors + 1), kinds, range(3), most=self.allowance.some(48, 2))
        for turn, (short, periods, third) in enumerate(cases):
            text, following = self._lead(self.size * third // 3, turn), cycle(periods)
            while text.room > 0:
                period = next(following)
                length = min(self.code.ell + period - short, self._pumpable(period))
                text.stretch(period, max(period + 1, length))
            yield text.done()

    def _lead(self, length: int, turn: int) -> Text:
        text = self.pieces.text(turn=turn)
        return text.crowd(length) if self.code.digest else text.plain(length)

    def _pumpable(self, period: int) -> int:
        """A length at which every pump of a stretch is as cheap as it can be, if it is allowed."""
        length = self.code.ell - 1 + max(period, self.errors)
        return min(length, self.thresholds[period - 1] - 1) if self.banned else length

    def _most(self, usual: int) -> int:
        return self.allowance.most(usual, least=2)
