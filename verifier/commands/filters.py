"""`encode`, `corrupt` and `decode`: a file or standard input, to standard output.

All input is read and checked before the first line is written.
"""

import random
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, TextIO

from codec import DecodeError, DefinitionError, ParameterError, isi
from codec.parameters import LIGATION_ADAPTERS, kit_adapters
from codec.spec import alphabet
from codec.spec.channel import Setting
from verifier import files
from verifier.commands.console import Exit, tell, write
from verifier.commands.strands import Reader, is_screened
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.helpers.wording import counted, printable
from verifier.plugin import Plugin
from verifier.run import Run

if TYPE_CHECKING:
    from codec import Code

_DRAWS = 20
_INPUT = Option("file", str, "the input (default: standard input)")
_FASTA = Option("--fasta", bool, "write FASTA, under the input's names or line numbers")
_ADAPTERS = Option("--adapters", bool, "write whole strands: each word between its adapters")
_NO_CHECK = Option("--no-check", bool, "give the kernels' answers unchecked, for bulk work")

ENCODE = (_INPUT, *o.CODE, _FASTA, _ADAPTERS, _NO_CHECK)
CORRUPT = (_INPUT, *o.CODE, o.ERRORS, o.SEED)
DECODE = (_INPUT, *o.CODE, _NO_CHECK)


def encode(values: Values, out: TextIO) -> Exit:
    """One word for each message."""
    code = _code(values)
    messages = files.read_words(_input(values), code.q, length=code.k, **values.pick(*o.PLACE))
    left, right = _adapters(values) if values.get(_ADAPTERS) else ("", "")
    with _watched("encode", code):
        check = not values.get(_NO_CHECK)
        words = [_encoded(code, message, check) for message in messages]
    lines = [left + word + right for word in words]
    if values.get(_FASTA):
        lines = [f">{printable(m.name)}\n{line}" for m, line in zip(messages, lines, strict=True)]
    write(out, "\n".join(lines))
    if code.q == 4:
        from verifier.commands import vendors  # it brings numpy with it

        if warning := vendors.warning(words, messages, screened=is_screened(code)):
            tell(f"warning: {warning}")
    return Exit.OK


def corrupt(values: Values, out: TextIO) -> Exit:
    """One read for each word. The code's own options are taken, so that a pipe can share them."""
    setting, errors = values.setting(), values.get(o.ERRORS, values.get(o.T))
    if errors is None:
        raise InputError("the number of errors is missing: give -t or --errors")
    words = files.read_words(_input(values), setting.q, **values.pick(*o.PLACE))
    rng, (left, right) = random.Random(values.get(o.SEED, 0)), _adapters(values)
    if len(left + right) > 2 * setting.ell and all(
        word.text.startswith(left) and word.text.endswith(right) for word in words
    ):
        tell("warning: the words hold their adapters already, and get them a second time")
    with _watched("corrupt"):
        for word in words:
            write(out, " ".join(_read(word.text, setting, errors, rng)))
    return Exit.OK


def decode(values: Values, out: TextIO) -> Exit:
    """One line for each read: its message, or nothing if it has none."""
    code = _code(values)
    reads = files.read_reads(_input(values), code.q, code.ell, **values.pick(*o.PLACE))
    check, kit = not values.get(_NO_CHECK), values.get(o.KIT) is not None
    reader, status = Reader(code, *_adapters(values), check, kit), Exit.OK
    with _watched("decode", code):
        for read in reads:
            try:
                message = reader.message(read)
            except DecodeError as error:
                tell(str(error))
                message, status = "", Exit.REFUTED
            write(out, message)
    if reader.ties:
        tell(
            f"warning: the adapters leave the direction of {counted(len(reader.ties), 'read')} "
            f"open, first at {reader.ties[0]}. Such a read is taken as forward, and may give a "
            "wrong message if it is reversed. To settle it, keep longer flanks, or encode and "
            "decode with --kit or --code screened"
        )
    return status


def _input(values: Values) -> files.Source:
    return values.source(values.get(_INPUT, "-"))


def _code(values: Values) -> "Code | Plugin":
    return values.of_the_code().with_messages(strict=True)


def _adapters(values: Values) -> tuple[str, str]:
    """The adapters in full, of which a code keeps only ℓ symbols each."""
    setting = values.setting()
    if (kit := values.get(o.KIT)) is not None:
        return kit_adapters(kit)
    left, right = LIGATION_ADAPTERS if setting.q == 4 else (setting.left, setting.right)
    return (
        alphabet.tidy(values.get(o.LEFT, left), setting.q),
        alphabet.tidy(values.get(o.RIGHT, right), setting.q),
    )


def _encoded(code: "Code | Plugin", message: files.Record, check: bool) -> str:
    if not isinstance(code, Plugin):
        try:
            return code.encode(message.text, check=check)
        except (DefinitionError, ParameterError) as error:
            raise type(error)(f"{message.place}: {error}") from None
    try:
        word = alphabet.checked(code.encode(message.text), code.q, "the word")
    except Exception as error:
        raise InputError(f"{message.place}: {code.name} failed on it: {error!r}") from error
    if len(word) != code.n:
        raise InputError(f"{message.place}: {code.name} gave {len(word)} symbols, not n={code.n}")
    return word


def _read(word: str, setting: Setting, errors: int, rng: random.Random) -> list[str]:
    """Edits in a periodic stretch may undo each other, so a read with too few is drawn again."""
    from rapidfuzz.distance import Levenshtein

    from verifier.witnesses import adversary

    sent = isi(setting.left + word + setting.right, setting.ell)
    for _ in range(_DRAWS):
        read = adversary.corrupt(sent, channel=setting.channel, q=setting.q, errors=errors, rng=rng)
        if Levenshtein.distance(sent, read, score_cutoff=errors) == errors:
            break
    return read


@contextmanager
def _watched(label: str, code: "Code | Plugin | None" = None) -> Iterator[None]:
    """A sign of life if the work takes long, but no bar among results that go to a terminal."""
    from verifier.engines.progress import heartbeat

    with ExitStack() as stack:
        stack.enter_context(heartbeat(label, Run(progress=not sys.stderr.isatty())))
        if code is not None and not isinstance(code, Plugin):
            from verifier.engines.compiling import announcing

            stack.enter_context(announcing(Run(progress=True)))
        yield
