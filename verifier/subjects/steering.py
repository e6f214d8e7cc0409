"""Words that come as near to a code's ban as it allows, and messages that have such words."""

import random

from codec.alphabet import from_digits, to_digits
from codec.code import Code
from codec.parts.automaton import after, heat, step
from verifier.subjects import subject

_TRIES = 12


def nearly_periodic_word(code: Code, rng: random.Random) -> str:
    """From the right adapter leftwards, keep up a period for as long as the rule allows."""
    return _nearly_periodic(code, code.rule.needs, range(code.n), rng)


def steered_message(code: Code, rng: random.Random) -> str | None:
    """A message of `screened` whose word is nearly periodic.

    Such words have many rivals, so each further try keeps to a shorter part of the word.
    """
    tail, (first, *rest) = subject.salted(code), code.rule.needs
    needs = (min(first, tail.screen.limits.max_run or first), *rest)
    for tried in range(_TRIES):
        size = code.n >> tried // 3
        start = rng.choice([0, rng.randint(0, code.n - size)])
        word = _nearly_periodic(code, needs, range(start, start + size), rng)
        if (rank := tail.rank(to_digits(word, code.q))) is not None:
            payload = tail.payload_of(rank - rank % tail.salts)
            if tail.screen.passes(tail.salted(payload, 0), subject.place_of(code)):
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
