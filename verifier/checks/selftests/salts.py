"""Self-tests of the salts, on which the estimate rests that every message has a word."""

import math
from dataclasses import dataclass, replace

import codec
from codec.code import Code
from codec.spec.alphabet import from_digits
from codec.spec.screened import Screen
from codec.spec.tails import Place
from verifier.checks.directed.spread import indices
from verifier.checks.periodic import compiled_tail
from verifier.checks.selftests import Untrusted
from verifier.checks.selftests.screen import Trials
from verifier.helpers.wording import counted
from verifier.proof.automata import ranks_every_value
from verifier.subjects import subject

_CANDIDATES, _PASSES, _MOST_CANDIDATES = 300, 40, 20_000
_WINDOW = 24  # symbols in which two salts' candidates should hardly ever agree
_LEAST_DIGITS = 4  # the lengths are chosen for twelve, and both samples have their errors


@dataclass(frozen=True)
class _Only(Screen):
    """A screen that passes one word."""

    word: bytes

    def passes(self, word: bytes, place: Place) -> bool:
        return word == self.word


def suffice(trials: Trials) -> str:
    """The estimate, once the encoder has shown that it tries every salt."""
    code, tail, place = trials.code, compiled_tail(trials.code), trials.code.definition.place
    if not ranks_every_value(code.definition, tail.ranking, tail.salts * code.q**code.k):
        raise Untrusted("the ranking's counts leave some salts without a candidate")
    _drive(trials, trials.payload())
    tried, passed, least = 0, 0, trials.effort.share(_CANDIDATES)
    while tried < least or (passed < _PASSES and tried < _MOST_CANDIDATES):
        word = tail.salted(trials.payload(), trials.rng.randrange(tail.salts))
        tried, passed = tried + 1, passed + tail.screen.passes(word, place)
    digits = math.floor(-tail.salts * math.log10(1 - passed / (tried + 1)))
    estimate = (
        f"{passed:,} of {tried:,} candidates passed the screen, so with "
        f"{counted(tail.salts, 'salt')} encode refuses about one message in 10^{digits}"
    )
    if digits < min(_LEAST_DIGITS, code.k * math.log10(code.q)):
        raise Untrusted(f"too many messages have no word: {estimate}")
    return (
        f"that every message has a salt, which is an estimate and not proved: {estimate}. encode "
        "was driven to the last salt"
    )


def _drive(trials: Trials, payload: bytes) -> None:
    """Have the screen reject every candidate before the last, and decode a late one."""
    code, tail = trials.code, trials.tail
    words = [tail.salted(payload, salt) for salt in range(tail.salts)]
    if len(set(words)) < tail.salts or any(tail.payload(word) != payload for word in words):
        raise Untrusted("some salts give no candidate of their own, or one for another message")
    for end in indices(max(0, code.k - _WINDOW), 8):
        seen = {word[-end - _WINDOW :][:_WINDOW] for word in words}
        if 2 * len(seen) < tail.salts:
            raise Untrusted(
                "the candidates of a message are so alike that they would fail together"
            )
    message, place = from_digits(payload, code.q), code.definition.place
    trials.keep_time()
    try:
        if _passing(trials, words[-1]).encode(message, check=False) != from_digits(
            words[-1], code.q
        ):
            raise Untrusted("encode gave a word that the screen had rejected")
        for late in [word for word in words if trials.bare.admits(word, place)][-1:]:
            read = subject.lmers(code, from_digits(late, code.q))
            if _passing(trials, late).decode(read) != message:
                raise Untrusted("decode gave another message for the word of a late salt")
    except (codec.ParameterError, codec.DecodeError) as error:
        raise Untrusted(f"encode or decode does not reach the last salts: {error}") from error


def _passing(trials: Trials, word: bytes) -> Code:
    screen = _Only(trials.bare.check, trials.bare.limits, None, word)
    return replace(trials.code, tail=replace(trials.tail, screen=screen))
