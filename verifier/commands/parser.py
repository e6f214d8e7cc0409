"""The commands, and the parser that is made from their options."""

import argparse
import os
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import partial
from pathlib import Path
from typing import Any, NoReturn, TextIO

from codec.parameters import one_of
from verifier.commands import checking, decoding, filters, gate, storage, tools, usage
from verifier.commands.console import Exit, tell
from verifier.commands.tasks.kinds import KINDS
from verifier.commands.tasks.options import AVOID, CODE_FILE, COLUMN, MESSAGES, Option
from verifier.commands.tasks.values import Values
from verifier.errors import InputError
from verifier.files.output import Output


@dataclass(frozen=True)
class Command:
    """`run` writes its result to the stream that it is given.

    A command that writes junit.xml has `begin`, which gets the folder of `--out` first of all.
    It opens a code file itself, within its time limit.
    """

    help: str
    options: tuple[Option, ...]
    run: Callable[[Values, TextIO], Exit]
    begin: Callable[[Path, Output], None] | None = None


COMMANDS = {
    **{
        name: Command(
            kind.help, checking.options(name), partial(checking.check, name), checking.begin
        )
        for name, kind in KINDS.items()
    },
    "replay": Command(
        "check that a stored report is valid, by proving it again", tools.REPLAY, tools.replay
    ),
    "diff": Command(
        "compare two reports, and fail on a regression", gate.DIFF, gate.diff, gate.begin
    ),
    "plan": Command("rank the codes for a pore, a strand length and t", tools.PLAN, tools.plan),
    "encode": Command("turn messages into words", filters.ENCODE, filters.encode),
    "corrupt": Command("turn words into reads with errors", filters.CORRUPT, filters.corrupt),
    "decode": Command("turn reads or strands into messages", decoding.OPTIONS, decoding.decode),
    "simulate": Command(
        "estimate how many strands come back at each coverage",
        storage.SIMULATE,
        storage.simulate,
        checking.begin,
    ),
    "store": Command(
        "turn a file into certified oligos, ready to order",
        storage.STORE,
        storage.store,
        checking.begin,
    ),
    "recover": Command(
        "get the file back from the reads of its oligos", storage.RECOVER, storage.recover
    ),
    "example": Command("print an example file", tools.EXAMPLE, tools.example),
}

_ABOUT = """Certify or refute error-correcting codes for the adversarial nanopore channel.
A pore reads a strand as overlapping ℓ-mers, and an error is one lost, extra or replaced ℓ-mer.
So one wrong, lost or extra base is up to ℓ errors."""
_EXITS = "exit codes: 0 certified, 1 refuted, 2 bad input, 3 undecided, 4 internal error"


class Shown(Exception):
    """The command line asks for this text, and for no work."""


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message} (see {self.prog} --help)")

    def print_help(self, file: Any = None) -> NoReturn:
        raise Shown(self.format_help())


def begin_outputs(argv: Sequence[str]) -> None:
    """Find `--out` apart from all else, since any other argument may be refused."""
    named = (COMMANDS.get(" ".join(argv[:words])) for words in (1, 2))
    begin = next((command.begin for command in named if command), None)
    if begin is None or not {"-h", "--help", "--list"}.isdisjoint(argv):
        return
    parser = _Parser(add_help=False, allow_abbrev=False)
    parser.add_argument("--out", nargs="?")
    if name := parser.parse_known_args(argv)[0].out:
        begin(Path(os.path.expanduser(name)), Output(inputs=argv))


def parse(argv: Sequence[str]) -> tuple[Command, Values]:
    """The command that is asked for, and the checked values of its options."""
    name = _command_name(argv)
    command = COMMANDS[name]
    parsed, rest = _parser(name).parse_known_intermixed_args(argv[len(name.split()) :])
    if rest:
        raise InputError(_unknown(name, rest))
    typed = {o: value for o in command.options if (value := getattr(parsed, o.name)) != []}
    pools = name == "codebook" or typed.get(MESSAGES) is not None
    given, repeated = {}, {}
    for option, value in typed.items():
        if value is not None and _takes_one_value(option) and option.kind is not dict:
            several, value = value, value[-1]
            if (option is COLUMN and pools) or option.repeats:
                repeated[option.name] = [option.parsed(each) for each in several]
            elif option is AVOID:
                value = ",".join(several)
            elif len(set(several)) > 1:
                flag = option.flags.split()[0]
                tell(f"warning: {flag} is given several times, and only the last counts: {value}")
        if value is not None:
            given[option.name] = option.parsed(value)
    values = Values(given, repeated=repeated)
    if command.begin is None and values.get(CODE_FILE) is not None:
        with filters.building() as run:
            values = values.with_code_file(run)
    return command, values


def _takes_one_value(option: Option) -> bool:
    is_list = option.items is str and not option.repeats
    return option.flags.startswith("-") and option.kind is not bool and not is_list


def _command_name(argv: Sequence[str]) -> str:
    """Commands have one word or two. Before they are complete, only help and version count."""
    prefix = ""
    for word in [*argv[:2], None]:
        below = [name.removeprefix(prefix) for name in COMMANDS if name.startswith(prefix)]
        choices = list(dict.fromkeys(name.split()[0] for name in below))
        if word in ("-h", "--help", "help"):
            raise Shown(_overview(prefix))
        if word == "--version":
            from importlib.metadata import version

            raise Shown(f"porecert {version('porecert')}")
        if word is None or word.startswith("-"):
            break
        name = prefix + one_of(prefix.strip() or "command", word, choices)
        if name in COMMANDS:
            return name
        prefix = f"{name} "
    raise InputError(
        f"a command must come first: porecert {prefix}{'|'.join(choices)} (see porecert --help)"
    )


def _overview(prefix: str) -> str:
    rows = [f"  {name:16}{c.help}" for name, c in COMMANDS.items() if name.startswith(prefix)]
    form = f"usage: porecert {prefix}COMMAND [options]\n       porecert --version"
    example = usage.example(next(name for name in COMMANDS if name.startswith(prefix)))
    more = f"porecert {prefix}COMMAND --help lists the options of a command, with an example."
    commands = "\n".join(["commands:", *rows])
    return "\n\n".join([form, _ABOUT, commands, example, f"{more}\n{_EXITS}"])


def _parser(name: str) -> _Parser:
    command = COMMANDS[name]
    named = [_keywords(o)["metavar"] for o in command.options if not o.flags.startswith("-")]
    parser = _Parser(
        prog=f"porecert {name}",
        usage=" ".join(["%(prog)s", *(f"[{each}]" for each in named), "[options]"]),
        description=f"{command.help[0].upper()}{command.help[1:]}.",
        epilog="\n\n".join([usage.example(name), *[_EXITS] * (name in KINDS)]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    for option in command.options:
        parser.add_argument(*option.flags.split(), help=option.help, **_keywords(option))
    return parser


def _keywords(option: Option) -> dict[str, Any]:
    """Values stay text here, so that a flag and a suite's key are refused in the same words."""
    metavar = option.metavar or "|".join(option.choices) or option.name.upper()
    if not option.flags.startswith("-"):
        return {"metavar": metavar, "nargs": "*" if option.items is str else "?"}
    if option.kind is bool:
        return {"action": "store_true", "default": None}
    several = (
        {"action": "append"} if _takes_one_value(option) else {"action": "extend", "nargs": "+"}
    )
    return {"dest": option.name, "metavar": metavar, **several}


def _unknown(name: str, rest: list[str]) -> str:
    word = next((word for word in rest if re.match("-+[a-z]", word)), None)
    if word is None:
        return f"{rest[0]!r} is one argument too many for {name} (see porecert {name} --help)"
    word = word.partition("=")[0]
    flags = [flag for option in COMMANDS[name].options for flag in option.flags.split()]
    known = {flag.lstrip("-"): flag for flag in flags if flag.startswith("-")}
    near = get_close_matches(word.lstrip("-"), known, n=1)
    hint = f"; did you mean {known[near[0]]}?" if near else f" (see porecert {name} --help)"
    return f"{name} has no option {word}{hint}"
