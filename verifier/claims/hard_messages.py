"""Messages packed with periodic stretches. Random ones hardly ever hold a check pattern."""

import random

import codec
from codec.alphabet import from_digits, symbols, to_digits
from codec.code import Code
from codec.parts.automaton import after, heat, step
from codec.parts.clean import Clean
from verifier.subjects import subject
from verifier.subjects.subject import Codec


def periodic_string(
    rng: random.Random, q: int, length: int, ell: int, t: int, lead: str = ""
) -> str:
    """Stretches about as long as a pattern, which often overlap each other and the `lead`."""
    letters = symbols(q) if rng.random() < 0.5 else "".join(rng.sample(symbols(q), 2))
    text, stop = list(lead), len(lead) + length
    while len(text) < stop:
        period = rng.choice([1, rng.randint(1, t), rng.randint(1, 2 * t)])
        fresh = rng.choice([0, 1, 1, period, rng.randint(0, ell)])
        text += rng.choices(letters, k=max(fresh, period - len(text)))
        for _ in range(max(0, ell - period + rng.randint(-2 * t - 1, t + 1))):
            text.append(text[-period])
    return "".join(text[len(lead) : stop])


def hard_message(code: Codec, rng: random.Random) -> str:
    """A message whose word has many stretches that errors can pump."""
    if subject.is_builtin(code) and code.digest is None and isinstance(code.tail, Clean):
        try:
            return code.decode(subject.lmers(code, _nearly_periodic_word(code, rng)))
        except codec.DecodeError:  # not every pattern-free word has a message
            pass
    lead = subject.setting_of(code).left
    return periodic_string(rng, code.q, code.k, code.ell, code.t, lead)


def _nearly_periodic_word(code: Code, rng: random.Random) -> str:
    """From the right adapter leftwards, keep up a period for as long as the rule allows."""
    needs, period, digits = code.rule.needs, 0, bytearray()
    state = after(needs, to_digits(code.right, code.q)[::-1])
    for _ in range(code.n):
        options = [max(0, state[0][period]), *rng.sample(range(code.q), code.q)]
        symbol = next((s for s in options if not heat(needs, step(needs, state, s))), 0)
        if symbol != options[0] or rng.random() < 0.05:
            period = rng.randrange(len(needs))
        state = step(needs, state, symbol)
        digits.append(symbol)
    return from_digits(bytes(digits[::-1]), code.q)
