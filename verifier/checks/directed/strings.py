"""Writing strings piece by piece, so that their stretches stand where they are wanted."""

from functools import cached_property, lru_cache
from typing import Self

import numpy as np

from codec.code import Code
from codec.parts.automaton import State, after, explore, heat, step
from codec.parts.rules import sharp_rule
from codec.spec.alphabet import to_digits
from codec.spec.clean import Automaton
from verifier.checks.directed.spread import cycled, spread

_MAX_STATES = 20_000
_HORIZON = 200  # symbols that the search for the densest string looks ahead
_UNITS = 48
_CHUNK, _TURNS = 8, 32  # plain symbols are made so many at a time, in so many ways

_step = lru_cache(maxsize=2**16)(step)


class Pieces:
    """What strings of `size` symbols after a code's left adapter can be made of."""

    def __init__(self, code: Code, size: int) -> None:
        self.q, self.size, self.left = code.q, size, to_digits(code.left, code.q)
        # A code without a rule still has stretches that the channel can pump.
        self.rule = code.rule if code.rule.needs else sharp_rule(code.channel, code.ell, code.t)
        self.needs, self.span = self.rule.needs, max(self.rule.thresholds)
        self.letters = tuple(sorted({0, 1, code.q - 2, code.q - 1}))

    def text(self, start: bytes = b"", turn: int = 0) -> "Text":
        """A string that opens with `start`. Another `turn` gives it other letters."""
        return Text(self, bytearray(self.left + start), turn)

    @cached_property
    def most_patterns(self) -> int | None:
        """The true largest count, the adapter's included, where `dense` is sure to have it."""
        exact = self._automaton is not None and self.size <= _HORIZON
        return len(self.rule.patterns(self.left + self.dense)) if exact else None

    @cached_property
    def _automaton(self) -> Automaton | None:
        return explore(self.rule, self.q, self.left, relative=True, clean=False, limit=_MAX_STATES)

    @cached_property
    def dense(self) -> bytes:
        """A string with the most patterns, by longest paths in the rule's automaton."""
        if (automaton := self._automaton) is None:
            text = self.text()
            while text.room > 0:
                text.stretch(1, self.rule.thresholds[0])
            return text.done()
        heats = np.array([heat(self.needs, state) for state in automaton.states])
        following = heats[automaton.moves]
        births = (following != 0) & (following != heats[:, None])
        best, choices = np.zeros(len(heats), np.int64), []
        for _ in range(min(self.size, _HORIZON)):
            gains = births + best[automaton.moves]
            best = gains.max(axis=1)
            choices.append((2 * gains + births).argmax(axis=1))  # of equals, the earliest birth
        order = list(dict.fromkeys([*reversed(self.left), *range(self.q)]))
        symbols, state = bytearray(), 0
        for left in range(self.size, 0, -1):
            move = choices[min(left, _HORIZON) - 1][state]
            order.insert(0, order.pop(move))
            symbols.append(order[0])
            state = automaton.moves[state, move]
        return bytes(symbols)

    @cached_property
    def births(self) -> list[int]:
        """The lengths of `dense` at which it gains a pattern."""
        patterns = self.rule.patterns(self.left + self.dense)
        ends = (start + self.rule.thresholds[period - 1] for start, _, period in patterns)
        return [end - len(self.left) for end in ends if end > len(self.left)]


class Text:
    """A string that is being written. Positions count from the end of the left adapter."""

    def __init__(self, pieces: Pieces, symbols: bytearray, turn: int) -> None:
        self.pieces, self.symbols, self.turn = pieces, symbols, turn

    @property
    def room(self) -> int:
        """The symbols that are still to be written."""
        return len(self.pieces.left) + self.pieces.size - len(self.symbols)

    def plain(self, length: int) -> Self:
        """Add symbols that keep as far from any pattern as the alphabet allows."""
        pieces, at, state = self.pieces, len(self.symbols), self._state()
        for place in range(at, stop := at + min(length, self.room), _CHUNK):
            turn = cycled(range(_TURNS), place, self.turn)
            chunk, state = _calm_chunk(pieces.needs, pieces.letters, state, turn)
            self.symbols += chunk[: stop - place]
        return self

    def stretch(self, period: int, length: int) -> Self:
        """Add a stretch that starts here and no earlier, and holds no other if that can be."""
        units = _units(self.pieces.needs, self.pieces.letters, self._state(), period)
        self.symbols += units[self.turn % len(units)][:length]
        return self.keep(period, length - period)

    def keep(self, period: int, length: int) -> Self:
        """Add symbols that repeat the last `period`."""
        self.symbols += (self.symbols[-period:] * length)[: max(0, length)]
        return self

    def spell(self, symbols: bytes) -> Self:
        """Add these very symbols."""
        self.symbols += symbols
        return self

    def crowd(self, length: int) -> Self:
        """Add part of the densest string."""
        self.symbols += self.pieces.dense[: max(0, length)]
        return self

    def done(self) -> bytes:
        """The string, filled or cut to its size."""
        return bytes(self.plain(self.room).symbols[len(self.pieces.left) :][: self.pieces.size])

    def _state(self) -> State:
        return _state_after(self.pieces.needs, bytes(self.symbols[-self.pieces.span :]))


_state_after = lru_cache(maxsize=2**14)(after)


@lru_cache(maxsize=2**16)
def _calm_chunk(
    needs: tuple[int, ...], letters: tuple[int, ...], state: State, turn: int
) -> tuple[bytes, State]:
    symbols = bytearray()
    for at in range(_CHUNK):
        symbol, state = cycled(_calmest(needs, letters, state), at, turn)
        symbols.append(symbol)
    return bytes(symbols), state


@lru_cache(maxsize=2**16)
def _calmest(
    needs: tuple[int, ...], letters: tuple[int, ...], state: State
) -> list[tuple[int, State]]:
    def danger(option: tuple[int, State]) -> tuple[bool, bool, int]:
        following = option[1]
        cornered = all(heat(needs, _step(needs, following, letter)) for letter in letters)
        nearness = max(2 * run - need for run, need in zip(following[1], needs, strict=True))
        return heat(needs, following) > 0, cornered, max(0, nearness)

    options = [(letter, _step(needs, state, letter)) for letter in letters]
    least = min(map(danger, options))
    return [option for option in options if danger(option) == least]


@lru_cache(maxsize=2**12)
def _units(
    needs: tuple[int, ...], letters: tuple[int, ...], state: State, period: int
) -> list[bytes]:
    def faults(unit: bytes) -> tuple[bool, bool, bool]:
        following, others = state, False
        for symbol in unit * 2 + unit[: max(needs)]:
            following = _step(needs, following, symbol)
            others |= heat(needs, following) not in (0, period)
        return unit in (unit * 2)[1:-1], unit[-1] == state[0][0], others

    scored = {bytes(unit): faults(bytes(unit)) for unit in spread(*[letters] * period, most=_UNITS)}
    least = min(scored.values())
    return [unit for unit, score in scored.items() if score == least]
