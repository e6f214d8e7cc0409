"""Every option, declared once. The same declaration gives a flag and a key of a suite."""

import sys
import tomllib
from dataclasses import dataclass, replace
from typing import Any

from codec.code_file import SUFFIX
from codec.parameters import (
    KITS,
    MAX_CHECKS,
    MAX_ELL,
    MAX_JOBS,
    MAX_K,
    MAX_Q,
    MAX_T,
    PORES,
    TAILS,
    one_of,
    whole,
)
from codec.registry import NAMES
from codec.spec.channel import Channel
from verifier.errors import InputError

_NOUNS = {
    int: "a whole number",
    float: "a number",
    bool: "true or false",
    str: "text, in quotes",
    dict: "a table, as in {modulus = 30}",
}


@dataclass(frozen=True)
class Option:
    """`flags` are parted by spaces, and the first gives the name. One without a dash is positional.

    `items` is the type of the elements if a list is one value. `limits` and `choices` are set only
    where the library would not refuse a bad value until the work starts. A `quoted` number may
    stand in quotes in a suite, as the options beside it do. A value must have the `ending`.
    Every value counts of a flag that `repeats`.
    """

    flags: str
    kind: type
    help: str
    metavar: str | None = None
    items: type | None = None
    limits: tuple[int, int | None] | None = None
    choices: tuple[str, ...] = ()
    quoted: bool = False
    ending: str = ""
    repeats: bool = False

    @property
    def keys(self) -> list[str]:
        """The option's name, then its aliases."""
        return [flag.lstrip("-").replace("-", "_") for flag in self.flags.split()]

    @property
    def name(self) -> str:
        """The keyword that the library takes."""
        return self.keys[0]

    def parsed(self, value: Any) -> Any:
        """The checked value for what was typed on the command line."""
        if self.kind is dict:
            return self._table(value)
        if self.kind in (int, float):
            try:
                value = self.kind(value)
            except ValueError:
                raise self._mistyped(value) from None
        return self.checked(value)

    def checked(self, value: Any) -> Any:
        """`value` if it has the right type and range."""
        if self.items is not None and isinstance(value, list):
            if not value:
                raise InputError(f"{self.name}=[]: the list is empty")
            return [replace(self, kind=self.items, items=None).checked(item) for item in value]
        if self.quoted and isinstance(value, str):
            return self.parsed(value)
        if self.kind is float and type(value) is int:
            return float(min(max(value, -sys.float_info.max), sys.float_info.max))
        if type(value) is not self.kind:
            raise self._mistyped(value)
        if isinstance(value, str) and not value.strip():
            raise InputError(f"{self.name}={value!r}: it must not be empty")
        if isinstance(value, str) and "\0" in value:
            raise InputError(f"{self.name}={value!r}: it must not hold a null character")
        if self.ending and not str(value).lower().endswith(self.ending):
            raise InputError(f"{self.name}={value!r}: here it must be {self.help}")
        if self.limits is not None:
            return whole(self.name, value, *self.limits)
        return one_of(self.name, value, self.choices) if self.choices else value

    def _table(self, entries: list[str]) -> dict[str, Any]:
        """What TOML reads as a value is that value. Anything else, such as 0101, is text."""
        table: dict[str, Any] = {}
        for key, equals, text in (entry.partition("=") for entry in entries):
            if not (key and equals):
                raise InputError(f"{self.name}={key + equals + text!r}: it must be NAME=VALUE")
            if key in table:
                raise InputError(f"{self.name} {key} is given twice: give each name once")
            try:
                value = tomllib.loads(f"value = {text}")["value"]
            except (ValueError, RecursionError):
                value = text
            table[key] = value if isinstance(value, int | float | str | list) else text
        return table

    def _mistyped(self, value: Any) -> InputError:
        return InputError(f"{self.name}={value!r}: it must be {_NOUNS[self.kind]}")


CHANNEL = Option(
    "--channel",
    str,
    "deletion (default) only loses ℓ-mers; edit also adds and replaces them",
    choices=tuple(map(str, Channel)),
)
Q = Option("-q", int, "alphabet size (default: 4, with the symbols ACGT)", limits=(2, MAX_Q))
ELL = Option("--ell", int, "ℓ-mer length")
PORE = Option("--pore", str, f"{' or '.join(PORES)}: sets ℓ, and the default adapters")
LEFT = Option("--left", str, "left adapter, of which the last ℓ symbols count", "SYMBOLS")
RIGHT = Option("--right", str, "right adapter, of which the first ℓ symbols count", "SYMBOLS")
KIT = Option("--kit", str, f"{' or '.join(KITS)}: the adapters as real reads show them", "NAME")
SETTING = (PORE, CHANNEL, Q, ELL, LEFT, RIGHT, KIT)

NAME = Option(
    "--code",
    str,
    f"{', '.join(NAMES)}, your own module:factory, or a code file in place of the code's flags",
    "NAME|FILE.toml",
)
CODE_FILE = Option(
    "--code",
    str,
    "a code file with the parameters, such as the code.toml that certify --out writes",
    "FILE.toml",
    ending=SUFFIX,
)
ALLOW = Option(
    "--allow",
    str,
    "import this module if a code file or a report names it; repeat it for more",
    "MODULE",
    items=str,
    repeats=True,
)
T = Option(
    "-t",
    int,
    "ℓ-mer errors that the code is built for; one wrong base is up to ℓ edits",
    limits=(1, MAX_T),
)
K = Option("-k", int, "message length", limits=(1, MAX_K))
N = Option("-n", int, "strand length without adapters", limits=(1, 2 * MAX_K))
TAIL = Option(
    "--tail", str, "the code that protects the check symbols (default: the shortest)", choices=TAILS
)
WEIGHTS = Option("--weights", str, "your own weights: 1,2,5 or a file", "LIST|FILE", items=int)
MODULUS = Option("--modulus", int, "the modulus of your weights", "M", limits=(1, None))
CHECKS = Option(
    "--checks", int, "screened: the fewest check symbols (default: 6)", "N", limits=(0, MAX_CHECKS)
)
MAX_RUN = Option(
    "--max-run", int, "the most equal bases in a row in a word", "N", limits=(1, MAX_K), quoted=True
)
GC = Option("--gc", str, "a word's GC in per cent, as in 40-60", "LOW-HIGH")
AVOID = Option(
    "--avoid", str, "motifs that no word holds, on either strand, as in GAATTC,GGTCTC", "MOTIFS"
)
LIMITS = (MAX_RUN, GC, AVOID)
PARAMETERS = (*SETTING, T, K, N, TAIL, WEIGHTS, MODULUS, CHECKS, *LIMITS)
COLUMN = Option("--column", str, "a table's column, by its header or its number from 1", "NAME")
SECTION = Option("--section", str, "the section or the sheet, in a file that has several", "NAME")
PLACE = (COLUMN, SECTION)
SET = Option("--set", dict, "a keyword for your own factory; repeat it for more", "NAME=VALUE")
CODE = (NAME, ALLOW, *PARAMETERS, SET, *PLACE)

ERRORS = Option("--errors", int, "errors that the adversary makes (default: t)", limits=(0, MAX_T))
SEED = Option("--seed", int, "seed of all random choices (default: 0)", limits=(0, 2**63 - 1))
COUNT = Option("--count", bool, "count all confusable pairs")
LITERAL = Option("--literal", bool, "when enumerating, decode every read, and not one of each kind")
BRIEF = Option("--quick", bool, "the proofs, and only a short test of encode and decode")
MESSAGES = Option("--messages", str, "check these messages alone, at their real length", "FILE")
METHOD = Option(
    "--method", str, "force one way to a verdict", choices=("exhaustive", "solver", "automaton")
)
SHORTEST = Option("--shortest", bool, "find the pair at the least length, up to your n or k")

WORDS = Option("file", str, "FASTA, FASTQ, a table, a list or .xlsx; - for standard input")
COLUMNS = Option("--columns", str, "the columns to check as one list", items=str)
"""A key and a keyword alone, since a list under `column` is a grid. The flag is repeated."""
PAIRS = Option("--pairs", bool, "dual indexes: two rows conflict only if both columns do")
GROUP = Option("--group", str, "check each group of rows apart, as for lanes", "COLUMN")
BOTH_STRANDS = Option("--both-strands", bool, "also compare with the others' reverse complements")
SHEET = (COLUMN, COLUMNS, PAIRS, GROUP, SECTION, BOTH_STRANDS)
CORRECTED = Option(
    "-t --errors",
    int,
    "ℓ-mer errors that the words must correct; one wrong base is up to ℓ edits",
    limits=(0, None),
)
QUICK = Option("--quick", bool, "with -t: the verdict alone, without the distance of every pair")
LENGTH = Option("-n", int, "word length", limits=(1, None))
CSV = Option("--csv", str, "also write the rows to this file, as a table", "FILE")
ONLY = Option("--only", str, "these statements alone, such as lemma-10", "NAME", items=str)
EXACT = Option("--exact", bool, "sums of exactly t weights (B_t), not of at most t")
SEARCH = Option("--method", str, "force one search", choices=("solver", "sort"))
LARGEST_ELL = Option(
    "--max-ell", int, f"the largest ℓ (default: {MAX_ELL})", "ELL", limits=(2, MAX_ELL)
)
LARGEST_T = Option("--max-t", int, "the largest t", "T", limits=(1, MAX_T))

FORCE = Option("--force", bool, "replace a file that is not porecert's own earlier report")
TIMEOUT = Option("--timeout", float, "end as undecided after this long", "SECONDS")
JOBS = Option("--jobs", int, "cores to use (default: all)", "N", limits=(1, MAX_JOBS))
CHECKPOINT = Option("--checkpoint", str, "record finished work here, and resume from it", "FILE")
TRUST_CHECKPOINT = Option(
    "--trust-checkpoint", bool, "reuse the work that another release left in the checkpoint"
)
SCHEDULER = Option("--scheduler", str, "run on this Dask scheduler", "ADDRESS")
