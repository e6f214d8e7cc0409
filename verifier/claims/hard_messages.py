"""Messages packed with periodic stretches. Random ones hardly ever hold a check pattern."""

import random

import codec
from codec.alphabet import symbols
from codec.parts.clean import Clean
from verifier.subjects import subject
from verifier.subjects.steering import nearly_periodic_word, steered_message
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
    if subject.is_builtin(code) and code.screened and (steered := steered_message(code, rng)):
        return steered
    if subject.is_builtin(code) and code.digest is None and isinstance(code.tail, Clean):
        try:
            return code.decode(subject.lmers(code, nearly_periodic_word(code, rng)))
        except codec.DecodeError:  # not every pattern-free word has a message
            pass
    lead = subject.setting_of(code).left
    return periodic_string(rng, code.q, code.k, code.ell, code.t, lead)
