"""Wrong answers, planted in place of the kernels', which `encode` and `decode` must withhold."""

from collections.abc import Callable, Iterator
from copy import copy
from functools import partial
from typing import NamedTuple

from codec import DefinitionError
from codec.alphabet import from_digits, to_digits
from codec.code import Code
from verifier import model
from verifier.claims.cover.bursts import Foreign, Strand, kinds
from verifier.claims.cover.spread import Allowance, cycled, indices
from verifier.subjects import subject


class Planted(NamedTuple):
    """Kernels that give one answer, whatever they are asked."""

    answer: bytes

    def encode(self, message: bytes) -> bytes:
        """The answer, as a strand."""
        return self.answer

    def decode(self, symbols: bytes, size: int) -> bytes:
        """The answer, as a message."""
        return self.answer


def withheld(code: Code) -> list[bool]:
    """For each wrong answer, whether the public method raised `DefinitionError`."""
    return list(map(_raises, _calls(code)))


def _calls(code: Code) -> Iterator[Callable[[], str]]:
    q, most = code.q, Allowance.of(code).most(64, 2)
    digits = bytes(cycled(range(q), at) for at in range(code.k))
    message = from_digits(digits, q)
    strand = Strand(code.setting, code.definition.word(message))
    whole = to_digits(strand.text, q)
    for at in indices(code.n, most):
        yield partial(subject.quietly, _answering(code, _changed(whole, code.ell + at, q)), message)
    others = [_changed(digits, at, q) for at in indices(code.k, most)]
    reads = [(other, strand.sent) for other in (digits[:-1], digits + b"\0", *others)]
    for kind in kinds(code.channel, code.t + 1):  # the right message, from a read too far off
        for at in indices(max(0, strand.last - kind[0]), 1 + most // 8):
            reads.append((digits, strand.read([strand.burst(at + 1, kind, Foreign.APART)])))
    for answer, read in reads:
        if not _explains(code, answer, read):
            yield partial(_answering(code, answer).decode, read)


def _explains(code: Code, answer: bytes, read: list[str]) -> bool:
    """By the independent model: such an answer is not wrong."""
    if len(answer) != code.k:
        return False
    sent = subject.lmers(code, code.definition.word(from_digits(answer, code.q)))
    return model.errors_between(sent, read, code.channel, code.t) is not None


def _answering(code: Code, answer: bytes) -> Code:
    twin = copy(code)
    vars(twin)["kernels"] = Planted(answer)
    return twin


def _changed(digits: bytes, at: int, q: int) -> bytes:
    return digits[:at] + bytes([(digits[at] + 1) % q]) + digits[at + 1 :]


def _raises(call: Callable[[], str]) -> bool:
    try:
        call()
    except DefinitionError:
        return True
    return False
