"""The entry point: parse, run one command, and turn whatever happens into an exit code."""

import sys
import traceback
import warnings
from collections.abc import Sequence
from contextlib import redirect_stdout, suppress
from typing import TextIO

from codec.memory import ran_out
from codec.spec.errors import DefinitionError, ParameterError, UnsafeCodeWarning
from verifier.commands import interrupt, process
from verifier.commands.console import ClosedPipe, Exit, tell, tell_interrupted, write
from verifier.commands.parser import Shown, begin_outputs, parse
from verifier.errors import CheckWarning, InputError
from verifier.files import SkippedLineWarning


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line. Without `argv` it is the process's own, and so are its streams."""
    try:
        code = _guarded(argv)
    except BaseException as error:  # even SystemExit: only a verdict may give 0 or 1
        code = Exit.INTERNAL
        with suppress(Exception):  # there may be no memory left even for a message
            code = _explain(error)
    if argv is None:
        with suppress(Exception):
            process.end(code)
    return int(code)


def _guarded(argv: Sequence[str] | None) -> Exit:
    try:
        if argv is None:
            process.guard_exit(Exit.INTERNAL)
            interrupt.watch(tell_interrupted, Exit.INTERRUPTED)
        out = process.take_over() if argv is None else sys.stdout
        # Whatever a plug-in or a library prints must stay out of the result.
        with redirect_stdout(sys.stderr), warnings.catch_warnings():
            _plain_warnings()
            code = _run(sys.argv[1:] if argv is None else argv, out)
    finally:
        interrupt.stop_raising()
    interrupt.check()
    return code


def _run(argv: Sequence[str], out: TextIO) -> Exit:
    try:
        begin_outputs(argv)
        command, values = parse(argv)
    except Shown as shown:
        write(out, str(shown))
        return Exit.OK
    return command.run(values, out)


def _explain(error: BaseException) -> Exit:
    if isinstance(error, KeyboardInterrupt) or interrupt.came():
        tell_interrupted()
        return Exit.INTERRUPTED
    if isinstance(error, ClosedPipe):
        return Exit.CLOSED_PIPE
    if isinstance(error, ParameterError | InputError):
        tell(f"error: {error}")
        return Exit.BAD_INPUT
    if ran_out(error):
        traceback.clear_frames(error.__traceback__)
        tell("out of memory. Nothing was certified or refuted: allow more, or try fewer --jobs")
        return Exit.INTERNAL
    if isinstance(error, DefinitionError):
        tell(f"internal error: {error}")
        return Exit.INTERNAL
    with suppress(OSError):
        traceback.print_exception(error)
    tell(f"internal error: {error!r}. Nothing was certified or refuted")
    return Exit.INTERNAL


def _plain_warnings() -> None:
    """One line for each distinct warning, whatever the interpreter's filters say."""
    told: set[str] = set()

    def show(message: Warning | str, *_: object, **__: object) -> None:
        if str(message) not in told:
            told.add(str(message))
            tell(f"warning: {message}")

    warnings.showwarning = show
    for category in (UnsafeCodeWarning, SkippedLineWarning, CheckWarning):
        warnings.simplefilter("always", category)
