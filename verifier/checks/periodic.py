"""Messages and words packed with periodic runs. Random ones hardly ever hold a check pattern."""

import random
from typing import Any

from codec.code import Code
from codec.parts.automaton import after, heat, step
from codec.spec.alphabet import from_digits, symbols, to_digits
from codec.spec.screened import Salted

_TRIES = 12


def periodic_string(
    rng: random.Random, q: int, length: int, ell: int, t: int, lead: str = ""
) -> str:
    """Periodic runs about as long as a pattern, which often overlap each other and the `lead`."""
    letters = symbols(q) if rng.random() < 0.5 else "".join(rng.sample(symbols(q), 2))
    text, stop = list(lead), len(lead) + length
    while len(text) < stop:
        period = rng.choice([1, rng.randint(1, t), rng.randint(1, 2 * t)])
        fresh = rng.choice([0, 1, 1, period, rng.randint(0, ell)])
        text += rng.choices(letters, k=max(fresh, period - len(text)))
        for _ in range(max(0, ell - period + rng.randint(-2 * t - 1, t + 1))):
            text.append(text[-period])
    return "".join(text[len(lead) : stop])


def salted(code: Code) -> Salted:
    """The tail of a code that is `screened`."""
    assert isinstance(code.tail, Salted)
    return code.tail


def compiled_tail(code: Code) -> Salted:
    """The same with the compiled search for neighbours, which serves to choose test messages."""
    kernels: Any = code.kernels
    tail: Salted = kernels.tail
    return tail


def nearly_periodic_word(code: Code, rng: random.Random) -> str:
    """From the right adapter leftwards, keep up a period for as long as the rule allows."""
    return _nearly_periodic(code, code.rule.needs, range(code.n), rng)


def most_periodic_word(code: Code, period: int, rng: random.Random) -> str:
    """Symbols repeat at this distance wherever the rule allows, so the most bursts fit the word.

    A period that the rule does not ban is broken now and then.
    """
    needs, text = code.rule.needs, bytearray(to_digits(code.right, code.q)[::-1])
    state = after(needs, text)
    for _ in range(code.n):
        repeats = period <= len(text) and (period <= len(needs) or rng.random() > 1 / code.ell / 2)
        options = [*text[-period:][:repeats], *rng.sample(range(code.q), code.q)]
        text.append(next((s for s in options if not heat(needs, step(needs, state, s))), 0))
        state = step(needs, state, text[-1])
    return from_digits(bytes(text[: code.ell - 1 : -1]), code.q)


def steered_message(code: Code, rng: random.Random) -> str | None:
    """A message of `screened` whose word is nearly periodic.

    Such words have many neighbours, so each further try keeps to a shorter part of the word.
    """
    tail, (first, *rest) = compiled_tail(code), code.rule.needs
    needs = (min(first, tail.screen.limits.max_run or first), *rest)
    for tried in range(_TRIES):
        size = code.n >> tried // 3
        start = rng.choice([0, rng.randint(0, code.n - size)])
        word = _nearly_periodic(code, needs, range(start, start + size), rng)
        if (rank := tail.rank(to_digits(word, code.q))) is not None:
            payload = tail.payload_of(rank - rank % tail.salts)
            if tail.screen.passes(tail.salted(payload, 0), code.definition.place):
                return from_digits(payload, code.q)
    return None


def _nearly_periodic(code: Code, needs: tuple[int, ...], part: range, rng: random.Random) -> str:
    period, digits = 0, bytearray()
    state = after(needs, to_digits(code.right, code.q)[::-1])
    for at in range(code.n):
        options = [max(0, state[0][period])] * (at in part) + rng.sample(range(code.q), code.q)
        symbol = next((s for s in options if not heat(needs, step(needs, state, s))), 0)
        if symbol != options[0] or rng.random() < 0.05:
            period = rng.randrange(len(needs))
        state = step(needs, state, symbol)
        digits.append(symbol)
    return from_digits(bytes(digits[::-1]), code.q)


def filler(q: int, k: int) -> str:
    """A message without long periodic runs: the Thue–Morse sequence, or its differences."""
    bits = [i.bit_count() % 2 for i in range(k + 1)]
    digits = bits[:k] if q == 2 else [1 + bits[i + 1] - bits[i] for i in range(k)]
    return from_digits(bytes(digits), q)
