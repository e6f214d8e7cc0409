"""The code under test, seen from outside: its parameters, its words, and what it decodes to."""

import traceback
import warnings
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any, Protocol, TypeGuard

import codec
from codec.code import SHIPPED, Code
from codec.memory import not_for_memory
from codec.parameters import setting
from codec.sequencing.adapters import AnyCode
from codec.spec import alphabet
from codec.spec.channel import Setting
from codec.spec.errors import ImplementationError
from verifier.construction import Construction
from verifier.files import without_folders
from verifier.plugin import Plugin
from verifier.results import Check, Method, Verdict
from verifier.witnesses.confusion import common_read, errors_needed


class Codec(AnyCode, Protocol):
    """What the verifier needs of a code. `left` and `right` are adapters of at least ℓ symbols."""

    @property
    def channel(self) -> str: ...
    def encode(self, message: str) -> str: ...
    def decode(self, read: Sequence[str]) -> str: ...


class EncoderFault(Exception):
    """An encoder raised, or gave something that is not a word."""

    def __init__(self, message: str, error: str) -> None:
        super().__init__(error)
        self.witness = {"message": message, "error": error}

    def refuting(self, code: Codec, errors: int, method: Method, claim: str = "code") -> Check:
        """The check that ran into it. A message without a word refutes either claim."""
        summary, stated = f"At k={code.k} the encoder fails on a message.", parameters(code, errors)
        return Check(claim, Verdict.REFUTED, method, 1, 0.0, stated, summary, self.witness)


def is_builtin(code: Codec) -> TypeGuard[Code]:
    """Whether the kernels are all that `encode` and `decode` run. If not, nothing is assumed."""
    return (
        type(code) is Code
        and (Code.encode, Code.decode) == SHIPPED
        and not {"encode", "decode"} & vars(code).keys()
    )


def setting_of(code: Codec) -> Setting:
    """The channel that the code is for."""
    if isinstance(code, Code | Plugin):
        return code.setting
    return setting(channel=code.channel, q=code.q, ell=code.ell, left=code.left, right=code.right)


def parameters(code: Codec | Construction, errors: int) -> dict[str, Any]:
    """The values really used, as reports state them."""
    if isinstance(code, Construction):
        stated = {"t": code.t, "n": code.n, "errors": errors, **code.options}
        return {"code": code.name, **code.setting.as_dict(), **stated}
    if is_builtin(code):
        return {**code.parameters(), "errors": errors}
    name = getattr(code, "name", type(code).__qualname__)
    sizes = {"t": code.t, "k": code.k, "n": code.n, "errors": errors}
    if isinstance(code, Plugin):
        size = code.form.message_bytes
        sizes |= ({"message_bytes": size} if size else {}) | code.options
    return {"code": str(name), **setting_of(code).as_dict(), **sizes}


def is_about(check: Check, first: Check) -> bool:
    """Whether a check is of the very code that the first is, and not of a smaller form."""
    return {**check.parameters, "messages": 0} == {**first.parameters, "messages": 0}


def quietly(code: Codec, message: str) -> str:
    """`encode`, without the warning that a check of an unsafe code has no use for."""
    if isinstance(code, Code) and not code.printed:
        return code.encode(message)
    with warnings.catch_warnings(action="ignore", category=codec.UnsafeCodeWarning):
        return code.encode(message)


def word(code: Codec, message: str) -> str:
    """The message's word, or an `EncoderFault`. A fault of porecert's own is raised as it is."""
    try:
        result: object = quietly(code, message)
    except (Exception, SystemExit) as error:
        not_for_memory(error)
        refused = isinstance(error, codec.DefinitionError | codec.ParameterError)
        if is_builtin(code) and (not refused or isinstance(error, ImplementationError)):
            raise
        raise EncoderFault(message, f"encode raised {_describe(error)}") from error
    if not (
        isinstance(result, str)
        and len(result) == code.n
        and alphabet.first_foreign(result, code.q) is None
    ):
        rule = f"a string of n={code.n} symbols from {alphabet.symbols(code.q)}"
        raise EncoderFault(message, f"encode gave {result!r:.200}, which is not {rule}")
    return result


def warm_up(code: Codec) -> None:
    """Compile or load a built-in code's kernels, so that no check is charged for it."""
    if is_builtin(code):
        with suppress(EncoderFault, codec.DecodeError):
            code.decode(sent(code, code.left[0] * code.k))


def lmers(code: Codec, text: str) -> list[str]:
    """The ℓ-mers of a word between the code's adapters."""
    where = setting_of(code)
    return codec.isi(where.left + text + where.right, where.ell)


def sent(code: Codec, message: str) -> list[str]:
    """The ℓ-mers that the channel is given for a message."""
    given = lmers(code, word(code, message))
    forget(code, message)
    return given


def forget(code: Codec, message: str) -> list[str] | None:
    """Have a black box encode and decode another message, lest it lean on the last one it saw.

    The result is that message's read, for `distract`.
    """
    if is_builtin(code):
        return None
    letters = alphabet.symbols(code.q)
    try:
        other = word(code, message.translate(str.maketrans(letters, letters[1:] + letters[0])))
    except EncoderFault:
        return None
    distract(code, decoy := lmers(code, other))
    return decoy


def distract(code: Codec, decoy: list[str] | None) -> None:
    """Have the decoder's last answer be another message. How it fares is not judged here."""
    if decoy is not None:
        with suppress(Exception, SystemExit):
            code.decode(decoy.copy())


def misdecoding(
    code: Codec, message: str, given: list[str], read: list[str]
) -> dict[str, Any] | None:
    """A `decoder` witness, unless the read of these given ℓ-mers decodes to its message."""
    outcome: dict[str, Any]
    try:
        decoded: object = code.decode(read.copy())
    except (Exception, SystemExit) as error:
        not_for_memory(error)
        if is_builtin(code) and not isinstance(error, codec.DecodeError):
            raise
        outcome = {"decoded": None, "error": _describe(error)}
    else:
        if isinstance(decoded, str) and decoded == message:
            return None
        wrong_type = {"decoded": None, "error": f"decode gave {decoded!r:.200}, not a string"}
        outcome = {"decoded": decoded} if isinstance(decoded, str) else wrong_type
    text = codec.complete(given)[code.ell : -code.ell]
    return {"message": message, "word": text, "read": read, **outcome}


def misdecodings_of_pair(code: Codec, pair: dict[str, Any]) -> Iterator[dict[str, Any]]:
    """The `decoder` witnesses that the read of a `code` witness gives."""
    for message in pair.get("messages", ()):
        witness = misdecoding(code, message, sent(code, message), pair["read"])
        if witness is not None:
            yield {**witness, "errors": pair["errors"]}


def confusion(code: Codec, messages: Sequence[str]) -> dict[str, Any]:
    """The `code` witness of two messages, with the errors that it needs, by the real encoder."""
    words = [word(code, message) for message in messages]
    first, second = (lmers(code, text) for text in words)
    return {
        "messages": list(messages),
        "words": words,
        "read": common_read(first, second, code.channel),
        "errors": errors_needed(first, second, code.channel),
    }


def _describe(error: BaseException) -> str:
    frame = traceback.extract_tb(error.__traceback__)[-1]
    place = f" ({Path(frame.filename).name}, line {frame.lineno})"
    plain = type(error) is codec.DecodeError or isinstance(error, codec.DefinitionError)
    return f"{type(error).__name__}: {without_folders(str(error))}{place * (not plain)}"
