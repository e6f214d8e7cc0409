"""`encode` and `corrupt`: a file or standard input, to standard output.

All input is read and checked before the first line is written.
"""

import random
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, TextIO

from codec import DefinitionError, ParameterError, isi
from codec.parameters import full_adapters
from codec.spec.channel import Setting
from verifier import files
from verifier.commands.console import Exit, tell, write
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import BUILDING, Values
from verifier.errors import InputError
from verifier.helpers.wording import printable
from verifier.plugin import Plugin
from verifier.run import Run

if TYPE_CHECKING:
    from codec import Code
    from verifier.engines.progress import Progress

_DRAWS = 20
_INPUT = Option("file", str, "the input (default: standard input)")
_FASTA = Option("--fasta", bool, "write FASTA, under the input's names or line numbers")
_ADAPTERS = Option("--adapters", bool, "write whole strands: each word between its adapters")
NO_CHECK = Option("--no-check", bool, "skip the second check of each answer, for speed")

ENCODE = (_INPUT, *o.CODE, _FASTA, _ADAPTERS, NO_CHECK)
CORRUPT = (_INPUT, *o.CODE, o.ERRORS, o.SEED)


def encode(values: Values, out: TextIO) -> Exit:
    """One word for each message."""
    code = code_of(values)
    messages = files.read_words(_input(values), code.q, length=code.k, **values.pick(*o.PLACE))
    left, right = adapters_of(values) if values.get(_ADAPTERS) else ("", "")
    with watched("encode", out, code):
        check = not values.get(NO_CHECK)
        words = [_encoded(code, message, check) for message in messages]
    lines = [left + word + right for word in words]
    if values.get(_FASTA):
        lines = [f">{printable(m.name)}\n{line}" for m, line in zip(messages, lines, strict=True)]
    write(out, "\n".join(lines))
    if code.q == 4:
        from verifier.codebook import vendors  # it brings numpy with it

        advice = vendors.how_to_limit(screened=getattr(code, "screened", False))
        if warning := vendors.warning(words, lambda at: messages[at].place, advice):
            tell(f"warning: {warning}")
    return Exit.OK


def corrupt(values: Values, out: TextIO) -> Exit:
    """One read for each word. The code's own options are taken, so that a pipe can share them."""
    setting, errors = values.setting(), values.get(o.ERRORS, values.get(o.T))
    if errors is None:
        raise InputError("the number of errors is missing: give -t or --errors")
    words = files.read_words(_input(values), setting.q, **values.pick(*o.PLACE))
    rng, (left, right) = random.Random(values.get(o.SEED, 0)), adapters_of(values)
    if len(left + right) > 2 * setting.ell and all(
        word.text.startswith(left) and word.text.endswith(right) for word in words
    ):
        raise InputError(
            "the words hold their adapters already, and would get them a second time: encode "
            "them without --adapters"
        )
    with watched("corrupt", out):
        for word in words:
            write(out, " ".join(_read(word.text, setting, errors, rng)))
    return Exit.OK


def _input(values: Values) -> files.Source:
    return values.source(values.get(_INPUT, "-"))


def code_of(values: Values) -> "Code | Plugin":
    """A code with messages, which `--column` and `--section` are not about."""
    with building():
        return values.of_the_code().with_messages(strict=True)


@contextmanager
def building() -> Iterator[Run]:
    """A sign of life while a code is built, for a command that has no time limit."""
    from verifier.engines.progress import heartbeat

    with heartbeat(BUILDING, run := Run(progress=True)):
        yield run


def adapters_of(values: Values) -> tuple[str, str]:
    """The adapters in full, of which a code keeps only ℓ symbols each."""
    return full_adapters(values.setting(), **values.pick(o.LEFT, o.RIGHT, o.KIT))


def _encoded(code: "Code | Plugin", message: files.Record, check: bool) -> str:
    try:
        if isinstance(code, Plugin):
            return code.word(message.text)
        return code.encode(message.text, check=check)
    except (DefinitionError, ParameterError, InputError) as error:
        raise type(error)(f"{message.place}: {error}") from None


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
def watched(
    label: str, out: TextIO, code: "Code | Plugin | None" = None, unit: str = ""
) -> Iterator["Progress"]:
    """A sign of life if the work takes long, but no bar among results that go to a terminal."""
    from verifier.engines.progress import Progress

    with ExitStack() as stack:
        run = Run(progress=not (sys.stderr.isatty() and out.isatty()))
        progress = stack.enter_context(Progress(label, None, run, unit=unit, rate=True))
        if code is not None and not isinstance(code, Plugin):
            from verifier.engines.compiling import announcing

            stack.enter_context(announcing(Run(progress=True)))
        yield progress
