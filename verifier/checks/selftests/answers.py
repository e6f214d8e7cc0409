"""Wrong answers, injected in place of the kernels', which `encode` and `decode` must reject."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple

from codec import DefinitionError
from codec.code import Code
from codec.spec.alphabet import from_digits, to_digits
from verifier import model
from verifier.checks.directed.bursts import Foreign, Strand, kinds
from verifier.checks.directed.spread import cycled, indices
from verifier.subjects import subject


class Injected(NamedTuple):
    """Kernels that give one strand and one message, whatever they are asked."""

    strand: bytes
    message: bytes

    def encode(self, message: bytes) -> bytes:
        """The strand."""
        return self.strand

    def decode(self, symbols: bytes, size: int) -> bytes:
        """The message."""
        return self.message


def answering(code: Code, strand: bytes, message: bytes = b"", **changes: Any) -> Code:
    """The code, with any changes to its parts, on such kernels."""
    other = replace(code, **changes)
    vars(other)["kernels"] = Injected(strand, message)
    return other


def raises(call: Callable[[], object]) -> bool:
    """Whether the public method rejects its answer."""
    try:
        call()
    except DefinitionError:
        return True
    return False


def rejected(code: Code, most: int) -> list[bool]:
    """Wrong words, wrong messages, and the right message from a read that is too far off."""
    q, (digits, whole, strand) = code.q, _sent(code)
    words = (_changed(whole, code.ell + at, q) for at in indices(code.n, most))
    calls = [
        partial(subject.quietly, answering(code, word), from_digits(digits, q)) for word in words
    ]
    others = [_changed(digits, at, q) for at in indices(code.k, most)]
    answers = [(other, code.kernels.encode(other), strand.sent) for other in others]
    answers += [(other, whole, strand.sent) for other in (digits[:-1], digits + b"\0")]
    for kind in kinds(code.channel, code.t + 1):
        for at in indices(max(0, strand.last - kind[0]), 1 + most // 8):
            answers.append(
                (digits, whole, strand.read([strand.burst(at + 1, kind, Foreign.APART)]))
            )
    for message, own, read in answers:
        sent = model.lmers(from_digits(own, q), code.ell)
        if len(message) != code.k or model.errors_between(sent, read, code.channel, code.t) is None:
            calls.append(partial(answering(code, own, message).decode, read))
    return list(map(raises, calls))


def rejected_with_their_words(code: Code, most: int) -> Iterator[bool]:
    """Where the kernels propose the word: the right one for another message must not do."""
    q, (digits, whole, strand) = code.q, _sent(code)
    for at in indices(code.k, most):
        other = _changed(digits, at, q)
        yield raises(partial(answering(code, whole, other).decode, strand.sent))
        yield raises(partial(answering(code, whole).encode, from_digits(other, q)))


def _sent(code: Code) -> tuple[bytes, bytes, Strand]:
    digits = bytes(cycled(range(code.q), at) for at in range(code.k))
    strand = Strand(code.setting, code.definition.word(from_digits(digits, code.q)))
    return digits, to_digits(strand.text, code.q), strand


def _changed(digits: bytes, at: int, q: int) -> bytes:
    return digits[:at] + bytes([(digits[at] + 1) % q]) + digits[at + 1 :]
