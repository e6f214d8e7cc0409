"""A family that porecert does not know: each symbol `copies` times, with its own decoder."""

from dataclasses import dataclass

from codec import DecodeError, complete
from codec.spec.channel import Channel
from codec.spec.tails import Repetition
from verifier.checks.family import Family
from verifier.proof import tails, tandem
from verifier.proof.lemmas import Lemma, Proof


@dataclass(frozen=True)
class Stutter:
    channel: str
    q: int
    ell: int
    left: str
    right: str
    t: int
    k: int
    name = "stutter"

    @property
    def n(self):
        return self.k * (self.t + 1)

    def encode(self, message):
        return "".join(symbol * (self.t + 1) for symbol in message)

    def decode(self, read):
        word = complete(read)[self.ell : -self.ell]
        if len(word) < self.n - self.t:
            raise DecodeError("too much is lost")
        return word[:: self.t + 1]


class Stuttering(Family):
    names = ("stutter",)

    @classmethod
    def of(cls, code):
        return cls(code) if isinstance(code, Stutter) else None

    @classmethod
    def build(cls, name, **parameters):
        return Stutter(**parameters)

    def proof(self, errors):
        code = self.code
        bursts = tandem.bursts_are_tandem(Channel(code.channel), code.ell, errors)
        blocks = tails.digits_stay(Repetition(digits=code.k, copies=code.t + 1), errors)
        return Proof(
            errors,
            [
                Lemma("bursts", "each burst only deletes symbols", bursts),
                Lemma("blocks", "each block keeps its first place", blocks),
            ],
        )


FAMILY = Stuttering
