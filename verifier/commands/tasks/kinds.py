"""The checking commands: what each one takes, and the library call that it comes to."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass, replace
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from codec import ParameterError
from codec.parameters import MAX_ELL, full_adapters, one_of
from codec.registry import NAMES
from verifier import files
from verifier.commands.tasks import options as o
from verifier.commands.tasks.options import Option
from verifier.commands.tasks.values import Values
from verifier.errors import CheckWarning, InputError
from verifier.plugin import Plugin
from verifier.results import Report
from verifier.run import Run

if TYPE_CHECKING:
    from codec import Code
    from verifier.construction import Construction


class Call:
    """A check with its arguments. Its module, and so numba or z3, loads only when it runs."""

    def __init__(self, function: str, *arguments: Any, **keywords: Any) -> None:
        self.function, self.arguments, self.keywords = function, arguments, keywords
        self.inputs: list[files.Input] = []
        self._origin: dict[str, Any] = {}
        self._notes: tuple[str, ...] = ()

    def noting(self, read: files.Codebook | files.Messages) -> "Call":
        """Have the first check say which part of a file was read, and what was left out of it."""
        self._origin, self._notes = read.origin, read.notes
        return self

    def __call__(self, run: Run) -> Report:
        """Do the work."""
        function: Callable[..., Report] = resolve_name(f"verifier.{self.function}")
        report = function(*self.arguments, **self.keywords, run=run)
        checks = [
            replace(first, details=first.details | self._origin, notes=self._notes + first.notes)
            for first in report.checks[:1]
        ]
        details = report.details | files.stated_inputs(self.inputs)
        return replace(report, checks=(*checks, *report.checks[1:]), details=details)


@dataclass(frozen=True)
class Kind:
    """`prepare` reads the files and refuses bad values. `resources` are flags, but not keys."""

    help: str
    options: tuple[Option, ...]
    prepare: Callable[[Values], Call]
    resources: tuple[Option, ...] = ()


def _certify(values: Values) -> Call:
    keywords = values.pick(o.ERRORS, o.METHOD, o.LITERAL, o.COUNT, o.SEED, o.BRIEF)
    if values.get(o.MESSAGES) is None:
        return Call("certify:certify_within", values.code(), **keywords)
    own = values.of_the_code()
    code = own.with_messages() if values.pick(o.K, o.N) else None
    q, source = values.setting().q, values.source(values.get(o.MESSAGES))
    place = values.columns(), values.get(o.SECTION)
    pool = files.read_messages(source, q, *place, code.k if code else None)
    _holding("messages", source, values)
    code = code or _code_for(own, len(pool.texts[0]), source)
    return Call("certify:certify_within", code, messages=pool.texts, **keywords).noting(pool)


def _code_for(values: Values, k: int, source: files.Source) -> "Code | Plugin":
    """The code for the length of a file's messages. The user never typed k, so say where it is."""
    try:
        return replace(values, given={**values.given, o.K.name: k}).with_messages()
    except (InputError, ParameterError) as error:
        if f"k={k}" not in str(error):
            raise
        raise InputError(f"{error} (k is the length of the messages in {source.name})") from error


def _holding(what: str, source: files.Source, values: Values) -> None:
    """Have the report say what a file holds and how it was read, so that `replay` can read it."""
    asked = {"columns": values.columns(), **values.pick(o.SECTION, o.GROUP)}
    files.describe_input(source.name, holds=what, **{k: v for k, v in asked.items() if v})


def _codebook(values: Values) -> Call:
    if values.get(o.QUICK) and values.get(o.CORRECTED) is None:
        raise InputError("--quick gives the verdict at a number of errors: give that with -t")
    from verifier.codebook.limits import limits_of
    from verifier.codebook.order import advice

    setting, book, name = values.setting(), values.need(o.WORDS), "the words"
    limits = limits_of({"q": setting.q, **values.pick(*o.LIMITS)}).as_dict()
    if not isinstance(book, files.Codebook):
        source = values.source(book)
        ways = values.pick(o.SECTION, o.PAIRS, o.GROUP, o.BOTH_STRANDS)
        book, name = files.read_codebook(source, setting.q, values.columns(), **ways), source.name
        _holding("words", source, values)
    for sentence in (advised := advice(book, setting.q, limited=bool(limits))):
        warnings.warn(f"{name}: {sentence}", CheckWarning, stacklevel=2)
    keywords = values.pick(o.COUNT, o.QUICK, o.BOTH_STRANDS) | {"limits": limits}
    if values.file is not None:
        keywords["primers"] = full_adapters(setting, **values.pick(o.LEFT, o.RIGHT))
    call = Call("codebook.order:check_order", book, setting, t=values.get(o.CORRECTED), **keywords)
    return call.noting(replace(book, notes=(*book.notes, *advised)))


def _lemmas(values: Values) -> Call:
    setting, t = values.setting(), values.need(o.T)
    given = values.get(o.ONLY, [])
    names = (given if isinstance(given, str) else ",".join(given)).lower().replace(",", " ").split()
    if given and not names:
        raise InputError(f"only={given!r}: it must name a statement, such as lemma-10")
    from verifier.paper import statements

    only = [one_of("only", name, statements.NAMES) for name in names]
    return Call("paper.statements:check_statements", setting, t=t, only=only)


def _bounds(values: Values) -> Call:
    setting, t, n = values.setting(), values.need(o.T), values.need(o.LENGTH)
    return Call("paper.bounds:compute_bounds", setting, t=t, n=n)


def _pair(values: Values) -> Call:
    keywords = values.pick(o.ERRORS, o.SEED, o.SHORTEST)
    return Call("hunts.pair:hunt_pair", _not_a_black_box(values, "hunt pair"), **keywords)


def _not_a_black_box(values: Values, command: str) -> "Code | Construction":
    if isinstance(code := values.code(), Plugin):
        raise InputError(
            f"code={code.name!r}: {command} looks inside a code, so it takes only a construction "
            f"or {', '.join(NAMES)}; certify takes a plug-in"
        )
    return code


def _collision(values: Values) -> Call:
    keywords = values.pick(o.EXACT, o.SEARCH)
    if values.get(o.NAME) is not None:
        code = values.built_in("hunt collision")
        return Call("hunts.collision:hunt_code_collision", code, **keywords)
    for key in values.pick(o.SET, o.CHECKS, *o.LIMITS):
        warnings.warn(
            f"{key} is an option of a code, and a list of weights ignores it", stacklevel=2
        )
    if values.get(o.WEIGHTS) is None:
        raise InputError(
            "the weights are missing: give weights (a list or a file), or a sidon code"
        )
    keywords |= {"t": values.need(o.T), **values.pick(o.MODULUS)}
    return Call("hunts.collision:hunt_collision", values.weights(), **keywords)


def _frontier(values: Values) -> Call:
    keywords = {
        "channel": values.get(o.CHANNEL, "deletion"),
        "q": values.get(o.Q, 4),
        "max_ell": values.get(o.LARGEST_ELL, MAX_ELL),
        "max_t": values.get(o.LARGEST_T),
    }
    if not values.is_plugin():
        if values.get(o.N) is not None and values.file is None:
            raise InputError("n is for the map of a construction: give a built-in code its k")
        name = one_of("code", values.need(o.NAME), NAMES)
        return Call("hunts.frontier:hunt_frontier", name, **keywords, k=values.get(o.K))
    keywords |= {"folder": values.folder, **values.pick(o.K, o.N, o.SET)}
    return Call("hunts.constructions:hunt_frontier", values.need(o.NAME), **keywords)


KINDS = {
    "certify": Kind(
        "prove or refute that a code corrects t errors; or run a suite of checks",
        (*o.CODE, o.MESSAGES, o.ERRORS, o.METHOD, o.LITERAL, o.COUNT, o.SEED, o.BRIEF),
        _certify,
        (o.CHECKPOINT, o.TRUST_CHECKPOINT, o.SCHEDULER),
    ),
    "codebook": Kind(
        "find how many errors a list of words corrects; with -t, give a verdict",
        (
            o.WORDS,
            o.CODE_FILE,
            o.ALLOW,
            *o.SETTING,
            o.CORRECTED,
            o.QUICK,
            o.COUNT,
            *o.SHEET,
            *o.LIMITS,
        ),
        _codebook,
    ),
    "lemmas": Kind(
        "check the lemmas and theorems of Xie and Chen's paper",
        (o.CODE_FILE, o.ALLOW, *o.SETTING, o.T, o.ONLY),
        _lemmas,
    ),
    "bounds": Kind(
        "compute the paper's bounds on a code's size, and the optimum for tiny n",
        (o.CODE_FILE, o.ALLOW, *o.SETTING, o.T, o.LENGTH, o.CSV, o.FORCE),
        _bounds,
    ),
    "hunt pair": Kind(
        "search for two codewords that can give the same read",
        (*o.CODE, o.ERRORS, o.SEED, o.SHORTEST),
        _pair,
    ),
    "hunt collision": Kind(
        "search for equal sums of weights", (*o.CODE, o.EXACT, o.SEARCH), _collision
    ),
    "hunt frontier": Kind(
        "map where a code holds, over ℓ and t",
        (o.NAME, o.ALLOW, o.CHANNEL, o.Q, o.LARGEST_ELL, o.LARGEST_T, o.K, o.N, o.SET),
        _frontier,
        (o.SCHEDULER,),
    ),
}
