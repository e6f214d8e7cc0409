"""Messages for a code whose word is a path in a ranking table, chosen by their paths."""

from collections import Counter
from collections.abc import Callable, Iterator

from codec.spec.clean import Clean
from verifier.checks.directed.spread import Allowance, spread

Option = tuple[int, int]
"""A move, and the state that it leads to."""

Chooser = Callable[[int, int, list[Option], list[int]], Option]
"""From the steps left, the state, its options and the symbols that the moves stand for."""


class Ranks:
    """The inverse of `Clean.path`, apart from the kernels."""

    def __init__(self, tail: Clean, q: int) -> None:
        self.tail, self.q, self.options = tail, q, tail.automaton.options
        self.ways, self.scales = tail.counts[0].data, tail.counts[1]
        self.highest = tail.path(bytes([q - 1]) * tail.digits)

    def nearest(self, word: bytes) -> bytes | None:
        """A message whose word has these symbols wherever it may."""

        def wanted(left: int, _: int, options: list[Option], order: list[int]) -> Option:
            symbol = word[left + self.tail.separator.length]
            return next((each for each in options if order[each[0]] == symbol), options[0])

        return self._message(self._walk(wanted))

    def ends(self, allowance: Allowance) -> Iterator[bytes | None]:
        """At every step, the first rank of each move, and the last rank of the one before it."""
        walks = list(self._tours(allowance.most(8)))
        cases = spread(range(self.tail.steps), range(self.q), most=allowance.most(800, 2))
        for step, move in cases:
            moves = [*walks[step % len(walks)][:step], move]
            yield from (self._message(moves), self._message(moves, less=1))

    def moves(self, allowance: Allowance) -> Iterator[bytes | None]:
        """Paths that between them take each move of each state."""
        enough = 3 * sum(map(len, self.options)) // max(1, self.tail.steps) + 1
        return map(self._message, self._tours(min(enough, allowance.some(600))))

    def _tours(self, count: int) -> Iterator[list[int]]:
        taken: Counter[tuple[int, int]] = Counter()

        def rarest(_: int, state: int, options: list[Option], __: list[int]) -> Option:
            # Deep states lie behind long stretches, and have the higher numbers.
            option = min(options, key=lambda each: (taken[state, each[0]], -each[1]))
            taken[state, option[0]] += 1
            return option

        return (self._walk(rarest) for _ in range(count))

    def _walk(self, choose: Chooser) -> list[int]:
        """A path that can be finished, and that is not above the last message's."""
        moves, state, order, level = [], 0, list(self.tail.order), True
        for left, top in zip(reversed(range(self.tail.steps)), self.highest, strict=True):
            options = [
                (move, following)
                for move, following in self.options[state]
                if self.ways[left, following] and not (level and move > top)
            ]
            move, state = choose(left, state, options, order)
            level = level and move == top
            moves.append(move)
            if self.tail.relative:
                order.insert(0, order.pop(move))
        return moves

    def _message(self, moves: list[int], less: int = 0) -> bytes | None:
        """The least rank of the paths that start so, less `less`, if that is a message."""
        digits, state = [0] * self.tail.digits, 0
        digits[-1] = -less
        for left, move in zip(reversed(range(self.tail.steps)), moves, strict=False):
            options = self.options[state]
            passed = sum(self.ways[left, following] for other, following in options if other < move)
            digits[-1 - self.scales[left]] += passed
            state = dict(options).get(move, 0)
        carry = 0
        for place in reversed(range(len(digits))):
            carry, digits[place] = divmod(digits[place] + carry, self.q)
        return None if carry else bytes(digits)
